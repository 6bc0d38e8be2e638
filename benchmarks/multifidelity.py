#!/usr/bin/env python3
"""Prints what approximations gain at equal cost, on the studies of benchmarks/fidelity.

    benchmarks/multifidelity.py [STUDY ...] [--seeds R] [--runs N] [--set KEY=VALUE ...]

Each study runs with its approximations and without them. The mean's error is the root mean square
in standard deviations of the output, and the indices' is the median of the largest error. The
truth comes from 2^24 runs of pick-freeze. The STUDY `pde` is the example on three meshes, whose
truth comes from 2,048 runs of the finest. QUADRILLE names the command to measure.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
QUADRILLE = os.environ.get("QUADRILLE", str(ROOT / "quadrille"))
APPLICATIONS = ROOT / "examples/applications"
Json = dict[str, Any]


class Score(NamedTuple):
    mean_error: float
    index_error: float
    mean_coverage: float
    index_coverage: float
    runs: float
    seconds: float


def run(study: Path, folder: str, *flags: str) -> list[Json]:
    command = [QUADRILLE, "run", str(study), "--json", "--out", f"{folder}/out", "--seed", "1", *flags]
    command += ["--plugins", str(APPLICATIONS / "target")]
    lines = subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True).stdout
    return [json.loads(line) for line in lines.splitlines()]


def output(result: Json) -> Json:
    first: Json = next(iter(result["outputs"].values()))
    return first


def indices(answer: Json) -> list[Json]:
    return [index for kind in ("first", "total") for index in (answer.get(kind) or {}).values()]


def covers(estimate: Json, truth: Json) -> bool:
    return estimate["low"] is not None and bool(estimate["low"] <= truth["high"] and truth["low"] <= estimate["high"])


def score(results: list[Json], truth: Json) -> Score:
    answers = [output(result) for result in results]
    squares = [(answer["mean"]["value"] - truth["mean"]["value"]) ** 2 for answer in answers]
    pairs = [list(zip(indices(answer), indices(truth), strict=False)) for answer in answers]
    pairs = [own for own in pairs if own and all(found and found["value"] is not None for found, _ in own)]
    # An index near 0 is covered too easily to test its interval.
    telling = [covers(found, true) for own in pairs for found, true in own if true["value"] > 0.01]
    largest = [max(abs(found["value"] - true["value"]) for found, true in own) for own in pairs]
    return Score(
        math.sqrt(statistics.fmean(squares) / truth["variance"]["value"]),
        statistics.median(largest or [math.nan]),
        statistics.fmean(covers(answer["mean"], truth["mean"]) for answer in answers),
        statistics.fmean(telling or [math.nan]),
        statistics.median(result["runs"]["used"] for result in results),
        statistics.median(result["seconds"] for result in results),
    )


def row(study: Path, flags: list[str], brute_force: list[str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        alone = Path(folder, "alone.toml")
        alone.write_text(study.read_text().split("[approximations.")[0])
        truth = output(run(alone, folder, *brute_force)[0])
        without, own = (score(run(each, folder, *flags), truth) for each in (alone, study))
    cells = [
        study.stem,
        f"{own.runs:g} of {without.runs:g}",
        f"{without.mean_error:.1e}",
        f"{own.mean_error:.1e}",
        f"{without.mean_error / own.mean_error:.3g}",
        f"{without.index_error:.1e}",
        f"{own.index_error:.1e}",
        f"{without.index_error / max(own.index_error, 1e-12):.3g}",
        f"{own.mean_coverage:.0%}, {own.index_coverage:.0%}",
        f"{own.seconds:.1f}",
    ]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("studies", nargs="*")
    parser.add_argument("--seeds", default="20")
    parser.add_argument("--runs")
    parser.add_argument("--set", action="append", default=[])
    options = parser.parse_args()
    flags = ["--repeat", options.seeds, *(["--runs", options.runs] if options.runs else [])]
    flags += [part for setting in options.set for part in ("--set", setting)]
    print("| study | model's runs | mean: without | with | gain | indices: without | with | gain | coverage | s |")
    print("|---" * 10 + "|")
    for study in sorted((ROOT / "benchmarks/fidelity").glob("*.toml")):
        if study.stem in options.studies or not options.studies:
            print(row(study, flags, [f"--runs={1 << 24}", "--set=method.sensitivity=pick-freeze"]), flush=True)
    if "pde" in options.studies:
        print(row(APPLICATIONS / "elliptic-pde-meshes.toml", flags, ["--runs=2048"]))


if __name__ == "__main__":
    main()
