import csv
import io
from pathlib import Path

import pytest
import quadrille
from quadrille import _commands, _inputs, _toml
from quadrille._result import Folder

np = pytest.importorskip("numpy")
stats = pytest.importorskip("scipy.stats")

FROZEN = [
    stats.uniform(2, 3),
    stats.norm(scale=2, loc=1),
    stats.truncnorm(-1, np.inf, 5, 2),
    stats.halfnorm(1, 2),
    stats.triang(0.25, 1, 4),
    stats.beta(2, 5, 1, 3),
    stats.gumbel_r(1, 2),
    stats.gumbel_l(1, 2),
    stats.t(5, 1, 2),
    stats.lognorm(0.5, scale=3),
    stats.loguniform(1, 100),
    stats.gamma(a=2, scale=3),
    stats.chi2(3),
    stats.expon(scale=4),
    stats.expon(-1, 4),
    stats.weibull_min(2, scale=8),
    stats.weibull_min(2, 1, 8),
    stats.weibull_max(2, 1, 8),
    stats.invweibull(4, 1, 2),
    stats.rayleigh(scale=2),
    stats.rayleigh(1, 2),
    stats.pareto(4, scale=2),
    stats.pareto(4, 1, 2),
    stats.logistic(1, 2),
    stats.laplace(1, 2),
    stats.genextreme(-0.1, 1, 2),
    stats.genextreme(0),
    stats.genpareto(0.1, 1, 2),
    stats.randint(2, 6),
    stats.poisson(3),
    stats.binom(10, 0.3),
    stats.bernoulli(0.3, loc=2),
    stats.rv_discrete(values=([1, 5], [0.3, 0.7]))(),
    stats.rv_discrete(name="poisson", values=([0, 1], [0.3, 0.7]))(),
    stats.rv_discrete(values=([1, 2, 4], [0.2, 0.3, 0.5]))(loc=0.1),
    stats.randint(2, 6, loc=0.5),
    stats.bernoulli(0.3, loc=0.1),
    stats.lognorm(0.5, 10, 3),
    stats.gamma(2, loc=1),
    stats.chi2(3, -2, 2),
    stats.loguniform(1, 100, loc=5),
]


def assert_drawn_from(inputs, expected):
    """Stratified points put one value in each 256th of a distribution."""
    folder = Folder()
    keys = {**_inputs.keys(inputs), "seed": 1, "method": {"sampler": {"id": "latin-hypercube", "replicates": 1}}}
    text = quadrille.command("sample", _commands._write(keys, folder))
    columns = np.array(list(csv.reader(io.StringIO(text)))[1:], dtype=float).T[1:]
    edges = np.arange(257) / 256
    for column, frozen in zip(columns, expected, strict=True):
        low, high = frozen.ppf(edges[:-1]), frozen.ppf(edges[1:])
        assert np.all((low - 1e-9 <= np.sort(column)) & (np.sort(column) <= high + 1e-9)), frozen.dist.name


def test_scipys_distributions_keep_their_quantiles():
    assert_drawn_from({f"x{i}": frozen for i, frozen in enumerate(FROZEN)}, FROZEN)


@pytest.mark.parametrize("given", [stats.binom(10, 0.3, loc=-0.7), stats.poisson(3, loc=2), stats.geom(0.3)])
def test_shifted_and_endless_counts_keep_their_moments(given):
    table = _inputs.distribution("x", given)
    moments = [np.dot(np.power(table["values"], power), table["weights"]) for power in (0, 1, 2)]
    assert moments == pytest.approx([1, given.moment(1), given.moment(2)], rel=1e-12)


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy 1.16")
def test_scipys_random_variables_keep_their_quantiles():
    normal = stats.Normal(mu=1, sigma=2)
    pairs = [
        (stats.Normal(), stats.norm()),
        (normal, stats.norm(1, 2)),
        (3 - 2 * normal, stats.norm(1, 4)),
        (stats.Uniform(a=1, b=3), stats.uniform(1, 2)),
        (stats.exp(normal) + 5, stats.lognorm(2, 5, np.e)),
        (stats.truncate(normal, 0, 4) + 1, stats.truncnorm(-0.5, 1.5, 2, 2)),
        (8 * stats.make_distribution(stats.weibull_min)(c=2), stats.weibull_min(2, 0, 8)),
        (stats.make_distribution(stats.gamma)(a=2) + 1, stats.gamma(2, 1)),
        (stats.Binomial(n=10, p=0.3), stats.binom(10, 0.3)),
    ]
    assert_drawn_from({f"x{i}": given for i, (given, _) in enumerate(pairs)}, [frozen for _, frozen in pairs])
    for other in (-stats.exp(normal), stats.Mixture([normal, stats.Normal()]), stats.Normal(mu=[0, 1], sigma=1)):
        with pytest.raises(quadrille.InvalidStudyError, match="`x`"):
            _inputs.distribution("x", other)


def test_the_keys_of_measurements_reach_the_study_and_its_overrides():
    given = {
        "data": Path("t.csv"),
        "missing": (np.int64(99), "MM"),
        "where": {"test kind": 2},
        "shift": 3,
        "joint": True,
    }
    written = '{ data = "t.csv", missing = [99, "MM"], where = { "test kind" = 2 }, shift = 3, joint = true }'
    keys, folder = _inputs.keys({"x": given}), Folder()
    assert f"x = {written}" in Path(_commands._write(keys, folder)).read_text().splitlines()
    assert _toml.settings(keys) == [f"--set=inputs.x={written}"]


def test_salibs_bounds_mean_what_they_do_there():
    problem = {
        "names": list("abcdefghi"),
        "dists": ["unif", "logunif", "norm", "truncnorm", "lognorm", "triang", "triang", "weibull", "weibull"],
        "bounds": [[1, 3], [1, 10], [1, 2], [0, 5, 1, 2], [1, 0.5], [4, 0.25], [1, 5, 0.25], [2, 8], [2, 8, 3]],
        "groups": list("ppqqqqqqq"),
    }
    expected = [stats.uniform(1, 2), stats.loguniform(1, 10), stats.norm(1, 2), stats.truncnorm(-0.5, 2, 1, 2)]
    expected += [stats.lognorm(0.5, scale=np.e), stats.triang(0.25, 0, 4), stats.triang(0.25, 1, 4)]
    expected += [stats.weibull_min(2, 0, 8), stats.weibull_min(2, 3, 8)]
    assert_drawn_from(problem, expected)
    assert _inputs.keys(problem)["groups"]["p"] == ["a", "b"]


@pytest.mark.parametrize(
    "given", [stats.skewnorm(2), stats.zipf(2), stats.norm([0, 1]), stats.norm(0, -1), stats.norm, [1, 2, 3]]
)
def test_what_has_no_exact_form_is_refused(given):
    with pytest.raises(quadrille.InvalidStudyError, match="`x`"):
        quadrille.run(lambda x: x, {"x": given})
    assert not list(Path().iterdir())
