"""SciPy's distributions, as a study's."""

from __future__ import annotations

import importlib
import math
from collections.abc import Iterator
from numbers import Real
from typing import Any, Callable, NoReturn

from ._errors import InvalidStudyError

Table = dict[str, Any]
MOST_VALUES = 10_000
# The probability that a list of values may leave out of an endless range: little more than a sum's round-off.
LEFT_OUT = 1e-12
# Where two distributions are compared, and how closely they must agree to be the same.
PROBABILITIES = (1e-4, 0.01, 0.2, 0.5, 0.7, 0.99, 1 - 1e-4)
SAME = 1e-9


def uniform(low: float, high: float) -> Table:
    return {"dist": "uniform", "low": low, "high": high}


def normal(mean: float, sd: float, *truncate: float) -> Table:
    return {"dist": "normal", "mean": mean, "sd": sd, "truncate": truncate or None}


def triangular(low: float, high: float, share: float) -> Table:
    return {"dist": "triangular", "low": low, "mode": low + share * (high - low), "high": high}


# Each takes loc, scale and SciPy's shape parameters.
LOCATED: dict[str, Callable[..., Table]] = {
    "uniform": lambda loc, scale: uniform(loc, loc + scale),
    "norm": normal,
    "truncnorm": lambda loc, scale, a, b: normal(loc, scale, loc + a * scale, loc + b * scale),
    "halfnorm": lambda loc, scale: normal(loc, scale, loc, math.inf),
    "triang": lambda loc, scale, c: triangular(loc, loc + scale, c),
    "beta": lambda loc, scale, a, b: {"dist": "beta", "alpha": a, "beta": b, "low": loc, "high": loc + scale},
    "gumbel_r": lambda loc, scale: {"dist": "gumbel", "location": loc, "scale": scale},
    "t": lambda loc, scale, df: {"dist": "student", "freedom": df, "location": loc, "scale": scale},
}
# These take scale and the shapes. A continuous one has its location as `shift`.
FROM_ZERO: dict[str, Callable[..., Table]] = {
    "lognorm": lambda scale, s: {"dist": "lognormal", "mu": math.log(scale), "sigma": s},
    "loguniform": lambda scale, a, b: {"dist": "loguniform", "low": a * scale, "high": b * scale},
    "reciprocal": lambda scale, a, b: {"dist": "loguniform", "low": a * scale, "high": b * scale},
    "gamma": lambda scale, a: {"dist": "gamma", "shape": a, "scale": scale},
    "chi2": lambda scale, df: {"dist": "gamma", "shape": df / 2, "scale": 2 * scale},
    "expon": lambda scale: {"dist": "exponential", "rate": 1 / scale},
    "weibull_min": lambda scale, c: {"dist": "weibull", "shape": c, "scale": scale},
    "rayleigh": lambda scale: {"dist": "weibull", "shape": 2, "scale": scale * math.sqrt(2)},
    "pareto": lambda scale, b: {"dist": "pareto", "shape": b, "scale": scale},
    "poisson": lambda _, mu: {"dist": "poisson", "mean": mu},
    "binom": lambda _, n, p: {"dist": "binomial", "trials": int(n), "probability": p},
}
# Quantile functions at loc 0 and scale 1, with the shape in braces.
QUANTILES = {
    "expon": "-log(1 - u)",
    "weibull_min": "(-log(1 - u))^(1/{})",
    "weibull_max": "-(-log(u))^(1/{})",
    "invweibull": "(-log(u))^(-1/{})",
    "rayleigh": "sqrt(-2*log(1 - u))",
    "pareto": "(1 - u)^(-1/{})",
    "logistic": "log(u/(1 - u))",
    "laplace": "if(u < 0.5, log(2*u), -log(2 - 2*u))",
    "gumbel_l": "log(-log(1 - u))",
    "genextreme": "if({0} == 0, -log(-log(u)), (1 - (-log(u))^({0}))/({0}))",
    "genpareto": "if({0} == 0, -log(1 - u), ((1 - u)^(-({0})) - 1)/({0}))",
}


