#!/usr/bin/env python3
"""Times `gp` against scikit-learn's GaussianProcessRegressor, and two studies of 50 inputs.

Both fit the same 1,000 random runs of the wing weight's 10 inputs, with a length for each input
and a nugget. Quadrille's time is the whole command's: start-up, the fit, its cross-validation, the
integral and the variance; and then the same study's in a warm process. scikit-learn's is that of `fit` alone, from one start. Needs scikit-learn.
"""

import argparse
import json
import os
import pathlib
import resource
import subprocess
import tempfile
import time
import warnings

import numpy
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF, ConstantKernel, Matern, WhiteKernel

ROOT = pathlib.Path(__file__).resolve().parent.parent
QUADRILLE = os.environ.get("QUADRILLE", str(ROOT / "quadrille"))


def timed(work):
    def cpu():
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    wall, used = time.perf_counter(), cpu()
    value = work()
    return value, f"{time.perf_counter() - wall:6.2f} s, {cpu() - used:6.2f} s of CPU"


def run(study, folder, *settings):
    command = [QUADRILLE, "run", ROOT / study, "--json", "--out", folder]
    for setting in settings:
        command += ["--set", setting]
    printed = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    result = json.loads(printed)
    return *next(iter(result["outputs"].items())), result["seconds"]


def fit_peer(runs, output, kernel):
    names = [name for name in runs.dtype.names if name not in ("run", output)][:10]
    x = numpy.column_stack([runs[name] for name in names])
    x = (x - x.mean(axis=0)) / x.std(axis=0)
    lengths = numpy.ones(len(names))
    shape = RBF(lengths) if kernel == "squared-exponential" else Matern(lengths, nu=2.5)
    noise = WhiteKernel(1e-3, (1e-10, 1e3))
    peer = GaussianProcessRegressor(ConstantKernel(1, (1e-5, 1e9)) * shape + noise, normalize_y=True)
    with warnings.catch_warnings(action="ignore"):
        _, cost = timed(lambda: peer.fit(x, runs[output]))
    return peer.log_marginal_likelihood_value_ - len(x) * numpy.log(runs[output].std()), cost


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kernel", default="squared-exponential", choices=["squared-exponential", "matern52"])
    kernel = parser.parse_args().kernel
    subprocess.run([QUADRILLE, "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as folder:
        settings = ["runs=1000", "method.sampler=random", "method.sensitivity=none", "quantiles=[]"]
        surrogate = f'method.surrogate={{id="gp",kernel="{kernel}"}}'
        (output, answer, seconds), cost = timed(lambda: run("examples/wing-weight.toml", folder, surrogate, *settings))
        print(f"gp            {cost}, log-likelihood {answer['details']['surrogate']['log_likelihood']:.1f}", flush=True)
        print(f"  without start-up and files, {seconds:.2f} s", flush=True)
        again = [ROOT / "examples/wing-weight.toml", "--json", "--seed", "1"]
        line = " ".join(f"'{word}'" for word in again + [w for s in (surrogate, *settings) for w in ("--set", s)])
        warm = subprocess.run([QUADRILLE, "console"], input=f"run {line} --repeat 1\n" * 4, text=True, check=True, capture_output=True)
        print(f"gp, warm      {json.loads(warm.stdout.splitlines()[-1])['seconds']:6.2f} s", flush=True)
        runs = numpy.genfromtxt(pathlib.Path(folder, "runs.csv"), delimiter=",", names=True, encoding="utf-8")
        likelihood, cost = fit_peer(runs, output, kernel)
        print(f"scikit-learn  {cost}, log-likelihood {likelihood:.1f}", flush=True)
        print(f"ridge, 500 runs, no [method]    {timed(lambda: run('examples/ridge.toml', folder))[1]}")
        for subspace in ("auto", "lad"):
            surrogate = f'method.surrogate={{id="gp",subspace="{subspace}"}}'
            _, cost = timed(lambda: run("examples/ridge.toml", folder, surrogate, "runs=1000"))
            print(f"ridge, 1,000 runs, DR-BMC {subspace:4}  {cost}")


if __name__ == "__main__":
    main()
