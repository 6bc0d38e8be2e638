#!/usr/bin/env python3
"""How often ordinary studies draw the warnings that are meant for awkward ones.

python benchmarks/false_alarms.py [--seeds 20] [--runs 256] [STUDY...]
"""

import argparse
from collections import Counter
from pathlib import Path

from product import BENCHMARKS, Console, row

CODES = {"heavy-tail", "unseen-value", "extrapolation", "noisy-model", "suspect-values", "suspect-inputs"}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("studies", nargs="*", type=Path)
parser.add_argument("--seeds", type=int, default=20)
parser.add_argument("--runs", type=int, default=256)
arguments = parser.parse_args()

console = Console()
folders = [BENCHMARKS.parent / "examples", BENCHMARKS / "models", BENCHMARKS / "rough"]
usual = [study for folder in folders for study in folder.glob("*.toml")]
row("study", f"warnings in {arguments.seeds} seeds")
for study in arguments.studies or sorted(usual):
    results = console.repeat(study.resolve(), arguments.seeds, f"--runs {arguments.runs}")
    counts = Counter(code for result in results for code in CODES & {each["code"] for each in result["warnings"]})
    row(study.stem, ", ".join(f"{code} {count}" for code, count in counts.items()) or "none")
