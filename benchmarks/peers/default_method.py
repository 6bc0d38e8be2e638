#!/usr/bin/env python3
"""The default method's errors, and how often its intervals hold. It needs NumPy and SciPy.

    python benchmarks/peers/default_method.py [--further] [--seeds 100] [--runs 32 256 1024] [--set KEY=VALUE]
"""
import argparse

import numpy as np
import ours
from studies import FURTHER, STANDARD, Study, header, row

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--further", action="store_true", help="the studies in benchmarks/models, not the standard eight")
parser.add_argument("--seeds", type=int, default=100)
parser.add_argument("--runs", type=int, nargs="+", default=[32, 256, 1024])
parser.add_argument("--set", default="confidence=0.95", help="a key to override")
arguments = parser.parse_args()

for runs in arguments.runs:
    header(f"{runs} runs", "mean: error", "covered", "width", "indices: error", "covered", "width")
    covered = []
    for study in map(Study, FURTHER if arguments.further else STANDARD):
        s = ours.run(study, runs, arguments.seeds, arguments.set)
        covered.append([s.mean_coverage, s.index_coverage])
        row(
            study.name,
            *(s.mean_error, f"{s.mean_coverage:.0%}", f"{s.mean_width:.1f}"),
            *(s.index_error, f"{s.index_coverage:.0%}", f"{s.index_width:.1f}"),
        )
    mean, indices = np.nanmean(covered, 0)
    row("all", "", f"{mean:.0%}", "", "", f"{indices:.0%}", "")
