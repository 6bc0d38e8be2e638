"""Runs Quadrille on a benchmark study over many seeds, and scores its answers."""
import functools
import json
import os
import subprocess
import sys

import numpy as np
from studies import FLOOR, ROOT

QUADRILLE = os.environ.get("QUADRILLE", str(ROOT / "quadrille"))


class Scores:
    """The errors, coverage and widths of some results of one study."""

    def __init__(self, study, results):
        answers = [result["outputs"][study.output] for result in results]
        truth = study.reference

        def parts(estimates):
            return np.array([[(e or {}).get(part) for part in ("value", "low", "high")] for e in estimates], float).T

        def covered(estimates, true, slack):
            holds = (estimates[1] - 2 * slack <= true) & (true <= estimates[2] + 2 * slack)
            given = ~np.isnan(estimates[1])
            return holds[given].mean() if given.any() else np.nan

        means = parts(answer["mean"] for answer in answers)
        indices = parts(answer[kind][name] for answer in answers for kind in ("first", "total") for name in study.laws)
        indices = indices.reshape(3, len(answers), -1)
        self.mean_error = study.mean_error(means[0])
        self.index_error = study.index_error(indices[0])
        # Only an index that is not near 0 tests its interval; the others are covered too easily.
        telling = study.true_indices > 0.01
        self.mean_coverage = covered(means, truth["mean"], truth["mean_standard_error"])
        self.index_coverage = covered(indices[:, :, telling], study.true_indices[telling], truth["index_standard_error"])
        self.mean_width = np.median(means[2] - means[1]) / 2 / np.sqrt(truth["variance"]) / self.mean_error
        widths = (indices[2] - indices[1])[:, telling] / 2
        self.index_width = np.median(widths.max(1)) / max(self.index_error, 10 * FLOOR / 8)
        self.seconds = np.median([result["seconds"] for result in results])
        self.answers = answers


def call(*arguments):
    done = subprocess.run([QUADRILLE, *map(str, arguments), "--json"], stdout=subprocess.PIPE, text=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


@functools.cache
def console():
    """One process for all the statistics, which then pay for Java's warming up only once."""
    return subprocess.Popen([QUADRILLE, "console"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def run(study, runs, seeds, setting="confidence=0.95"):
    print(f"run '{study.path}' --runs {runs} --seed 1 --repeat {seeds} --json --set '{setting}'", file=console().stdin, flush=True)
    results = []
    for line in console().stdout:
        if line.startswith("error"):
            break
        results += [json.loads(line)] if line.startswith("{") else []
        if len(results) == seeds:
            return Scores(study, results)
    sys.exit(f"{study.name} failed: {line}")
