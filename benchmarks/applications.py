#!/usr/bin/env python3
"""The studies of examples/applications, each beside the plain average of very many runs."""

import argparse
import json
import math
import os
import pathlib
import subprocess

ROOT = pathlib.Path(__file__).resolve().parent.parent
QUADRILLE = os.environ.get("QUADRILLE", str(ROOT / "quadrille"))
FOLDER = ROOT / "examples" / "applications"
PLAIN = ["--set", "method.surrogate=none", "--set", "method.strategy=plain", "--seed", "2"]


def run(study, *flags):
    command = [QUADRILLE, "run", study, "--plugins", FOLDER / "target", "--json", "--repeat", "1"]
    command += ["--set", "quantiles=[]", "--set", "method.sensitivity=none", *flags]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def shown(estimate):
    return f"{estimate['value']:.7g} ± {(estimate['high'] - estimate['low']) / 2:.2g}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=65536, help="of the brute force")
    args, further = parser.parse_known_args()
    for study in sorted(set(FOLDER.glob("*.toml")) - {FOLDER / "elliptic-pde-meshes.toml"}):
        ours = run(study, *further)
        brute = run(study, "--runs", str(args.runs), *PLAIN, *further)
        runs = ours["runs"]["used"]
        for name, output in ours["outputs"].items():
            other = brute["outputs"][name]
            print(
                f"{study.stem} {name}: {shown(output['mean'])} from {runs} runs"
                f" ({output['method']['strategy']},"
                f" rank {output['details']['surrogate']['subspace']['rank']});"
                f" Monte Carlo ± {1.96 * math.sqrt(other['variance']['value'] / runs):.2g};"
                f" brute force {shown(other['mean'])}",
                flush=True,
            )


if __name__ == "__main__":
    main()
