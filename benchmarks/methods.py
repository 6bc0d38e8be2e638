#!/usr/bin/env python3
"""Prints a table of docs/methods as Markdown, beside the published figures and the targets.

    benchmarks/methods.py TABLE [--seeds R]

Each table is a few calls of `quadrille compare`, which are echoed to stderr. A figure that misses
its target is marked, and the exit status is then 1. QUADRILLE names the command to measure.
"""

import argparse
import json
import math
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
QUADRILLE = os.environ.get("QUADRILLE", "./quadrille")
PAPERS = "examples/papers"
AVERAGE = "surrogate=none,strategy=plain"
missed = []


def quadrille(*arguments):
    print(shlex.join([QUADRILLE, *arguments]), file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        out = ["--out", folder] if arguments[0] == "compare" else []
        command = [QUADRILLE, *arguments, *out, "--json", "--threads", "1"]
        ended = subprocess.run(command, cwd=ROOT, text=True, capture_output=True)
    if ended.returncode:
        sys.exit(ended.stderr)
    return [json.loads(line) for line in ended.stdout.splitlines()]


def compare(study, seeds, methods, *flags):
    """Gives a function from a method's label, and other columns, to its last row that has them."""
    named = [part for label, parts in methods.items() for part in ("--method", f"{label}: {parts}")]
    rows = quadrille("compare", study, "--seeds", str(seeds), *named, *flags)[0]["rows"]

    def row(method, **columns):
        wanted = {"method": method, **columns}.items()
        return [row for row in rows if wanted <= row.items()][-1]

    return row


def reference(name):
    return f"examples/{name}.toml", ["--reference", f"benchmarks/references/{name}.json"]


def judged(value, form, low=-math.inf, high=math.inf):
    if low <= value <= high:
        return format(value, form)
    missed.append(value)
    return f"**{value:{form}}** (misses {low if value < low else high:g})"


def line(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells):
    print()
    line(*cells)
    print("|---" * len(cells) + "|")


def control_variates(seeds=2000):
    study = f"{PAPERS}/exponential.toml"
    both = 'surrogate={id="controls",means={linear=0.5,square=0.3333333333333333}}'
    cases = {
        "no control": (AVERAGE, 1, 1),
        "U": ("study", 52, 72),
        "U and U²": (both, 7000, math.inf),
        "antithetic, no control": (f"antithetic,{AVERAGE}", 1, math.inf),
        "antithetic, U and U²": (f"antithetic,{both}", 7000, math.inf),
    }
    methods = {label: case[0] for label, case in cases.items()}
    row = compare(study, seeds, methods, "--budgets", "1000", "--truth", repr(math.e - 1))
    header("controls", "variance is smaller by", "coverage")
    for label, (_, low, high) in cases.items():
        found = row(label)
        reduction = judged(found["gain"] ** 2, ",.0f", low, high)
        line(label, reduction, judged(found["coverage"], ".1%", 0.93, 0.97))
    results = quadrille("run", study, "--repeat", str(min(seeds, 200)))
    slopes = [r["outputs"]["g"]["details"]["strategy"]["coefficients"]["linear"] for r in results]
    print("\nMean coefficient of U:", judged(statistics.mean(slopes), ".4f", 1.6803, 1.7003))


def bernstein(seeds=2000):
    strategies = ("additive", "ratio", "combined")
    # For each degree: Blaga's gains at N = 100, and the targets.
    line_cases = {
        (2,): ((7, 10, 12), (8, 9, 14)),
        (3,): ((9, 13, 23), (12, 13, 27)),
        (5,): ((14, 19, 55), (19, 22, 65)),
        (7,): ((19, 25, 104), (27, 31, 119)),
    }
    square_cases = {
        (2, 2): ((6, 9, 17), (6.3, 9, 15)),
        (2, 3): ((7, 11, 18), (1, 1, 1)),
        (2, 5): ((9, 12, 20), (1, 1, 1)),
        (3, 3): ((9, 13, 31), (9.4, 13, 30)),
        (3, 5): ((11, 15, 34), (1, 1, 1)),
        (4, 5): ((13, 18, 53), (1, 1, 1)),
        (5, 5): ((15, 20, 76), (15, 22, 75)),
    }
    header("integrand", "degree", *(f"`{s}` (paper)" for s in strategies), "least coverage")
    for name, study, truth, cases in (
        ("1/(1+x)", "bernstein-1d", math.log(2), line_cases),
        ("1/(1+x+y)", "bernstein-2d", math.log(27 / 16), square_cases),
    ):
        methods = {"crude": f"{AVERAGE},runs=100"}
        for degree in cases:
            runs = 100 + math.prod(m + 1 for m in degree)
            for strategy in strategies:
                methods[f"{strategy} {degree}"] = (
                    f"surrogate.degree={list(degree)},strategy={strategy},runs={runs}"
                )
        row = compare(f"{PAPERS}/{study}.toml", seeds, methods, "--truth", repr(truth))
        for degree, (paper, targets) in cases.items():
            rows = [row(f"{strategy} {degree}") for strategy in strategies]
            gains = [
                f"{judged(found['gain'], '.1f', target)} ({printed})"
                for found, printed, target in zip(rows, paper, targets)
            ]
            coverage = judged(min(found["coverage"] for found in rows), ".1%", 0.9)
            line(name, ", ".join(map(str, degree)), *gains, coverage)


def sign_guard(seeds=2000):
    methods = {"crude": f"{AVERAGE},runs=50"}
    methods.update({name: f"strategy={name},runs=54" for name in ("additive", "ratio", "combined")})
    methods["combined, as published"] = 'strategy={id="combined",guard=false},runs=54'
    truth = repr(2 + (1 - math.cos(6)) / 6)
    row = compare(f"{PAPERS}/bernstein-wave.toml", seeds, methods, "--truth", truth)
    header("strategy", "error", "coverage")
    for label in methods:
        least = 0 if "published" in label else 0.9
        line(label, f"{row(label)['error']:.3f}", judged(row(label)["coverage"], ".1%", least))


def hdmr(seeds=20):
    study, truth = reference("ozone")
    budgets = (300, 500, 1000, 3000, 5000)
    cases = {
        "`ratio`": ("", (94, 97, 99, 99.5, 99.5), (100,) * 5),
        "`ratio`, `control_order = 2`": (",control_order=2", (90, 0, 95, 0, 0), (100,) * 5),
        "`ratio-published`": (',coefficients="ratio-published"', (0,) * 5, (100,) * 5),
        "`correlation`": (',coefficients="correlation"', (0,) * 5, (100,) * 5),
        "`direct`": (',coefficients="direct"', (0, 0, 0, 0, 60), (35, 100, 100, 100, 75)),
    }
    methods = {
        f"rule {k}": f'random,surrogate={{id="hdmr",order=3,degree=3{case[0]}}},strategy=surrogate'
        for k, case in enumerate(cases.values())
    }
    quantities = [f"--quantity={name}" for name in ("missed.0.05", "indices")]
    sizes = ",".join(map(str, budgets))
    row = compare(study, seeds, methods, *truth, *quantities, "--budgets", sizes)
    header("coefficients", *(f"N = {budget:,}" for budget in budgets))
    for k, (label, (_, lows, highs)) in enumerate(cases.items()):
        rows = [row(f"rule {k}", quantity="missed.0.05", budget=budget) for budget in budgets]
        shares = [100 * (1 - found["median_error"]) for found in rows]
        line(label, *(judged(s, ".1f", low, high) for s, low, high in zip(shares, lows, highs)))
    line("paper, ratio (table 2)", 93.5, 87.7, 99.1, 98.8, 99.6)
    line("paper, correlation (table 2)", *["diverges"] * 3, 99.9, 98.0)
    line("paper, direct (table 1)", 15.9, 26.5, 48.6, 68.3, 85.7)
    worst = row("rule 0", quantity="missed.0.05", budget=300)["worst_error"]
    print("\n`ratio`, worst seed at N = 300:", judged(100 * (1 - worst), ".1f", 90))
    indices = row("rule 0", quantity="indices", budget=1000)
    print("Largest index error at N = 1,000:", judged(indices["worst_error"], ".1e", high=0.005))
    gain = row("rule 4", quantity="indices")["error"] / row("rule 0", quantity="indices")["error"]
    print(f"Index error at N = 5,000, `direct` over `ratio`: {gain:.0f}")
    larger = "--budgets=1000,4000,16000"
    row = compare(study, seeds, {"ratio": methods["rule 0"]}, *truth, quantities[1], larger)
    print(f"Rate of the index error from N = 1,000 to 16,000: {row('ratio')['rate']:.2f}")


def samplers(seeds=20):
    def sampler(options):
        return f"sampler={{{options}}}"

    shaken, once, published = 'id="shaken-sobol"', "replicates=1", 'scramble="none"'
    mirrored = f"{shaken},symmetric=true"
    anything = (-math.inf, math.inf)
    # The method, whether it draws pairs, and the targets for its error and its rate.
    cases = {
        "random": ("random", False, math.inf, (-0.6, -0.4)),
        "Latin hypercube": (sampler(f'id="latin-hypercube",{once}'), False, math.inf, anything),
        "stratified": (sampler(f'id="stratified",{once}'), False, math.inf, anything),
        "Sobol', unscrambled": (sampler(f'id="sobol",{published}'), False, 1e-4, anything),
        "Sobol', Owen": (sampler(f'id="sobol",{once}'), False, 1.2e-5, (-math.inf, -1.1)),
        "MCA-MSS": (sampler(f"{shaken},{once}"), False, 4e-5, (-math.inf, -0.9)),
        "MCA-MSS as published": (sampler(f"{shaken},{published}"), False, 1e-4, anything),
        "MCA-MSS-S": (sampler(f"{mirrored},{once}"), True, 1e-5, (-math.inf, -1.0)),
        "MCA-MSS-S as published": (sampler(f"{mirrored},{published}"), True, 4e-6, anything),
        "SS-MCA": (sampler(f'id="stratified-symmetric",{once}'), True, 5e-5, (-1.12, -0.88)),
    }
    found = {}
    for study, truth in (("smooth", "0.10897486300873"), ("singular", "7.222614392089")):
        for pairs, budgets in ((False, "256,4096,65536"), (True, "512,8192,131072")):
            methods = {label: case[0] for label, case in cases.items() if case[1] == pairs}
            flags = ("--truth", truth, "--relative", "--budgets", budgets)
            row = compare(f"{PAPERS}/{study}-integrand.toml", seeds, methods, *flags)
            found.update({(study, label): row(label) for label in methods})
    header("sampler", "runs", "smooth: error", "rate", "singular: error", "rate")
    for label, (_, _, error, rate) in cases.items():
        smooth, singular = found["smooth", label], found["singular", label]
        line(
            label,
            f"{smooth['runs']:,}",
            judged(smooth["error"], ".1e", high=error),
            judged(smooth["rate"], ".2f", *rate),
            f"{singular['error']:.1e}",
            f"{singular['rate']:.2f}",
        )


def sampler_coverage(seeds=400):
    methods = {
        name: name
        for name in ("random", "antithetic", "latin-hypercube", "stratified", "sobol")
        + ("stratified-symmetric", "shaken-sobol")
    }
    methods["shaken-sobol, symmetric"] = 'sampler={id="shaken-sobol",symmetric=true}'
    flags = ("--truth", "0.10897486300873", "--relative", "--budgets", "4096")
    row = compare(f"{PAPERS}/smooth-integrand.toml", seeds, methods, *flags)
    header("sampler", "relative error", "coverage")
    for label in methods:
        line(label, f"{row(label)['error']:.1e}", judged(row(label)["coverage"], ".1%", 0.88))


def small_indices(seeds=50):
    # The runs for each base point, and the targets on random and scrambled points.
    cases = {
        ("azzini", "first"): (10, math.inf, math.inf),
        ("owen", "first"): (10, 0.08, 0.03),
        ("combined", "first"): (6, 5, 0.6),
        ("saltelli", "first"): (6, math.inf, math.inf),
        ("sobol", "first"): (6, math.inf, math.inf),
        ("azzini", "total"): (10, math.inf, math.inf),
        ("jansen", "total"): (6, 0.05, 0.005),
    }
    points = {"random": "random", "scrambled": 'sampler={id="sobol",replicates=1}'}
    methods = {
        f"{estimator} {kind}": f'{sampler},runs={4096 * case[0]},'
        f'sensitivity={{id="pick-freeze",estimator="{estimator}"}}'
        for (estimator, _), case in cases.items()
        for kind, sampler in points.items()
    }
    truth = ("--truth", "first.x4=7.0236628e-5", "--truth", "total.x4=1.0356651e-4", "--relative")
    study = f"{PAPERS}/small-indices.toml"
    offsets = {
        offset: compare(study, seeds, methods, *truth, "--set", f'model.formulas.offset="{offset}"')
        for offset in ("1000", "1e8")
    }
    header("estimator", "index", *(f"{kind}, {offset}" for offset in offsets for kind in points))
    for (estimator, index), (_, *targets) in cases.items():
        errors = [
            judged(row(f"{estimator} {kind}", quantity=f"{index}.x4")["error"], ".2g", high=target)
            for row in offsets.values()
            for kind, target in zip(points, targets)
        ]
        line(f"`{estimator}`", index, *errors)


def analysers(seeds=200):
    methods = {
        "`pick-freeze`, `replicates = 1`": 'pick-freeze,sampler={id="sobol",replicates=1}',
        "`pick-freeze`": "pick-freeze",
        "`pick-freeze`, random points": "pick-freeze,random",
        "`efast`": "efast",
    }
    header("study", "method", "error", "worst seed", "half-width", "coverage", "worst index")
    for name in ("ishigami", "sobol-g", "borehole"):
        study, truth = reference(name)
        row = compare(study, seeds, methods, *truth, "--quantity", "indices", "--budgets", "8192")
        for label in methods:
            found = row(label)
            limit = 0.02 if (name, label) == ("ishigami", "`efast`") else math.inf
            line(
                name,
                label,
                f"{found['error']:.4f}",
                judged(found["worst_error"], ".4f", high=limit),
                f"{found['half_width']:.4f}",
                judged(found["coverage"], ".1%", 0.9),
                judged(found["worst_coverage"], ".1%", 0.85),
            )


def strategies(seeds=200):
    strategy_coverage(("controls", "bernstein", "hdmr"), seeds)


def strategies_learnt(seeds=40):
    strategy_coverage(("pce", "gp"), seeds)


def strategy_coverage(surrogates, seeds):
    study, truth = reference("ozone")
    names = ("plain", "surrogate", "additive", "regression", "ratio", "combined", "auto")
    options = {"controls": 'surrogate={id="controls",means={rough=0.0686}}'}
    flags = ("--set", 'model.formulas.rough="0.0196 + 0.1*z2*z3"', "--quantity", "mean")
    header("surrogate", "points", *(f"`{name}`" for name in names))
    for surrogate in surrogates:
        usable = [name for name in names if name != "combined" or surrogate == "bernstein"]
        fit = options.get(surrogate, f"surrogate={surrogate}")
        methods = {
            f"{sampler} {name}": f"{sampler},{fit},strategy={name},sensitivity=none"
            for sampler in ("random", "sobol")
            for name in usable
        }
        row = compare(study, seeds, methods, *truth, *flags, "--budgets", "128")
        for sampler in ("random", "sobol"):
            cells = [
                judged(row(f"{sampler} {name}")["coverage"], ".0%", 0.9) if name in usable else ""
                for name in names
            ]
            line(f"`{surrogate}`", f"`{sampler}`", *cells)


def tails(seeds=100):
    methods = {
        "runs, `random`": f"random,{AVERAGE},sensitivity=none",
        "runs, `sobol`": f"sobol,{AVERAGE},sensitivity=none",
        "surrogate": "study",
    }
    quantities = ("quantile.0.05", "quantile.0.5", "quantile.0.95", "exceedance")
    header("study", "from", *quantities)
    for name, limit in (("borehole", "flow=180"), ("ishigami", "y=10"), ("step", "y=1.4")):
        study = f"examples/{name}.toml"
        flags = ["--set", f"limits.{limit}", *(f"--quantity={q}" for q in quantities)]
        row = compare(study, seeds, methods, *flags, "--budgets=256", "--reference-runs=2000000")
        for label in methods:
            rows = [row(label, quantity=quantity) for quantity in quantities]
            cells = [f"{judged(r['coverage'], '.0%', 0.9)}, ± {r['half_width']:.2g}" for r in rows]
            line(name, label, *cells)


def resources(seeds=10):
    def peak(*arguments):
        """The megabytes that a call takes at most."""
        call = subprocess.Popen([QUADRILLE, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(call.pid, 0)
        return usage.ru_maxrss / 1024 if status == 0 else math.nan

    fit = ("examples/ozone.toml", "--runs=5000", '--set=method.surrogate={id="hdmr",order=3}')
    warm = quadrille("run", *fit, f"--repeat={seeds}")[seeds // 2 :]
    seconds = statistics.median(result["seconds"] for result in warm)
    header("work", "measured")
    line("`hdmr` of 174 terms on 5,000 runs, warm, seconds", judged(seconds, ".2f", high=0.5))
    with tempfile.TemporaryDirectory() as folder:
        many = ("--runs=100000000", "--set=method.sensitivity=pick-freeze", "--out", folder)
        megabytes = peak("run", "examples/ishigami.toml", *many)
        line("`pick-freeze`, 10^8 runs, MB", judged(megabytes, ".0f", high=512))
        peak("run", *fit, "--out", folder)
        table = Path(folder, "points.csv")
        for rows in (100_000, 1_000_000):
            with table.open("w") as points:
                points.write("z1,z2,z3,z4\n")
                points.writelines(f"{0.2 + row / rows},0.5,0.7,0.9\n" for row in range(rows))
            line(f"`predict`, {rows:,} rows, MB", f"{peak('predict', folder, table):.0f}")


TABLES = (control_variates, bernstein, sign_guard, hdmr, samplers, sampler_coverage)
TABLES += (small_indices, analysers, strategies, strategies_learnt, tails, resources)

if __name__ == "__main__":
    tables = {table.__name__.replace("_", "-"): table for table in TABLES}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("table", choices=tables)
    parser.add_argument("--seeds", type=int, help="in place of the table's own number")
    call = parser.parse_args()
    tables[call.table](*([call.seeds] if call.seeds else []))
    sys.exit(1 if missed else 0)
