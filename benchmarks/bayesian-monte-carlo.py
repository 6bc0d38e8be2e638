#!/usr/bin/env python3
"""Error and coverage of dimension-reduced Bayesian Monte Carlo on the test functions of Cai et al.

A gain is plain Monte Carlo's RMSE, sd / sqrt(runs), over the method's. The method `given` has the
true subspace (BMC-LD), and `default` has no [method] table. The others use random points.
"""

import argparse
import collections
import json
import math
import os
import pathlib
import random
import subprocess
import tempfile

QUADRILLE = os.environ.get("QUADRILLE", str(pathlib.Path(__file__).parent.parent / "quadrille"))

# Each is a function of two independent standard normal variables: u = x1, and v along `second`.
Function = collections.namedtuple("Function", "formula second")
FUNCTIONS = {
    "f1": Function("2*sin(1.4*{u}) + ({v} + 10)^2", [0, 1, 0, 0]),
    "f2": Function("10*{u}/(1 + exp({v}))", [0, 1 / 3, 2 / 3, 2 / 3]),
    "f3": Function("10*{u}/(0.5 + (0.1*{v} + 1.5)^2)", [0, 1, 0, 0]),
    "f4": Function("{u} + exp({v}/2)", [0, 1, 0, 0]),
}
PERTURBATION = 0.1


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


def axes(dimension, rotated):
    """The first four axes, perhaps after a random rotation."""
    if not rotated:
        return [[float(j == k) for j in range(dimension)] for k in range(4)]
    draw, rows = random.Random(1), []
    for _ in range(4):
        row = [draw.gauss(0, 1) for _ in range(dimension)]
        for earlier in rows:
            along = dot(row, earlier)
            row = [p - along * q for p, q in zip(row, earlier)]
        length = math.sqrt(dot(row, row))
        rows.append([p / length for p in row])
    return rows


def directions(function, args):
    rows = axes(args.inputs, args.rotate)
    return [rows[0], [dot(function.second, column) for column in zip(*rows)]]


def moments(function, args):
    """The exact mean and sd, by the trapezoidal rule in the two variables that matter."""
    kappa = PERTURBATION if args.perturb else 0
    code = compile(function.formula.format(u="u", v="v").replace("^", "**"), "formula", "eval")
    line = [(i / 4, math.exp(-i * i / 32) / math.sqrt(32 * math.pi)) for i in range(-40, 41)]
    first = second = 0
    for u, p in line:
        for v, q in line:
            y = eval(code, {"sin": math.sin, "exp": math.exp, "u": u, "v": v})
            y += kappa * (u * u + v * v)
            first += p * q * y
            second += p * q * y * y
    rest = args.inputs - 2
    return first + kappa * rest, math.sqrt(second - first * first + 2 * kappa * kappa * rest)


def study(names, method, args):
    squares = " + ".join(f"x{j + 1}^2" for j in range(args.inputs))
    lines = [
        f"runs = {args.runs}",
        "seed = 1",
        "[inputs]",
        f'x = {{ dist = "normal", mean = 0, sd = 1, count = {args.inputs} }}',
        "[model]",
        'type = "formula"',
        f"outputs = {json.dumps(names)}",
        "[model.formulas]",
    ]
    for name in names:
        u, v = (
            "(" + " + ".join(f"({a!r})*x{j + 1}" for j, a in enumerate(row) if a) + ")"
            for row in directions(FUNCTIONS[name], args)
        )
        extra = f" + {PERTURBATION}*({squares})" if args.perturb else ""
        lines.append(f'{name} = "{FUNCTIONS[name].formula.format(u=u, v=v)}{extra}"')
    if method != "default":
        subspace = directions(FUNCTIONS[names[0]], args) if method == "given" else method
        lines.insert(0, "quantiles = []")
        lines += [
            "[method]",
            'sampler = "random"',
            f'surrogate = {{ id = "gp", subspace = {json.dumps(subspace)} }}',
            f'strategy = "{args.strategy}"',
            'sensitivity = "none"',
        ]
    return "\n".join(lines) + "\n"


def run(names, method, args):
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "study.toml")
        path.write_text(study(names, method, args))
        command = [QUADRILLE, "run", path, "--json", "--repeat", str(args.seeds), "--threads", "1"]
        printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [json.loads(line)["outputs"] for line in printed.splitlines()]


def describe(estimates, mean, plain_error):
    """The gain, the coverage, and the bias in standard errors."""
    errors = [estimate["value"] - mean for estimate in estimates]
    rmse = math.sqrt(dot(errors, errors) / len(errors))
    covered = sum(e["low"] <= mean <= e["high"] for e in estimates) / len(errors)
    width = sorted(e["high"] - e["low"] for e in estimates)[len(errors) // 2] / 2
    bias = sum(errors) / math.sqrt(len(errors)) / rmse
    return f"{plain_error / rmse:8.1f} {covered:4.0%} {width / rmse:4.1f} {bias:+4.1f}"


def report(name, method, outputs, args):
    mean, sd = moments(FUNCTIONS[name], args)
    plain_error = sd / math.sqrt(args.runs)
    columns = [describe([output["mean"] for output in outputs], mean, plain_error)]
    fits = [output["details"]["surrogate"] for output in outputs]
    fits = [fit for fit in fits if "posterior" in fit]
    if len(fits) == len(outputs):
        for key in ("integral", "corrected_integral"):
            columns.append(describe([fit[key] for fit in fits], mean, plain_error))
        held = [abs(f["posterior"]["mean"] - mean) <= 1.96 * f["posterior"]["sd"] for f in fits]
        columns.append(f"{sum(held) / len(fits):9.0%}")
    ranks = collections.Counter(fit.get("subspace", {}).get("rank", 0) for fit in fits)
    columns.append(" ".join(f"{rank}:{count}" for rank, count in sorted(ranks.items())))
    print(f"{name} {method:8}", *columns, sep=" |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--inputs", type=int, default=50)
    parser.add_argument("--runs", type=int, default=300)
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--rotate", action="store_true", help="turn the inputs at random")
    parser.add_argument("--perturb", action="store_true", help="add 0.1 times the sum of squares")
    parser.add_argument("--functions", nargs="+", choices=FUNCTIONS, default=list(FUNCTIONS))
    parser.add_argument("--methods", nargs="+", default=["lad", "auto", "given"],
                        choices=["lad", "sir", "save", "auto", "given", "none", "default"])
    parser.add_argument("--strategy", default="auto", help="what the first column shows")
    args = parser.parse_args()
    print("Each cell: gain, coverage, median half-width over RMSE, bias in standard errors")
    print(" " * 11, *(f"{title:^23}" for title in ("the answer", "DR-BMC", "BMC-CV")),
          "posterior", "rank:seeds", sep=" |")
    for method in args.methods:
        # Functions share a process unless their given subspaces differ.
        batches = collections.defaultdict(list)
        for name in args.functions:
            batches[str(FUNCTIONS[name].second) if method == "given" else ""].append(name)
        for names in batches.values():
            results = run(names, method, args)
            for name in names:
                report(name, method, [result[name] for result in results], args)


if __name__ == "__main__":
    main()
