#!/usr/bin/env python3
"""Probabilities of failure on the problems in rare/: errors, widths and coverage.

python benchmarks/failure.py [--runs 50 100 300] [--seeds 20] [--method auto] [--only NAME...]
"""

import argparse
import math
from statistics import mean, median

from product import BENCHMARKS, Console, covers, reference, row

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--runs", type=int, nargs="+", default=[50, 100, 300])
parser.add_argument("--seeds", type=int, default=20)
parser.add_argument("--method", default="auto")
parser.add_argument("--only", nargs="+")
arguments = parser.parse_args()

console = Console()
studies = [
    path for path in sorted((BENCHMARKS / "rare").glob("*.toml")) if path.stem in (arguments.only or [path.stem])
]
# The mean and the indices are no part of this benchmark.
flags = f"--set method.reliability={arguments.method} --set method.surrogate=none"
for runs in arguments.runs:
    columns = ["median error", "median factor", "worst factor", "high / low", "covered", "false met", "met at 3x"]
    row(f"{runs} runs", *columns, "seconds")
    errors, widths, coverages, false_met, met = [], [], [], [], []
    for study in studies:
        truth = reference(study)["probability"]
        slack = 3 * reference(study)["relative_standard_error"] * truth
        allowed = min(0.99, 3 * truth)
        results = console.repeat(study, arguments.seeds, f"--runs {runs} {flags} --set failure.allowed={allowed}")
        met.append(mean(result["failure"]["verdict"] == "met" for result in results))
        found = [result["failure"]["probability"] for result in results]
        factors = [max(p["value"] / truth, truth / p["value"]) if p["value"] else math.inf for p in found]
        errors.append(median(abs((p["value"] or 0) / truth - 1) for p in found))
        widths.append(median(p["high"] / p["low"] if p["low"] else math.inf for p in found))
        coverages.append(mean(covers(p, truth, slack) for p in found))
        # The hardest requirement to judge: one that the true probability just breaks.
        false_met.append(mean(p["high"] is not None and p["high"] < truth - slack for p in found))
        row(
            study.stem,
            f"{errors[-1]:.1%}",
            f"{median(factors):.2f}",
            f"{max(factors):.3g}",
            f"{widths[-1]:.3g}",
            f"{coverages[-1]:.0%}",
            f"{false_met[-1]:.0%}",
            f"{met[-1]:.0%}",
            median(result["seconds"] for result in results),
        )
    sharp = f"{sum(error <= 0.05 for error in errors)} of {len(errors)} within 5%"
    shares = [f"{mean(own):.1%}" for own in (coverages, false_met, met)]
    row("all", sharp, "", "", f"{median(widths):.3g}", *shares, "")
