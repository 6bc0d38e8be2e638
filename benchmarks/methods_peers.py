#!/usr/bin/env python3
"""Checks Sobol' points against SciPy's, and pick-freeze against SALib. It needs both installed.

    python benchmarks/methods_peers.py points|indices [--seeds R]
"""

import argparse
import io
import json
import subprocess
import sys
import tempfile
import tomllib
import warnings
from pathlib import Path

import numpy as np
from SALib.analyze import sobol as analyse
from SALib.sample import sobol as sample
from scipy.stats import qmc

from methods import QUADRILLE, ROOT, compare, header, judged, line, missed, reference

BUDGET = 8192


def ishigami(x1, x2, x3):
    return np.sin(x1) + 7 * np.sin(x2) ** 2 + 0.1 * x3**4 * np.sin(x1)


def sobol_g(*x):
    weights = (0, 1, 4.5, 9, 99, 99, 99, 99)
    return np.prod([(abs(4 * u - 2) + a) / (1 + a) for u, a in zip(x, weights)], axis=0)


def borehole(rw, r, tu, hu, tl, hl, length, kw):
    log = np.log(r / rw)
    return 2 * np.pi * tu * (hu - hl) / (log * (1 + 2 * length * tu / (log * rw**2 * kw) + tu / tl))


def salib_error(name, model, base, seeds):
    """The root mean square, over the seeds, of the largest error among first and total indices."""
    truth = json.loads((ROOT / f"benchmarks/references/{name}.json").read_text())
    laws = tomllib.loads((ROOT / f"examples/{name}.toml").read_text())["inputs"].values()
    bounds = [[law["low"], law["high"]] for law in laws for _ in range(law.get("count", 1))]
    problem = {"num_vars": len(bounds), "names": list(truth["first"]), "bounds": bounds}
    exact = [*truth["first"].values(), *truth["total"].values()]
    errors = []
    for seed in range(1, seeds + 1):
        x = sample.sample(problem, base, calc_second_order=False, seed=seed)
        found = analyse.analyze(problem, model(*x.T), calc_second_order=False, num_resamples=2)
        errors.append(max(abs(np.concatenate([found["S1"], found["ST"]]) - exact)))
    return np.sqrt(np.mean(np.square(errors)))


def indices(seeds):
    methods = {"one": 'pick-freeze,sampler={id="sobol",replicates=1}', "default": "pick-freeze"}
    header("study", "SALib, whole budget", "SALib, power of two", "`replicates = 1`", "default")
    for name, model, inputs in (
        ("ishigami", ishigami, 3),
        ("sobol-g", sobol_g, 8),
        ("borehole", borehole, 8),
    ):
        most = BUDGET // (inputs + 2)
        peer = [salib_error(name, model, n, seeds) for n in (most, 1 << most.bit_length() - 1)]
        study, truth = reference(name)
        row = compare(study, seeds, methods, *truth, "--quantity=indices", f"--budgets={BUDGET}")
        line(
            name,
            *(f"{error:.4f}" for error in peer),
            judged(row("one")["error"], ".4f", high=min(peer)),
            judged(row("default")["error"], ".4f", high=2 * min(peer)),
        )


def points(_):
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder, "points.toml")
        study.write_text(
            'runs = 1024\n[inputs]\nx = { dist = "uniform", low = 0, high = 1, count = 1000 }\n'
            '[method]\nsampler = { id = "sobol", scramble = "none" }\nsurrogate = "none"\n'
        )
        table = subprocess.check_output([QUADRILLE, "sample", study], cwd=ROOT, text=True)
    ours = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1)[:, 1:]
    gaps = abs(ours - qmc.Sobol(1000, scramble=False).random(1024))
    print("Largest difference at the origin:", judged(gaps[0].max(), ".1e", high=2**-53))
    print("Largest difference elsewhere:", judged(gaps[1:].max(), "g", high=0))


if __name__ == "__main__":
    checks = {"points": points, "indices": indices}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("check", choices=checks)
    parser.add_argument("--seeds", type=int, default=200)
    call = parser.parse_args()
    warnings.filterwarnings("ignore", "The balance properties")
    checks[call.check](call.seeds)
    sys.exit(1 if missed else 0)
