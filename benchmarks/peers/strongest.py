#!/usr/bin/env python3
"""Quadrille beside the best of Dakota, OpenTURNS and scikit-learn. The packages are in environment.yml.

The peers' answers are kept in benchmarks/target; every time is measured afresh.

    python benchmarks/peers/strongest.py [ordinary] [unseen] [standard] [speed] [--runs 32 64 256] [--seeds 4]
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
import ordinary
import ours
import rivals
from studies import BENCHMARKS, STANDARD, Study, header, row

MOST_TERMS = 1900

Answer = tuple[float, list[float]]
Peer = Callable[[Study, int, int], Answer]


def dakota_deck(study: Study, runs: int, seed: int, folder: Path) -> list[str]:
    """Writes a sparse chaos at the largest affordable order, and gives its command. Normal variables come first."""
    points, values = rivals.sobol_runs(study, runs, seed)
    np.savetxt(folder / "runs.dat", np.column_stack([points[:, np.argsort(study.is_uniform, kind="stable")], values]))
    order = max(p for p in range(1, 21) if math.comb(study.dimension + p, p) <= MOST_TERMS)
    uniform, normal = sum(study.is_uniform), sum(~study.is_uniform)
    (folder / "chaos.in").write_text(f"""
        method polynomial_chaos expansion_order {order} collocation_points 0
          orthogonal_matching_pursuit cross_validation seed {seed} import_build_points_file 'runs.dat' freeform
          variance_based_decomp interaction_order 1
        variables {f"normal_uncertain {normal} means {normal}*0 std_deviations {normal}*1" if normal else ""}
          {f"uniform_uncertain {uniform} lower_bounds {uniform}*-1 upper_bounds {uniform}*1" if uniform else ""}
        interface fork analysis_drivers 'false'
        responses response_functions 1 no_gradients no_hessians
    """)
    return ["dakota", "-i", "chaos.in"]


def dakota_chaos(study: Study, runs: int, seed: int) -> Answer:
    with tempfile.TemporaryDirectory() as folder:
        text = subprocess.check_output(dakota_deck(study, runs, seed, Path(folder)), cwd=folder, text=True)
    shares = re.findall(r"^\s+(\S+)\s+(\S+) [nu]uv_\d+\s*$", text[text.rindex("Sobol' indices") :], re.MULTILINE)
    places = np.argsort(np.argsort(study.is_uniform, kind="stable"))
    indices = [float(shares[place][k]) if shares else math.nan for k in (0, 1) for place in places]
    return float(re.findall(r"Kurtosis\s+response_fn_1\s+(\S+)", text)[-1]), indices


PEERS: list[Peer] = [dakota_chaos, rivals.openturns_chaos, rivals.sklearn_process]


def answer(peer: Peer, study: Study, runs: int, seed: int) -> Answer:
    kept = BENCHMARKS / "target" / "peers" / f"{peer.__name__}-{study.name}-{runs}-{seed}.json"
    if not kept.exists():
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(peer(study, runs, seed)))
    average, indices = json.loads(kept.read_text())
    return average, indices


def errors(peer: Peer, study: Study, runs: int, seeds: int) -> tuple[float, float]:
    """The errors of a peer's mean and indices."""
    means, indices = zip(*(answer(peer, study, runs, seed) for seed in range(1, seeds + 1)), strict=True)
    return study.mean_error(means), study.index_error(indices)


def accuracy(studies: list[Study], runs: int, seeds: int) -> None:
    names = "Dakota", "OpenTURNS", "scikit-learn", "Quadrille"
    header(f"{runs} runs", "inputs", *(f"{what}: {name}" for what in ("mean", "indices") for name in names))
    of_mean, of_indices = [], []
    for study in studies:
        means, indices = zip(*(errors(peer, study, runs, seeds) for peer in PEERS), strict=True)
        own = ours.run(study, runs, seeds)
        row(study.name, study.dimension, *means, own.mean_error, *indices, own.index_error)
        of_mean.append((min(means) / own.mean_error, own.mean_width, own.mean_coverage))
        of_indices.append((min(indices) / own.index_error, own.index_width, own.index_coverage))
    header(f"{runs} runs", "the best peer's error over ours", "least", "losses", "half-width over error", "covered")
    for what, figures in (("mean", of_mean), ("indices", of_indices)):
        ratios, widths, covered = np.transpose(figures)
        gains = f"{median(ratios):.2f}", f"{min(ratios):.2f}", f"{sum(ratios < 1)} of {len(ratios)}"
        row(what, *gains, f"{np.nanmedian(widths):.1f}", f"{np.nanmean(covered):.1%}")


def group(name: str, numbers: range) -> list[Study]:
    if name == "ordinary":
        return [ordinary.study(number) for number in numbers]
    unseen = sorted(path.stem for path in BENCHMARKS.glob("unseen/*/*.toml"))
    return [Study(own) for own in {"unseen": unseen, "standard": STANDARD}[name]]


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
    parser.add_argument("parts", nargs="*", default=["ordinary", "unseen"])
    parser.add_argument("--runs", type=int, nargs="+", default=[32, 64, 256])
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument(
        "--first", type=int, default=1000, help="of the ordinary models; those under 1000 guided tuning"
    )
    parser.add_argument("--models", type=int, default=30)
    given = parser.parse_args()
    for part in given.parts:
        if part == "speed":
            speed()
            continue
        for runs in given.runs:
            accuracy(group(part, range(given.first, given.first + given.models)), runs, given.seeds)
