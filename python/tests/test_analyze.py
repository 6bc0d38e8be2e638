import pytest
import quadrille

np = pytest.importorskip("numpy")
pd = pytest.importorskip("pandas")

X = np.random.default_rng(1).random((60, 2))
Y = X @ [1, 2]
PROBLEM = {"num_vars": 2, "names": ["a", "b"], "bounds": np.array([[0, 1], [0, 1]])}


@pytest.mark.parametrize(
    ("table", "results"),
    [
        (X, Y),
        (X.tolist(), Y[:, None].tolist()),
        (pd.DataFrame(X[:, ::-1], columns=["b", "a"]), pd.Series(Y, name="lift")),
        (pd.DataFrame({"y": Y, "a": X[:, 0], "b": X[:, 1]}, index=range(100, 160)), "y"),
        ({"a": X[:, 0], "b": X[:, 1]}, {"y": Y}),
    ],
)
def test_each_form_of_a_table(table, results):
    result = quadrille.analyze(table, results, inputs=PROBLEM)
    assert result["runs"]["used"] == 60
    assert result.indices().loc["a", "first"] == pytest.approx(0.2, abs=1e-6)


def test_guessed_inputs_text_columns_and_missing_results():
    frame = pd.DataFrame({"a": X[:, 0], "mesh": np.where(X[:, 1] < 0.5, "tet", "hex, fine"), "id": range(60)})
    frame["y"] = frame["a"] + 3 * (frame["mesh"] == "tet")
    frame.loc[5, "y"] = None
    with pytest.warns(quadrille.QuadrilleWarning):
        result = quadrille.analyze(frame, outputs="y", ignore="id", limits={"y": 2})
    assert result["runs"]["failed"] == 1
    assert result.indices().loc["mesh", "first"] > 0.9
    assert 0.3 < result.statistics().loc["y", "exceedance"] < 0.7
    predicted = result.predict(frame.iloc[10:13])
    assert list(predicted.index) == [10, 11, 12]
    assert np.allclose(predicted["y"], frame["y"][10:13], atol=1e-4)


def test_tables_that_do_not_match_are_refused():
    with pytest.raises(quadrille.InvalidStudyError, match="differ in length"):
        quadrille.analyze(X, Y[1:])
    with pytest.raises(quadrille.InvalidStudyError, match="60 column"):
        quadrille.analyze(X.T, Y, inputs=PROBLEM)


FRAME = pd.DataFrame(X, columns=["a", "b"])
LEVELS = pd.MultiIndex.from_product([range(6), range(10)], names=["batch", "place"])


@pytest.mark.parametrize(
    ("table", "results"),
    [
        (FRAME.sample(frac=1, random_state=1), pd.Series(Y)),
        (FRAME, pd.DataFrame({"y": Y}).sort_values("y")),
        ({"a": FRAME["a"].sort_values(), "b": FRAME["b"]}, {"y": pd.Series(Y)[::-1]}),
        (FRAME.set_index(LEVELS), pd.Series(Y, LEVELS).swaplevel().sort_index()),
        (FRAME.set_axis(range(100, 160)), pd.Series(Y)),
        (FRAME.assign(y=Y).set_index("a"), "y"),
        (FRAME.assign(y=Y).to_dict("records"), "y"),
    ],
)
def test_rows_are_paired_by_their_labels_and_a_named_index_is_a_column(table, results):
    assert quadrille.analyze(table, results, inputs=PROBLEM).indices().loc["a", "first"] == pytest.approx(0.2, abs=1e-6)


@pytest.mark.parametrize("labels", [range(159, 99, -1), [1, 0] * 30])
def test_labels_that_pair_no_rows_are_refused(labels):
    with pytest.raises(quadrille.InvalidStudyError, match="to_numpy"):
        quadrille.analyze(FRAME.set_axis(labels), pd.Series(Y))


def test_an_index_that_numbers_the_runs_is_no_input_and_advice_names_keywords():
    with pytest.warns(quadrille.QuadrilleWarning) as seen:
        result = quadrille.analyze(FRAME.rename_axis("case").sample(frac=1, random_state=1), pd.Series(Y))
    assert list(result.indices().index) == ["a", "b"]
    advice = " ".join([str(each.message) for each in seen] + [each["message"] for each in result["warnings"]])
    assert "`inputs`" in advice and "--" not in advice and ".toml" not in advice
