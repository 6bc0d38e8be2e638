#!/usr/bin/env python3
"""The default method on ridges of several shapes along a random direction of 50 normal inputs.

A gain is plain Monte Carlo's RMSE, sd / sqrt(runs), over the method's. Further arguments go to
`quadrille run`, such as `--set method.surrogate=pce`.
"""

import argparse
import json
import math
import os
import pathlib
import random
import subprocess
import tempfile

QUADRILLE = os.environ.get("QUADRILLE", str(pathlib.Path(__file__).parent.parent / "quadrille"))
INPUTS = 50
SHAPES = {
    "wave": "sin(2*t + 1)",
    "growth": "exp(t)",
    "cubic": "t^3 - 3*t",
    "bump": "1/(1 + t^2)",
    "switch": "tanh(3*t - 1)",
    "kink": "abs(t - 0.5)",
    "hinge": "max(t, 0)",
    "jump": "(t > 0.5)",
}
GRID = [(i + 0.5) / 500 for i in range(-5000, 5000)]
WEIGHTS = [math.exp(-t * t / 2) / math.sqrt(2 * math.pi) / 500 for t in GRID]


def truth(formula, direction):
    """The mean, the sd, and the largest input's first-order index, by the midpoint rule."""
    shape = eval("lambda t: " + formula.replace("^", "**"), vars(math).copy())
    mean = sum(w * shape(t) for t, w in zip(GRID, WEIGHTS))
    variance = sum(w * (shape(t) - mean) ** 2 for t, w in zip(GRID, WEIGHTS))
    own = max(direction, key=abs)
    rest = math.sqrt(1 - own * own)
    first = sum(
        100 * v * (sum(5 * w * shape(own * x + rest * t) for t, w in zip(GRID[2::5], WEIGHTS[2::5])) - mean) ** 2
        for x, v in zip(GRID[50::100], WEIGHTS[50::100])
    )
    return mean, math.sqrt(variance), first / variance


def study(names, direction):
    lines = [
        "seed = 1",
        "runs = 500",
        "[inputs]",
        f'x = {{ dist = "normal", mean = 0, sd = 1, count = {INPUTS} }}',
        "[model]",
        'type = "formula"',
        f"outputs = {json.dumps(names)}",
        "[model.formulas]",
        't = "' + " + ".join(f"({a!r})*x{j + 1}" for j, a in enumerate(direction)) + '"',
    ]
    formulas = [SHAPES[name].replace("(t > 0.5)", "if(t > 0.5, 1, 0)") for name in names]
    return "\n".join(lines + [f'{name} = "{formula}"' for name, formula in zip(names, formulas)])


def coverage(estimates, value):
    return sum(e["low"] <= value <= e["high"] for e in estimates) / len(estimates)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    args, further = parser.parse_known_args()
    draw = random.Random(1)
    direction = [draw.gauss(0, 1) for _ in range(INPUTS)]
    direction = [a / math.hypot(*direction) for a in direction]
    largest = f"x{direction.index(max(direction, key=abs)) + 1}"
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "study.toml")
        path.write_text(study(args.shapes, direction))
        command = [QUADRILLE, "run", path, "--json", "--repeat", str(args.seeds), *further]
        printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    results = [json.loads(line) for line in printed.splitlines()]
    print("shape       gain  covered: mean variance index   by gp  median 1 - Q²")
    for name in args.shapes:
        mean, sd, first = truth(SHAPES[name], direction)
        outputs = [result["outputs"][name] for result in results]
        rmse = math.sqrt(sum((o["mean"]["value"] - mean) ** 2 for o in outputs) / len(outputs))
        print(
            f"{name:8}{sd / math.sqrt(results[0]['runs']['used']) / rmse:8.1f}"
            f"{coverage([o['mean'] for o in outputs], mean):15.0%}"
            f"{coverage([o['variance'] for o in outputs], sd * sd):9.0%}"
            f"{coverage([o['first'][largest] for o in outputs if o['first']], first):6.0%}"
            f"{sum(o['method']['surrogate'] == 'gp' for o in outputs) / len(outputs):8.0%}"
            f"{sorted(1 - o['fit']['q2'] for o in outputs)[len(outputs) // 2]:15.1e}"
        )


if __name__ == "__main__":
    main()
