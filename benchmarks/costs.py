#!/usr/bin/env python3
"""The whole process's time and peak memory on some kinds of work, in turns with another build if one is named.

python benchmarks/costs.py [WORK...] [--against PATH] [--calls 5]
"""

import argparse
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from product import BENCHMARKS, QUADRILLE, row

EXAMPLES = BENCHMARKS.parent / "examples"
PLAIN = "--set=method={surrogate='none',strategy='plain',sensitivity='none'}"
SLOPE = " + ".join(f"x{j}/{j}" for j in range(1, 11))


def study(folder: Path, runs: int, formulas: dict[str, str], rest: str = "") -> list[str]:
    """A study of ten uniform inputs, whose formulas may use their weighted sum s."""
    lines = [f"runs = {runs}", "seed = 1", "inputs.x = { dist = 'uniform', low = 0, high = 1, count = 10 }"]
    lines += ["[model]", "type = 'formula'", f"outputs = {list(formulas)}", "[model.formulas]", f"s = '{SLOPE}'"]
    (folder / "s.toml").write_text("\n".join([*lines, *(f"{key} = '{text}'" for key, text in formulas.items()), rest]))
    return ["run", "s.toml"]


def rough(count: int) -> dict[str, str]:
    return {f"y{k}": f"max(s, {1 + k / 200} + x2*x3) + if(x4 + x5 > {0.6 + k / 250}, 0.5, 0)" for k in range(count)}


def table(folder: Path) -> list[str]:
    draw = random.Random(1).random
    with (folder / "t.csv").open("w") as file:
        print(*(f"x{j}" for j in range(20)), "y", sep=",", file=file)
        for _ in range(1_000_000):
            x = [round(draw(), 6) for _ in range(20)]
            print(*x, x[0] * x[1] + sum(value / (j + 1) for j, value in enumerate(x)), sep=",", file=file)
    return ["analyze", "t.csv", "--output", "y"]


CHEAP = f"[approximations.cheap]\ntype = 'formula'\ncost = 1e-5\nformulas.y = 'exp({SLOPE}) + x1*x2/10'"
WORK: dict[str, Callable[[Path], list[str]]] = {
    "list": lambda _: ["list"],
    "borehole": lambda _: ["run", str(EXAMPLES / "borehole.toml"), "--runs=256"],
    "mean": lambda _: ["run", str(EXAMPLES / "wing-weight.toml"), f"--runs={2**26}", PLAIN],
    "pick-freeze": lambda _: [
        *("run", str(EXAMPLES / "wing-weight.toml"), f"--runs={12 * 2**20}"),
        "--set=method.sensitivity=pick-freeze",
    ],
    "table": table,
    "rough-outputs": lambda folder: study(folder, 1000, rough(200)),
    "rough": lambda folder: study(folder, 256, rough(1)),
    "rough-runs": lambda folder: study(folder, 2560, rough(1)),
    "rough-ten": lambda folder: study(folder, 256, rough(10)),
    "failure": lambda folder: study(folder, 100, {"y": "s + x1*x2"}, "[failure]\nabove = { y = 3.3 }"),
    "approximation": lambda folder: study(folder, 200, {"y": "exp(s)"}, f"{CHEAP}\n[method]\nsurrogate = 'none'"),
}


def cost(command: list[str], folder: str) -> tuple[float, float]:
    """Seconds and megabytes."""
    started = time.perf_counter()
    child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"failed: {command}")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", nargs="*", default=list(WORK), help=", ".join(WORK))
    parser.add_argument("--against", help="the other build's launcher")
    parser.add_argument("--calls", type=int, default=5)
    given = parser.parse_args()
    launchers = [QUADRILLE, *([given.against] if given.against else [])]
    for launcher in launchers:
        subprocess.run([launcher, "--version"], check=True, env=os.environ | {"QUADRILLE_WARM_UP": "wait"})
    for name in given.work:
        with tempfile.TemporaryDirectory() as folder:
            arguments = WORK[name](Path(folder))
            outs = [[] if name == "list" else [f"--out={k}"] for k in range(len(launchers))]
            commands = [[launcher, *arguments, *out] for launcher, out in zip(launchers, outs, strict=True)]
            calls = [[cost(command, folder) for command in commands] for _ in range(given.calls)]
        sides = zip(*calls, strict=True)
        row(name, *(f"{median(s for s, _ in side):.2f} s, {median(mb for _, mb in side):.0f} MB" for side in sides))


if __name__ == "__main__":
    main()
