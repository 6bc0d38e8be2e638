"""The peers, each used as an expert would. Imports are late, so that a timed process pays only for its own."""
import math

import numpy as np

# The most candidate terms of one chaos expansion; past this, one fit of 1,024 runs takes minutes.
MOST_CANDIDATES = 3_500
MOST_DEGREE = 16
# For the integrals of a Gaussian process.
PROCESS_POINTS = 2**13


def standard(study, unit_points):
    """The variables that the peers fit in: uniform from -1 to 1 for a uniform input, and a normal score for any other."""
    from scipy.special import ndtri

    return np.where(study.is_uniform, 2 * unit_points - 1, ndtri(np.clip(unit_points, 1e-16, 1 - 1e-16)))


def sobol_runs(study, runs, seed):
    """A row of standard variables for each run, and the output."""
    from scipy.stats import qmc

    unit = qmc.Sobol(study.dimension, seed=seed).random(runs)
    return standard(study, unit), study.model(study.inputs(unit))


def scrambled_mean(study, runs, seed):
    return sobol_runs(study, runs, seed)[1].mean()


def openturns_chaos(study, runs, seed):
    """LARS on scrambled Sobol' points. The total degree grows until the leave-one-out error has risen twice.

    Gives the mean, and the first and then the total indices.
    """
    import openturns as ot

    ot.Log.Show(ot.Log.NONE)
    # As accurate as the default here, and several times quicker.
    ot.ResourceMap.SetAsString("LeastSquaresMetaModelSelection-DecompositionMethod", "Cholesky")
    inputs, values = sobol_runs(study, runs, seed)
    x, y = ot.Sample(inputs), ot.Sample(values[:, None])
    marginals = [ot.Uniform() if own else ot.Normal() for own in study.is_uniform]
    basis = ot.OrthogonalProductPolynomialFactory(marginals)
    best, least, worse = None, math.inf, 0
    for degree in range(1, MOST_DEGREE + 1):
        candidates = math.comb(study.dimension + degree, degree)
        if candidates > MOST_CANDIDATES or worse > (2 if degree < 6 else 1):
            break
        selection = ot.LeastSquaresMetaModelSelectionFactory(ot.LARS(), ot.CorrectedLeaveOneOut())
        algorithm = ot.FunctionalChaosAlgorithm(
            x, y, ot.JointDistribution(marginals), ot.FixedStrategy(basis, candidates), ot.LeastSquaresStrategy(selection)
        )
        algorithm.run()
        result = algorithm.getResult()
        error = min(result.getErrorHistory())
        best, least, worse = (result, error, 0) if error < least else (best, least, worse + 1)
    shares = ot.FunctionalChaosSobolIndices(best)
    indices = [get(j) for get in (shares.getSobolIndex, shares.getSobolTotalIndex) for j in range(study.dimension)]
    return ot.FunctionalChaosRandomVector(best).getMean()[0], indices


def sklearn_process(study, runs, seed):
    """A Gaussian process with Matérn's 5/2 kernel, a length for each input and a nugget; pick-freeze on its mean."""
    import warnings

    from scipy.stats import qmc
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    warnings.simplefilter("ignore")
    d = study.dimension
    scale = np.where(study.is_uniform, math.sqrt(3), 1)
    inputs, values = sobol_runs(study, runs, seed)
    matern = kernels.Matern(np.full(d, 2 * math.sqrt(d)), (0.05, 1e4), nu=2.5)
    kernel = kernels.ConstantKernel(1, (1e-2, 1e6)) * matern + kernels.WhiteKernel(1e-4, (1e-10, 1))
    fit = GaussianProcessRegressor(kernel, normalize_y=True).fit(scale * inputs, values)
    a, b = (scale * standard(study, half) for half in np.hsplit(qmc.Sobol(2 * d, seed=0).random(PROCESS_POINTS), 2))
    at_a, at_b = fit.predict(a), fit.predict(b)
    mean, variance = np.mean([at_a, at_b]), np.var([at_a, at_b])
    mixed = np.array([fit.predict(np.where(np.arange(d) == j, b, a)) for j in range(d)])
    first = ((at_b - mean) * (mixed - at_a)).mean(1) / variance
    first = np.where(first < 0.5, first, 1 - ((at_b - mixed) ** 2).mean(1) / 2 / variance)
    return mean, [*first, *((mixed - at_a) ** 2).mean(1) / 2 / variance]


def salib_indices(study, runs, seed, resamples=2):
    """Saltelli's design on scrambled Sobol' points without second order, as large as the budget allows."""
    import warnings

    from SALib.analyze import sobol as analysis
    from SALib.sample import sobol as design

    warnings.simplefilter("ignore")
    d = study.dimension
    problem = {"num_vars": d, "names": list(study.laws), "bounds": [[law["low"], law["high"]] for law in study.laws.values()]}
    points = design.sample(problem, runs // (d + 2), calc_second_order=False, seed=seed)
    found = analysis.analyze(problem, study.model(points.T), calc_second_order=False, num_resamples=resamples, seed=seed + 1)
    return np.concatenate([found["S1"], found["ST"]])


def scipy_indices(study, runs, seed):
    from scipy import stats

    laws = [stats.uniform(law["low"], law["high"] - law["low"]) for law in study.laws.values()]
    found = stats.sobol_indices(func=study.model, n=runs // (study.dimension + 2), dists=laws, rng=seed)
    return np.concatenate([found.first_order, found.total_order])


def scipy_mean(study, runs, seed):
    """In blocks that stay in the cache."""
    return _sum_of_stretch(study.name, seed, 0, runs) / runs


def scipy_mean_in_parallel(study, runs, seed):
    """Likewise, on two processes that take half of the sequence each."""
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(2) as pool:
        halves = [pool.submit(_sum_of_stretch, study.name, seed, first, runs // 2) for first in (0, runs // 2)]
        return sum(half.result() for half in halves) / runs


def _sum_of_stretch(name, seed, first, count, block=2**13):
    from scipy.stats import qmc
    from studies import Study

    study = Study(name)
    points = qmc.Sobol(study.dimension, seed=seed)
    if first:
        points.fast_forward(first)
    return sum(study.model(study.inputs(points.random(block))).sum() for _ in range(count // block))


if __name__ == "__main__":
    import sys

    from studies import Study

    work, name, runs = sys.argv[1:]
    print(globals()[work](Study(name), int(runs), 1))
