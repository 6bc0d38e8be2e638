#!/usr/bin/env python3
"""Quadrille beside the better of Dakota and OpenTURNS, study by study. The packages are in environment.yml.

The peers' answers are kept in benchmarks/target; every time is measured afresh.

    python benchmarks/peers/strongest.py [standard] [smooth] [rough] [speed] [--seeds 10]
"""

import argparse
import json
import math
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np
import ours
import rivals
from studies import BENCHMARKS, STANDARD, Study, header, row

MOST_TERMS = 1900
RUNS = 256

Answer = tuple[float, list[float]]


def dakota_deck(study: Study, runs: int, seed: int, folder: Path) -> list[str]:
    """Writes a sparse chaos on Quadrille's own points, at the largest affordable order, and gives its command."""
    drawn = subprocess.check_output([ours.QUADRILLE, "sample", study.path, "--runs", str(runs), "--seed", str(seed)])
    points = np.loadtxt(drawn.decode().splitlines(), delimiter=",", skiprows=1)[:, 1:]
    np.savetxt(folder / "runs.dat", np.column_stack([points, study.model(points.T)]))
    order = max(p for p in range(1, 21) if math.comb(study.dimension + p, p) <= MOST_TERMS)
    lows, highs = (" ".join(str(table[end]) for table in study.laws.values()) for end in ("low", "high"))
    (folder / "chaos.in").write_text(f"""
        method polynomial_chaos expansion_order {order} collocation_points 0
          orthogonal_matching_pursuit cross_validation seed {seed} import_build_points_file 'runs.dat' freeform
          variance_based_decomp interaction_order 1
        variables uniform_uncertain {study.dimension} lower_bounds {lows} upper_bounds {highs}
        interface fork analysis_drivers 'false'
        responses response_functions 1 no_gradients no_hessians
    """)
    return ["dakota", "-i", "chaos.in"]


def dakota_chaos(study: Study, runs: int, seed: int) -> Answer:
    with tempfile.TemporaryDirectory() as folder:
        text = subprocess.check_output(dakota_deck(study, runs, seed, Path(folder)), cwd=folder, text=True)
    shares = re.findall(r"^\s+(\S+)\s+(\S+) uuv_\d+\s*$", text[text.rindex("Sobol' indices") :], re.MULTILINE)
    return float(re.findall(r"Kurtosis\s+response_fn_1\s+(\S+)", text)[-1]), [
        float(pair[k]) for k in (0, 1) for pair in shares
    ]


def errors(peer: Callable[[Study, int, int], Answer], study: Study, seeds: int) -> tuple[float, float]:
    """The errors of a peer's mean and indices."""
    kept = BENCHMARKS / "target" / f"{peer.__name__}-{study.name}-{seeds}.json"
    if not kept.exists():
        kept.parent.mkdir(exist_ok=True)
        kept.write_text(json.dumps([peer(study, RUNS, seed) for seed in range(1, seeds + 1)]))
    means, indices = zip(*json.loads(kept.read_text()), strict=True)
    return study.mean_error(means), study.index_error(indices)


def accuracy(group: str, seeds: int) -> None:
    unseen = sorted(path.stem for path in (BENCHMARKS / "unseen" / group).glob("*.toml"))
    header(group, "mean: Dakota", "OpenTURNS", "Quadrille", "indices: Dakota", "OpenTURNS", "Quadrille", "covered")
    ratios = []
    for study in map(Study, unseen or STANDARD):
        means, indices = zip(
            *(errors(peer, study, seeds) for peer in (dakota_chaos, rivals.openturns_chaos)), strict=True
        )
        own = ours.run(study, RUNS, seeds)
        covered = f"{own.mean_coverage:.0%}, {own.index_coverage:.0%}"
        row(study.name, *means, own.mean_error, *indices, own.index_error, covered)
        ratios.append([min(means) / own.mean_error, min(indices) / own.index_error])
    for what, column in zip(("mean", "indices"), np.transpose(ratios), strict=True):
        print(f"The better peer's error over ours, {what}: median {median(column):.1f}, least {min(column):.2f}")


def seconds(command: list[str], folder: str) -> float:
    started = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def speed() -> None:
    header("work", "Dakota, s", "Quadrille, s", "share of its speed", "warm, s", "share")
    for name, runs, calls in (("borehole", 256, 9), ("wing-weight", 256, 9), ("borehole", 1024, 3)):
        study = Study(name)
        with tempfile.TemporaryDirectory() as folder:
            commands = [
                dakota_deck(study, runs, 1, Path(folder)),
                [ours.QUADRILLE, "run", study.path, f"--runs={runs}"],
            ]
            peer, own = np.median([[seconds(command, folder) for command in commands] for _ in range(calls)], 0)
        warm = median(result["seconds"] for result in ours.call("run", study.path, "--runs", runs, "--repeat", 30)[15:])
        row(f"{name}, {runs:,} runs", *(f"{x:.2f}" for x in (peer, own, peer / own, warm, peer / warm)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["standard", "smooth", "rough", "speed"])
    parser.add_argument("--seeds", type=int, default=10)
    arguments = parser.parse_args()
    for part in arguments.parts:
        speed() if part == "speed" else accuracy(part, arguments.seeds)
