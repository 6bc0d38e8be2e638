"""PyVBMC and Dakota's adaptive emulator on the studies of `calibration.py`, with its error.

calibration_peers.py pyvbmc|dakota SEEDS STUDY.toml...

A study has one measured output, a Python model, and uniform or lognormal priors. A run is a whole curve. PyVBMC gets
the study's budget, but at least 64 runs, and integrates the noise's size out. Dakota gets the budget, and that size.
Both are on conda-forge, and PyVBMC 1.0.4 needs `numpy<2`. Set DAKOTA if that program is not on the PATH.
"""

import csv
import math
import os
import runpy
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path
from statistics import NormalDist
from typing import Any

import numpy as np
from product import reference, row

Array = Any
BATCH = 5
FEWEST = 64
DAKOTA_INPUT = """
method bayes_calibration queso chain_samples 10000 seed {seed} dram
  export_chain_points_file 'chain.dat'
  emulator gaussian_process surfpack build_samples {first} posterior_adaptive
  max_iterations {rounds} convergence_tolerance 0
  output silent
variables normal_uncertain {dimension} means {dimension}*0 std_deviations {dimension}*1
interface fork analysis_drivers '{driver}'
responses calibration_terms {count} no_gradients no_hessians
"""


class Problem:
    """A study as a function of its parameters' normal scores."""

    def __init__(self, path: Path) -> None:
        self.path, self.study = path, tomllib.loads(path.read_text())
        calibration, model = self.study["calibration"], self.study["model"]
        file, name = model["function"].split(":")
        self.function = runpy.run_path(str(path.with_name(file)))[name]
        (self.output,) = model["outputs"]
        rows = list(csv.DictReader(path.with_name(calibration["data"]).read_text().splitlines()))
        self.measured = np.array([float(cells[self.output]) for cells in rows])
        self.conditions = {c: np.array([float(cells[c]) for cells in rows]) for c in calibration.get("conditions", [])}
        self.budget = self.study["runs"] // max([1, *(len(set(column)) for column in self.conditions.values())])
        self.sd = calibration["noise"][self.output]["sd"]
        self.dimension = len(self.study["inputs"])

    def values(self, scores: Array) -> dict[str, float]:
        return {
            name: math.exp(prior["mu"] + prior["sigma"] * z)
            if prior["dist"] == "lognormal"
            else prior["low"] + (prior["high"] - prior["low"]) * NormalDist().cdf(z)
            for (name, prior), z in zip(self.study["inputs"].items(), scores, strict=True)
        }

    def residuals(self, scores: Array) -> Array:
        result = self.function(**self.values(scores), **self.conditions)
        return np.array(result[self.output] if isinstance(result, dict) else result) - self.measured

    def log_posterior(self, scores: Array) -> float:
        sds = np.geomspace(self.sd["low"], self.sd["high"], 400) if isinstance(self.sd, dict) else np.array([self.sd])
        terms = -len(self.measured) * np.log(sds) - np.sum(self.residuals(scores) ** 2) / 2 / sds**2
        return float(np.logaddexp.reduce(terms) - scores @ scores / 2)

    def noise(self) -> float:
        """The stated size, or else the root of its posterior mean square."""
        from scipy.optimize import least_squares

        if not isinstance(self.sd, dict):
            return float(self.sd)
        starts = np.random.default_rng(0).normal(size=(20, self.dimension))
        squares = 2 * min(least_squares(self.residuals, start, bounds=(-6, 6)).cost for start in starts)
        return math.sqrt(squares / (len(self.measured) - self.dimension - 2))

    def error(self, draws: Array) -> float:
        values = [self.values(scores) for scores in draws]
        return max(
            float(np.max(np.abs(np.quantile([v[name] for v in values], [0.05, 0.5, 0.95]) - known["quantiles"])))
            / float(known["sd"])
            for name, known in reference(self.path)["parameters"].items()
        )


def pyvbmc(problem: Problem, seed: int) -> tuple[Array, int]:
    """The draws, and the runs that they took."""
    from pyvbmc import VBMC

    np.random.seed(seed)
    ones = np.ones((1, problem.dimension))
    options = {"display": "off", "plot": False, "max_fun_evals": max(FEWEST, problem.budget)}
    start = np.random.uniform(-0.5, 0.5, ones.shape)
    method = VBMC(lambda z: problem.log_posterior(z.ravel()), start, -6 * ones, 6 * ones, -ones, ones, options)
    posterior, results = method.optimize()
    return posterior.sample(10_000)[0], results["func_count"]


def dakota(problem: Problem, seed: int) -> tuple[Array, int]:
    """The same. Half of the budget is spread over the prior, and the rest follows the posterior."""
    rounds = problem.budget // 2 // BATCH
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "dakota.in").write_text(
            DAKOTA_INPUT.format(
                seed=seed,
                first=problem.budget - rounds * BATCH,
                rounds=rounds,
                dimension=problem.dimension,
                count=len(problem.measured),
                driver=f"{sys.executable} {Path(__file__).resolve()} drive {problem.path} {problem.noise()}",
            )
        )
        command = [os.environ.get("DAKOTA", "dakota"), "-i", "dakota.in", "-o", "dakota.out"]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        chain = np.loadtxt(folder / "chain.dat", skiprows=1, usecols=range(2, 2 + problem.dimension))
        return chain[len(chain) // 5 :], len((folder / "calls").read_text())


def drive(study: str, sd: str, parameters: str, results: str) -> None:
    """One of Dakota's runs."""
    problem = Problem(Path(study))
    lines = Path(parameters).read_text().splitlines()[1 : 1 + problem.dimension]
    np.savetxt(results, problem.residuals([float(line.split()[0]) for line in lines]) / float(sd))
    with Path("calls").open("a") as calls:
        calls.write(".")


def main(peer: str, seeds: str, *studies: str) -> None:
    row("study", "seed", "error", "runs", "seconds")
    for study in studies:
        problem = Problem(Path(study).resolve())
        for seed in range(1, int(seeds) + 1):
            started = time.monotonic()
            draws, runs = {"pyvbmc": pyvbmc, "dakota": dakota}[peer](problem, seed)
            row(problem.path.stem, seed, problem.error(draws), runs, round(time.monotonic() - started))


if __name__ == "__main__":
    if sys.argv[1] == "drive":
        drive(*sys.argv[2:])
    else:
        main(*sys.argv[1:])
