#!/usr/bin/env python3
"""Measures `quadrille analyze`. Run it from the root of a checkout.

    benchmarks/analyze.py coverage [TABLES [ROWS...]]   how often the intervals hold, on random tables
    benchmarks/analyze.py size                          time and memory on 100,000 and 1,000,000 rows
"""

import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
QUADRILLE = os.environ.get("QUADRILLE", str(ROOT / "quadrille"))
NOISE = 0.1  # of the output's standard deviation


def console(lines, folder):
    """The results of commands that share one process."""
    ended = subprocess.run([QUADRILLE, "console"], input="\n".join(lines) + "\n", cwd=folder,
                           capture_output=True, text=True, check=False)
    results = [json.loads(line) for line in ended.stdout.splitlines() if line.startswith("{")]
    if len(results) != len(lines):
        sys.exit(ended.stderr)
    return results


def analyses(study, truth, tables, rows, folder):
    """The results for tables of independent runs, each with a clean and a noisy output."""
    subprocess.run([QUADRILLE, "run", study, "--runs", str(tables * rows), "--seed", str(rows), "--out", "all",
                    "--set", "method={sampler='random',surrogate='none'}"],
                   cwd=folder, capture_output=True, check=True)
    with open(folder / "all/runs.csv", encoding="utf-8") as file:
        runs = list(csv.DictReader(file))
    noise = random.Random(rows)
    inputs = list(truth["first"])
    for table in range(tables):
        lines = [",".join(inputs + ["clean", "noisy"])]
        for run in runs[table * rows:(table + 1) * rows]:
            value = float(run[truth["output"]])
            noisy = value + noise.gauss(0, NOISE * truth["variance"] ** 0.5)
            lines.append(",".join([run[name] for name in inputs] + [repr(value), repr(noisy)]))
        (folder / f"{table}.csv").write_text("\n".join(lines), encoding="utf-8")
    return console([f"analyze {table}.csv --output clean noisy --inputs '{study}' --json --threads 1 --out one"
                    for table in range(tables)], folder)


def holds(estimate, truth, error):
    """Whether an interval holds a reference, which has a standard error of its own."""
    return estimate["low"] is not None and estimate["low"] - 2 * error <= truth <= estimate["high"] + 2 * error


def coverage(tables=100, *sizes):
    """Over the standard studies, which are those that have an example."""
    print("| study | rows | output | mean | first | total |\n|---|---|---|---|---|---|")
    for rows in sizes or (100, 1000):
        pooled = {}
        for reference in sorted((ROOT / "benchmarks/references").glob("*.json")):
            truth = json.loads(reference.read_text(encoding="utf-8"))
            study = ROOT / "examples" / f"{reference.stem}.toml"
            if not study.exists():
                continue
            with tempfile.TemporaryDirectory() as folder:
                results = analyses(study, truth, tables, rows, Path(folder))
            for output in ("clean", "noisy"):
                answers = [result["outputs"][output] for result in results]
                hits = [[holds(answer["mean"], truth["mean"], truth["mean_standard_error"]) for answer in answers]]
                # An index near 0 is easy to cover, and would flatter the share.
                hits += [[holds(answer[kind][name], index, truth["index_standard_error"])
                          for answer in answers for name, index in truth[kind].items() if index >= 0.01]
                         for kind in ("first", "total")]
                show(reference.stem, rows, output, hits)
                pooled[output] = [old + new for old, new in zip(pooled.get(output, [[], [], []]), hits)]
        for output, hits in pooled.items():
            show("all", rows, output, hits)


def show(study, rows, output, hits):
    shares = " | ".join(f"{sum(kind) / len(kind):.0%}" for kind in hits)
    print(f"| {study} | {rows} | {output} | {shares} |", flush=True)


def size():
    subprocess.run([QUADRILLE, "--version"], stdout=subprocess.DEVNULL, check=True)
    draw = random.Random(1)
    print("| rows | seconds | CPU seconds | MB |\n|---|---|---|---|")
    for rows in (100_000, 1_000_000):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "laws.toml").write_text("inputs.x = { dist = 'uniform', low = 0, high = 1, count = 20 }")
            with open(Path(folder, "runs.csv"), "w", encoding="ascii") as table:
                print(*(f"x{j}" for j in range(1, 21)), "y", sep=",", file=table)
                for _ in range(rows):
                    x = [draw.random() for _ in range(20)]
                    y = sum(value / j for j, value in enumerate(x, 1)) + abs(x[0] - x[1])
                    print(",".join(map(repr, x + [y])), file=table)
            started = time.monotonic()
            process = subprocess.Popen([QUADRILLE, "analyze", "runs.csv", "--output", "y", "--inputs", "laws.toml",
                                        "--json"], cwd=folder, stdout=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
            if status:
                sys.exit("analyze failed")
            print(f"| {rows:,} | {time.monotonic() - started:.1f} | {usage.ru_utime + usage.ru_stime:.1f} "
                  f"| {usage.ru_maxrss >> 10} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in ("coverage", "size"):
        sys.exit(__doc__)
    {"coverage": coverage, "size": size}[sys.argv[1]](*map(int, sys.argv[2:]))
