#!/usr/bin/env python3
"""How the whole process's time and memory grow with the runs, the inputs and the outputs, under the default method.

    benchmarks/growth.py [RUNS,INPUTS,OUTPUTS...]
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

QUADRILLE = os.environ.get("QUADRILLE", str(Path(__file__).resolve().parent.parent / "quadrille"))
SIZES = [(10**power, 10, 1) for power in range(2, 8)]
SIZES += [(1000, inputs, 1) for inputs in (1, 100, 1000)] + [(1000, 10, outputs) for outputs in (10, 100, 1000)]


def study(runs, inputs, outputs):
    """A smooth model with interactions, whose inputs matter less and less and whose outputs form a series."""
    formulas = {"slope": " + ".join(f"x{j}/{j}" for j in range(1, inputs + 1))}
    formulas |= {f"y{k}": f"slope + sin({1 + 3 * k / outputs}*x1*x{min(2, inputs)})*x{min(3, inputs)}" for k in range(outputs)}
    return "\n".join(
        [
            f"runs = {runs}\nseed = 1\n[inputs]",
            *(f"x{j} = {{ dist = 'uniform', low = 0, high = 1 }}" for j in range(1, inputs + 1)),
            f"[model]\ntype = 'formula'\noutputs = {json.dumps(list(formulas)[1:])}\n[model.formulas]",
            *(f"{name} = '{text}'" for name, text in formulas.items()),
        ]
    )


subprocess.run([QUADRILLE, "--version"], stdout=subprocess.DEVNULL, check=True)
print("| runs | inputs | outputs | seconds | MB | 1 − Q² |\n|---|---|---|---|---|---|")
for size in [tuple(map(int, text.split(","))) for text in sys.argv[1:]] or SIZES:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "s.toml").write_text(study(*size), encoding="utf-8")
        started = time.monotonic()
        child = subprocess.Popen([QUADRILLE, "run", "s.toml"], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.monotonic() - started
        if status:
            sys.exit(f"the study of size {size} failed")
        answers = json.loads(Path(folder, "s.out/result.json").read_text(encoding="utf-8"))["outputs"].values()
        missed = max(1 - (answer["fit"]["q2"] or 0) for answer in answers)
        print("".join(f"| {count:,} " for count in size) + f"| {seconds:.1f} | {usage.ru_maxrss >> 10} | {missed:.0e} |", flush=True)
