#!/usr/bin/env python3
"""Errors, coverage and false alarms on some studies, with each of some samplers.

python benchmarks/gain.py [GROUP|STUDY...] [--runs 256] [--seeds 20] [--samplers sobol adaptive]
"""

import argparse
import json
import math
from collections import Counter
from pathlib import Path
from statistics import geometric_mean, mean, median
from typing import NamedTuple

from product import BENCHMARKS, Console, Json, covers, row

EXAMPLES = BENCHMARKS.parent / "examples"
REFERENCES = BENCHMARKS / "references"
GROUPS = {
    "rough": [*sorted(BENCHMARKS.glob("rough/*.toml")), EXAMPLES / "step.toml"],
    "unseen": sorted(BENCHMARKS.glob("unseen/rough/*.toml")),
    "standard": [path for path in sorted(EXAMPLES.glob("*.toml")) if (REFERENCES / f"{path.stem}.json").exists()],
    "models": sorted(BENCHMARKS.glob("models/*.toml")),
}
# No error counts as less than this, or than the reference's own.
FLOOR = 1e-6
# These warnings are meant for awkward models, so on an ordinary one they are false alarms.
ALARMS = {"heavy-tail", "unseen-value", "extrapolation", "noisy-model", "suspect-values", "suspect-inputs"}


class Score(NamedTuple):
    mean_error: float
    index_error: float
    covered: tuple[float, float, float]
    alarms: str
    seconds: float


def score(study: Path, results: list[Json]) -> Score:
    truth = json.loads((REFERENCES / f"{study.stem}.json").read_text())
    outputs = [result["outputs"][truth["output"]] for result in results]
    deviation, of_mean, of_index = truth["variance"] ** 0.5, truth["mean_standard_error"], truth["index_standard_error"]
    seeds = [[(own[k][name], true) for k in ("first", "total") for name, true in truth[k].items()] for own in outputs]
    given = [pairs for pairs in seeds if all(own and own["value"] is not None for own, _ in pairs)]
    largest = [max(abs(own["value"] - true) for own, true in pairs) for pairs in given]
    error = math.sqrt(mean((own["mean"]["value"] - truth["mean"]) ** 2 for own in outputs))
    covered = (
        mean(covers(own["mean"], truth["mean"], 3 * of_mean) for own in outputs),
        mean(covers(own["variance"], truth["variance"], 3 * of_index * truth["variance"]) for own in outputs),
        # An index near 0 is covered too easily to test its interval.
        mean([covers(own, true, 3 * of_index) for pairs in given for own, true in pairs if true > 0.01] or [math.nan]),
    )
    alarms = Counter(code for result in results for code in ALARMS & {own["code"] for own in result["warnings"]})
    return Score(
        max(max(error, of_mean) / deviation, FLOOR),
        max(median(largest + [1] * (len(seeds) - len(given))), of_index, FLOOR),
        covered,
        ", ".join(f"{code} {count}" for code, count in alarms.items()) or "none",
        median(result["seconds"] for result in results),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", default=["rough"])
    parser.add_argument("--runs", type=int, default=256)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--samplers", nargs="+", default=["sobol"])
    given = parser.parse_args()
    named = {path.stem: [path] for group in GROUPS.values() for path in group} | GROUPS
    studies = [study for name in given.studies for study in named[name]]
    console = Console()
    for sampler in given.samplers:
        row(sampler, "mean's error", "indices' error", "mean, variance, indices covered", "alarms", "s")
        found = []
        for study in studies:
            own = score(
                study, console.repeat(study, given.seeds, f"--runs {given.runs} --set method.sampler={sampler}")
            )
            found.append(own)
            covered = ", ".join(f"{share:.0%}" for share in own.covered)
            row(study.stem, f"{own.mean_error:.1e}", f"{own.index_error:.1e}", covered, own.alarms, own.seconds)
        errors = geometric_mean(own.mean_error for own in found), geometric_mean(own.index_error for own in found)
        row("all", *errors, ", ".join(f"{mean(own.covered[k] for own in found):.0%}" for k in range(3)), "", "")


if __name__ == "__main__":
    main()