def frozen(name: str, given: Any) -> Table:
    """A frozen distribution, such as `norm(0, 1)`."""
    # A user's own distribution may have any name.
    known = getattr(importlib.import_module("scipy.stats"), given.dist.name, None)
    family = given.dist.name if type(known).__name__ == type(given.dist).__name__ else ""
    order = [*shape_names(given.dist), "loc", "scale"]
    values = {"loc": 0, "scale": 1, **dict(zip(order, given.args)), **given.kwds}
    if any(getattr(each, "ndim", 0) or not isinstance(each, Real) for each in values.values()):
        raise InvalidStudyError(f"the input `{name}` must be one distribution, and not an array of them")
    *shapes, loc, scale = (float(values[each]) for each in order)
    if math.isnan(given.support()[0]):
        raise InvalidStudyError(f"the input `{name}` has parameters that SciPy's {given.dist.name} does not allow")
    if family in LOCATED:
        return LOCATED[family](loc, scale, *shapes)
    if family in FROM_ZERO and loc == 0:
        return FROM_ZERO[family](scale, *shapes)
    if family in QUANTILES:
        return {"dist": "quantile", "formula": f"{loc!r} + {scale!r}*({QUANTILES[family].format(*shapes)})"}
    if family == "randint" and loc.is_integer() and shapes[1] - shapes[0] > 1:
        return {"dist": "integer", "low": int(loc + shapes[0]), "high": int(loc + shapes[1]) - 1}
    if hasattr(given.dist, "pmf"):
        return choice(name, given.dist(*shapes), loc)
    if family in FROM_ZERO:
        return {**FROM_ZERO[family](scale, *shapes), "shift": loc}
    refuse(name, given.dist.name)


def choice(name: str, unshifted: Any, loc: float) -> Table:
    """SciPy finds no weight for a shifted value that has been rounded, so the shift comes last."""
    low, high = unshifted.support()
    if hasattr(unshifted.dist, "xk"):
        pairs = list(zip(unshifted.dist.xk, unshifted.dist.pk))
    elif high - low < MOST_VALUES:
        values = range(int(low), int(high) + 1)
        pairs = list(zip(values, unshifted.pmf(values)))
    else:
        first = int(max(low, unshifted.median() - MOST_VALUES // 2))
        values = range(first, first + MOST_VALUES)
        if not unshifted.cdf(first - 1) + unshifted.sf(values[-1]) <= LEFT_OUT:
            refuse(name, f"{unshifted.dist.name} of more than {MOST_VALUES} values")
        pairs = [pair for pair in zip(values, unshifted.pmf(values)) if pair[1] > LEFT_OUT / MOST_VALUES]
    # A whole shift leaves whole numbers as they are written.
    shift = int(loc) if loc.is_integer() else loc
    possible = [value + shift for value, weight in pairs if weight > 0]
    if len(possible) == 1:
        return {"dist": "constant", "value": possible[0]}
    # Each value of a `choice` is run on purpose, which would be wasted on an endless tail.
    kind = "choice" if math.isfinite(high - low) else "empirical"
    return {"dist": kind, "values": [value + shift for value, _ in pairs], "weights": [each for _, each in pairs]}


def random_variable(name: str, given: Any) -> Table:
    """One of the newer kind, such as `Normal(mu=0, sigma=1)`. Few tell their family, so their quantiles decide."""
    stats = importlib.import_module("scipy.stats")
    low, high = given.support()
    if getattr(low, "ndim", 0) or math.isnan(low):
        raise InvalidStudyError(f"the input `{name}` must be one distribution, with parameters that SciPy allows")
    if type(given).__name__ == "Binomial":
        return frozen(name, stats.binom(given.n, given.p))
    quantiles = given.icdf(PROBABILITIES)
    for family, shapes, loc, scale in candidates(given, stats):
        same = getattr(stats, family)(*shapes, loc, scale)
        below, within = same.cdf(low), same.cdf(high) - same.cdf(low)
        if all(abs(same.cdf(x) - below - p * within) < SAME * within for x, p in zip(quantiles, PROBABILITIES)):
            return frozen(name, same) | ({"truncate": [low, high]} if within < 1 else {})
    refuse(name, " ".join(str(given).split()))


def candidates(given: Any, stats: Any) -> Iterator[tuple[str, list[float], float, float]]:
    """The families that it may be, or be a truncation of, each with its shapes, loc and scale."""
    if hasattr(given, "_dist"):
        shift, factor = (given.loc, given.scale) if "Shifted" in type(given).__name__ else (0, 1)
        for family, shapes, loc, scale in candidates(given._dist, stats):
            yield family, shapes, shift + factor * loc, abs(factor) * scale
            if family == "norm" and loc < math.log(1e300):
                yield "lognorm", [scale], 0, math.exp(loc)
        return
    if hasattr(given, "mu") and hasattr(given, "sigma"):
        yield "norm", [], float(given.mu), float(given.sigma)
    low, high = given.support()
    if math.isfinite(high - low):
        yield "uniform", [], float(low), float(high - low)
    for family in {**LOCATED, **FROM_ZERO, **QUANTILES}:
        names = shape_names(getattr(stats, family))
        if hasattr(getattr(stats, family), "pdf") and all(hasattr(given, each) for each in names):
            yield family, [float(getattr(given, each)) for each in names], 0, 1


def shape_names(family: Any) -> list[str]:
    return str(family.shapes or "").replace(",", " ").split()


def refuse(name: str, lack: str) -> NoReturn:
    raise InvalidStudyError(
        f"the input `{name}`: a study has no {lack}. Any distribution can be given by its quantile function, as in"
        " {'dist': 'quantile', 'formula': '-log(1 - u)'}"
    )
