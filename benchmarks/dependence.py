#!/usr/bin/env python3
"""Prints delta and pawn on Ishigami's function (7, 0.1) beside their values by direct integration.

    benchmarks/dependence.py [--seeds R] [--runs N]

It needs NumPy. QUADRILLE names the command to measure.
"""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
QUADRILLE = os.environ.get("QUADRILLE", str(ROOT / "quadrille"))
BINS = 1 << 15
REACH = 20
Array = NDArray[np.float64]


def grid(count: int) -> Array:
    return np.asarray(np.pi * (2 * (np.arange(count) + 0.5) / count - 1))


def histogram(values: Array) -> Array:
    """Probabilities on a circle of bins, on which adding two terms is a convolution."""
    bins = np.rint(values.ravel() * BINS / (2 * REACH)).astype(int) % BINS
    return np.asarray(np.bincount(bins, minlength=BINS) / bins.size)


def added(one: Array, other: Array) -> Array:
    return np.asarray(np.fft.fftshift(np.fft.irfft(np.fft.rfft(one) * np.fft.rfft(other))))


def integrated() -> dict[str, list[float]]:
    """The output is sin(x1)·(1 + x3⁴/10) + 7·sin²(x2), a sum of two independent terms."""
    fine, given = grid(1 << 19), grid(400)
    square = histogram(7 * np.sin(fine) ** 2)
    product = histogram(np.outer(np.sin(grid(3001)), 1 + grid(2003) ** 4 / 10))
    whole = added(product, square)
    sines, factors = np.sin(fine), 1 + fine**4 / 10
    conditionals = [
        np.array([added(histogram(np.sin(x) * factors), square) for x in given]) - whole,
        np.array([added(product, histogram(7 * np.sin(np.array([x])) ** 2)) for x in given]) - whole,
        np.array([added(histogram(sines * (1 + x**4 / 10)), square) for x in given]) - whole,
    ]
    slices = [np.abs(gaps.reshape(10, -1, BINS).mean(1).cumsum(1)).max(1) for gaps in conditionals]
    return {
        "delta": [float(np.abs(gaps).sum(1).mean() / 2) for gaps in conditionals],
        "pawn": [float(np.median(distances)) for distances in slices],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seeds", default="20")
    parser.add_argument("--runs", default="256")
    options = parser.parse_args()
    truth = integrated()
    print("| measure | from | x1 | x2 | x3 | largest error | coverage |\n" + "|---" * 7 + "|")
    for measure, values in truth.items():
        print(f"| `{measure}` | direct integration | " + " | ".join(f"{value:.3f}" for value in values) + " | | |")
    for source, surrogate in {"the surrogate": "auto", "the runs": "none"}.items():
        with tempfile.TemporaryDirectory() as folder:
            command = [QUADRILLE, "run", str(ROOT / "examples/ishigami.toml"), "--json", "--out", folder, "--seed", "1"]
            command += ["--repeat", options.seeds, "--runs", options.runs, "--set", f"method.surrogate={surrogate}"]
            command += ["--set", 'method.sensitivity=["delta", "pawn"]']
            lines = subprocess.run(command, text=True, stdout=subprocess.PIPE, check=True).stdout.splitlines()
        answers = [next(iter(json.loads(line)["outputs"].values()))["measures"] for line in lines]
        for measure, values in truth.items():
            value, low, high = (
                np.array([[each[part] for each in answer[measure].values()] for answer in answers])
                for part in ("value", "low", "high")
            )
            means = " | ".join(f"{mean:.3f}" for mean in value.mean(0))
            covered = ((low <= values) & (high >= values)).mean()
            print(f"| `{measure}` | {source} | {means} | {np.abs(value - values).max():.3f} | {covered:.0%} |")


if __name__ == "__main__":
    main()
