#!/usr/bin/env python3
"""The default's errors over those of the sampler `adaptive`, on the rough ones of the ordinary models.

python benchmarks/peers/adaptive.py [--runs 128] [--seeds 2] [--first 1000] [--models 60]
"""

import argparse

import numpy as np
import ordinary
import ours
from studies import geometric_mean, header, row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=128)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--first", type=int, default=1000, help="the models under 1000 guided tuning")
    parser.add_argument("--models", type=int, default=60, help="a third of these are rough")
    given = parser.parse_args()
    header("study", "inputs", "mean: default", "adaptive", "indices: default", "adaptive")
    gains, covered = [], []
    for study in map(ordinary.study, filter(ordinary.is_rough, range(given.first, given.first + given.models))):
        plain = ours.run(study, given.runs, given.seeds)
        own = ours.run(study, given.runs, given.seeds, "method.sampler=adaptive")
        row(study.name, study.dimension, plain.mean_error, own.mean_error, plain.index_error, own.index_error)
        gains.append((plain.mean_error / own.mean_error, plain.index_error / own.index_error))
        covered.append((own.mean_coverage, own.index_coverage))
    header("gain", "geometric mean", "median", "least", "largest", "covered")
    for what, column, share in zip(("mean", "indices"), np.transpose(gains), np.nanmean(covered, 0), strict=True):
        row(what, *(f"{figure(column):.2f}" for figure in (geometric_mean, np.median, min, max)), f"{share:.1%}")


if __name__ == "__main__":
    main()
