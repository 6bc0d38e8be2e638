#!/usr/bin/env python3
"""Our FORM and sampling methods beside OpenTURNS's, on the problems in rare/ with one limit and independent inputs.

python benchmarks/peers/reliability.py [form] [sampling] [--seeds 20] [--runs 100000]
"""

import argparse
import math
import sys
import tomllib
from pathlib import Path
from statistics import geometric_mean, mean

import openturns as ot

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from product import BENCHMARKS, Console, Json, covers, reference, row  # noqa: E402


def marginal(table: Json) -> ot.Distribution:
    makers = {
        "normal": lambda: ot.Normal(table["mean"], table["sd"]),
        "lognormal": lambda: ot.LogNormalMuSigma(table["mean"], table["sd"]).getDistribution(),
        "gumbel": lambda: ot.Gumbel(table["scale"], table["location"]),
        "uniform": lambda: ot.Uniform(table["low"], table["high"]),
        "exponential": lambda: ot.Exponential(table["rate"]),
    }
    return makers[table["dist"]]()


def event(study: Json) -> ot.ThresholdEvent:
    ((output, limit),) = study["failure"]["below"].items()
    model = ot.SymbolicFunction(list(study["inputs"]), [study["model"]["formulas"][output]])
    inputs = ot.RandomVector(ot.JointDistribution([marginal(table) for table in study["inputs"].values()]))
    return ot.ThresholdEvent(ot.CompositeRandomVector(model, inputs), ot.Less(), limit)


def form(console: Console, problems: dict[Path, Json]) -> None:
    row("problem", "OpenTURNS's β", "its runs", "our β", "our runs", "design points' distance", "the true β")
    for path, study in problems.items():
        ours = console.repeat(path, 1, "--runs 2000 --set method.reliability=form --set method.surrogate=none")[0]
        theirs = event(study)
        inputs = theirs.getAntecedent().getDistribution()
        solver = ot.AbdoRackwitz()
        solver.setStartingPoint(inputs.getMean())
        search = ot.FORM(solver, theirs)
        try:
            search.run()
        except RuntimeError:
            row(path.stem, "fails", "", f"{ours['failure']['beta']['value'] or math.nan:.3f}", ours["runs"]["used"])
            continue
        found = search.getResult()
        point = inputs.getIsoProbabilisticTransformation()(list(ours["failure"]["design_points"][0]["inputs"].values()))
        row(
            path.stem,
            f"{found.getGeneralisedReliabilityIndex():.3f}",
            theirs.getFunction().getEvaluationCallsNumber(),
            f"{ours['failure']['beta']['value']:.3f}",
            ours["runs"]["used"],
            f"{(point - found.getStandardSpaceDesignPoint()).norm():.3f}",
            f"{-ot.Normal().computeQuantile(reference(path)['probability'])[0]:.3f}",
        )


def their_subset(study: Json, truth: float, runs: int, seed: int) -> Json:
    """It is told the number of levels, so that it spends the whole budget."""
    ot.RandomGenerator.SetSeed(seed)
    search = ot.SubsetSampling(event(study), 2.0, 0.1)
    search.setBlockSize(100)
    search.setMaximumOuterSampling(runs // math.ceil(-math.log10(truth)) // 100)
    search.run()
    value, half = search.getResult().getProbabilityEstimate(), search.getResult().getConfidenceLength(0.95) / 2
    return {"value": value, "low": value - half, "high": value + half}


def sampling(console: Console, problems: dict[Path, Json], runs: int, seeds: int) -> None:
    row("problem", *(f"{method}: error, covered" for method in ("OpenTURNS's subset", "subset", "importance")))
    table = []
    for path, study in problems.items():
        truth = reference(path)["probability"]
        slack = 3 * reference(path)["relative_standard_error"] * truth
        found = [[their_subset(study, truth, runs, seed) for seed in range(seeds)]]
        for method in ("subset", "importance"):
            flags = f"--runs {runs} --set method.reliability={method} --set method.surrogate=none"
            found.append([result["failure"]["probability"] for result in console.repeat(path, seeds, flags)])
        table.append(
            [
                (
                    math.sqrt(mean((p["value"] / truth - 1) ** 2 for p in own)),
                    mean(covers(p, truth, slack) for p in own),
                )
                for own in found
            ]
        )
        row(path.stem, *(f"{error:.1%}, {covered:.0%}" for error, covered in table[-1]))
    columns = list(zip(*table, strict=True))
    row("all", *(f"{geometric_mean(e for e, _ in own):.1%}, {mean(c for _, c in own):.0%}" for own in columns))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["form", "sampling"])
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--runs", type=int, default=100_000)
    arguments = parser.parse_args()
    ot.Log.Show(ot.Log.NONE)
    studies = {path: tomllib.loads(path.read_text()) for path in sorted((BENCHMARKS / "rare").glob("*.toml"))}
    problems = {
        path: own for path, own in studies.items() if "correlation" not in own and "above" not in own["failure"]
    }
    console = Console()
    if "form" in arguments.parts:
        form(console, problems)
    if "sampling" in arguments.parts:
        sampling(console, problems, arguments.runs, arguments.seeds)


if __name__ == "__main__":
    main()
