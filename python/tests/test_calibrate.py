import pytest
import quadrille

np = pytest.importorskip("numpy")
pd = pytest.importorskip("pandas")

PRIORS = {"a": (0, 3), "b": (0, 3)}


def test_a_series_with_gaps_gives_its_draws_as_a_dataframe():
    data = pd.DataFrame({"level": [np.nan, 2.0, np.nan, 4.0, 5.0]})
    draws = quadrille.calibrate(
        lambda a, b: a + b * np.arange(5), PRIORS, data, noise={"level": {"sd": 0.05}}, runs=16, seed=1
    )
    assert draws.shape == (4000, 2)
    assert draws.mean().to_dict() == pytest.approx({"a": 1, "b": 1}, abs=0.02)
    assert draws.attrs["converged"]


def test_conditions_and_unmeasured_outputs():
    data = pd.DataFrame({"x": [0, 0, 1, 1], "level": [0.99, 1.01, 2.99, 3.01]})
    result = quadrille.run(
        lambda a, b, x: {"level": a + b * x, "product": a * b},
        PRIORS,
        calibration={"data": data, "conditions": ["x"]},
        runs=32,
        seed=1,
    )
    assert result.mean("product").value == pytest.approx(2, abs=0.02)
    assert list(result.fitted()["fit"]) == pytest.approx([1, 1, 3, 3], abs=0.01)
