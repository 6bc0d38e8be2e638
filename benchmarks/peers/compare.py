#!/usr/bin/env python3
"""Runs Quadrille beside SALib, OpenTURNS, SciPy and scikit-learn, and prints the tables of docs/benchmarks.md.

    python benchmarks/peers/compare.py [accuracy] [speed] [kernels]

With no name it runs all, in about an hour. OpenTURNS's seeded answers take most of that, so they are kept in
benchmarks/target; every time is measured afresh. The packages are in environment.yml.
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np
import ours
import rivals
from studies import BENCHMARKS, ROOT, STANDARD, Study, geometric_mean, header, row

SEEDS = {64: 50, 256: 100, 1024: 40}
OPENTURNS_SEEDS = {64: 12, 256: 12, 1024: 3}
PLAIN_MEAN = ["--set", "method={surrogate='none',strategy='plain',sensitivity='none'}"]


def openturns_answers(study, runs):
    from openturns import __version__

    kept = BENCHMARKS / "target" / f"openturns-{__version__}-{study.name}-{runs}.json"
    if not kept.exists():
        answers = [rivals.openturns_chaos(study, runs, seed) for seed in range(OPENTURNS_SEEDS[runs])]
        kept.parent.mkdir(exist_ok=True)
        kept.write_text(json.dumps(answers))
    return zip(*json.loads(kept.read_text()))


def accuracy():
    for runs in OPENTURNS_SEEDS:
        header(f"{runs} runs", "mean: Sobol'", "OpenTURNS", "Quadrille", "indices: SALib", "OpenTURNS", "Quadrille", "covered", "width")
        table = []
        for study in map(Study, STANDARD):
            means, indices = openturns_answers(study, runs)
            own = ours.run(study, runs, SEEDS[runs])
            plain = study.mean_error([rivals.scrambled_mean(study, runs, seed) for seed in range(100)])
            salib = study.index_error([rivals.salib_indices(study, runs, seed) for seed in range(20)])
            table.append([plain, study.mean_error(means), own.mean_error, salib, study.index_error(indices), own.index_error])
            covered = f"{own.mean_coverage:.0%}, {own.index_coverage:.0%}"
            row(study.name, *table[-1], covered, f"{own.mean_width:.1f}, {own.index_width:.1f}")
        plain, chaos_mean, own_mean, salib, chaos, own = np.array(table).T
        print(
            f"\nTheir error over ours: mean {geometric_mean(np.minimum(plain, chaos_mean) / own_mean):.1f}"
            f" (least {min(np.minimum(plain, chaos_mean) / own_mean):.2f}); indices, OpenTURNS"
            f" {geometric_mean(chaos / own):.1f} (least {min(chaos / own):.2f}), SALib {geometric_mean(salib / own):,.0f}"
        )


def process(command, calls):
    """The median seconds and megabytes of a whole process."""
    costs = []
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(calls):
            started = time.perf_counter()
            child = subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
            if status:
                sys.exit(f"failed: {command}")
            costs.append((time.perf_counter() - started, usage.ru_maxrss / 1024))
    return np.median(costs, 0)


def race(work, study, runs, flags, peers):
    own = process([ours.QUADRILLE, "run", study.path, "--runs", runs, *flags], 5)
    for name, function in peers.items():
        peer = process([sys.executable, rivals.__file__, function.__name__, study.name, runs], 1)
        times = (f"{cost[0]:.2f} s, {cost[1]:,.0f} MB" for cost in (peer, own))
        row(work, name, *times, f"{peer[0] / own[0]:.1f}")


def speed():
    header("work", "peer", "its cost", "Quadrille", "times faster")
    for study in map(Study, ("borehole", "wing-weight")):
        race(f"{study.name}, 1,024 runs", study, 1024, [], {"OpenTURNS": rivals.openturns_chaos})
    wing = Study("wing-weight")
    pick_freeze = {"SALib": rivals.salib_indices, "SciPy": rivals.scipy_indices}
    race("pick-freeze, 12 × 2^20 runs", wing, 12 * 2**20, ["--set", "method.sensitivity=pick-freeze"], pick_freeze)
    race("mean, 2^26 runs", wing, 2**26, PLAIN_MEAN, {"SciPy": rivals.scipy_mean, "SciPy on two processes": rivals.scipy_mean_in_parallel})
    # Last, since a child's peak memory counts from this process's own.
    for study in map(Study, ("borehole", "wing-weight")):
        started = time.perf_counter()
        rivals.openturns_chaos(study, 1024, 1)
        peer = time.perf_counter() - started
        own = statistics.median(r["seconds"] for r in ours.call("run", study.path, "--runs", 1024, "--repeat", 20)[10:])
        row(f"{study.name}, 1,024 runs, warm", "OpenTURNS", f"{peer:.2f} s", f"{own:.2f} s", f"{peer / own:.1f}")
    print(flush=True)
    subprocess.run([sys.executable, BENCHMARKS / "gp-speed.py"], check=True)


def jmh(*flags):
    """The median milliseconds of each kernel and size."""
    scores = BENCHMARKS / "target" / "kernels.json"
    jars = f"{BENCHMARKS}/target/classes{os.pathsep}{BENCHMARKS}/target/lib/*"
    subprocess.run(["java", "-cp", jars, "org.openjdk.jmh.Main", "-rf", "json", "-rff", scores, *flags], check=True, stdout=subprocess.DEVNULL)
    return {
        (score["benchmark"].split(".")[-1], int(score["params"]["size"])): score["primaryMetric"]["scorePercentiles"]["50.0"]
        for score in json.loads(scores.read_text())
    }


def kernels():
    build = ["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-pl", "benchmarks", "-am", "package"]
    subprocess.run(build, cwd=ROOT, check=True, stdout=sys.stderr)
    plain, vector = jmh(), jmh("-jvmArgsAppend=--add-modules=jdk.incubator.vector")
    header("kernel", "n", "NumPy, ms", "Quadrille, ms", "share of its speed", "with the Vector API, ms", "share")
    for name, n in plain:
        a = np.random.default_rng(1).random((n, n))
        definite = a.T @ a + np.eye(n)
        work = {"gram": lambda: a.T @ a, "cholesky": lambda: np.linalg.cholesky(definite)}[name]
        times = []
        for _ in range(15):
            started = time.perf_counter()
            work()
            times.append(1e3 * (time.perf_counter() - started))
        peer = statistics.median(times)
        row(name, n, f"{peer:.1f}", *(cell for own in (plain[name, n], vector[name, n]) for cell in (f"{own:.1f}", f"{peer / own:.0%}")))


if __name__ == "__main__":
    subprocess.run([ours.QUADRILLE, "--version"], check=True, env=os.environ | {"QUADRILLE_WARM_UP": "wait"})
    for section in sys.argv[1:] or ("accuracy", "speed", "kernels"):
        {"accuracy": accuracy, "speed": speed, "kernels": kernels}[section]()
