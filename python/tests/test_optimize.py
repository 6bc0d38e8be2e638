import pytest
import quadrille

LOAD = {"dist": "normal", "mean": 100, "sd": 10}
LEAST = (100 + 10 * 3.0902) / 2


def test_an_output_is_known_by_its_name_in_a_constraint():
    result = quadrille.optimize(
        lambda area, load: 2 - load / area,
        {"area": 80, "load": LOAD},
        {"area": (40, 120)},
        minimize="1.5e0*area",
        subject_to="probability(margin < 0) <= 1e-3",
        runs=30,
        seed=1,
    )
    assert result["optimize"]["verdict"] == "met"
    assert LEAST < result["optimize"]["design"]["area"] < 1.01 * LEAST


def test_lists_are_stock_sizes_and_names_and_further_outputs_are_kept():
    def rod(area, load, steel):
        return {"mass": 3 * area, "margin": (2 if steel == "hard" else 1.2) - load / area}

    result = quadrille.optimize(
        rod,
        {"area": 80, "load": LOAD, "steel": ["soft", "hard"]},
        {"area": [50, 60, 70, 120], "steel": ["soft", "hard"]},
        minimize="area*if(steel == 'hard', 1.2, 1)",
        subject_to=["probability(margin < 0) <= 1e-3"],
        runs=40,
        seed=1,
    )
    assert result["optimize"]["design"] == {"area": 70, "steel": "hard"}
    assert result.mean("mass").value == pytest.approx(210, rel=1e-3)
