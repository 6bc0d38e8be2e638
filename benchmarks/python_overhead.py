#!/usr/bin/env python3
"""What a run of a trivial Python function costs, from a study and from `import quadrille`. It needs Linux.

    benchmarks/python_overhead.py [RUNS...]

No surrogate is fitted, so the time is that of making and storing the runs. It includes Java's start.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STUDY = """
seed = 1
inputs.x = { dist = "uniform", low = 0, high = 1, count = 3 }
model = { type = "python", function = "m.py:f", outputs = ["y"], python = "%s" }
method = { surrogate = "none" }
"""
CLIENT = """
import quadrille, m
quadrille.run(m.f, {"x": {"dist": "uniform", "low": 0, "high": 1, "count": 3}}, runs=%d, seed=1,
              method={"surrogate": "none"})
"""


def measure(command: list[str], folder: str) -> tuple[float, float, float]:
    """Seconds, seconds of CPU, and the peak memory of the largest process in MB."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "python"), "PYTHONWARNINGS": "ignore"}
    started = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    subprocess.run([ROOT / "quadrille", "--version"], check=True)
    for runs in [int(word) for word in sys.argv[1:]] or [10_000, 100_000]:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "m.py").write_text("def f(x1, x2, x3):\n    return x1 + 2 * x2 * x3\n")
            Path(folder, "s.toml").write_text(STUDY % sys.executable)
            for name, command in {
                "study": [str(ROOT / "quadrille"), "run", "s.toml", "--json", "--runs", str(runs)],
                "import quadrille": [sys.executable, "-c", CLIENT % runs],
            }.items():
                seconds, cpu, megabytes = measure(command, folder)
                each = f"{1000 * seconds / runs:.2f} ms a run ({1000 * cpu / runs:.2f} of CPU)"
                print(f"{name:17} {runs:7} runs  {each}  {megabytes:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
