import math
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import quadrille

np = pytest.importorskip("numpy")
pd = pytest.importorskip("pandas")
stats = pytest.importorskip("scipy.stats")

UNIT = {"a": (0, 1), "b": (0, 1)}
PROBLEM = {"num_vars": 2, "names": ["a", "b"], "bounds": [[0, 1], [0, 1]]}


def run(function, inputs=UNIT, **keys):
    return quadrille.run(function, inputs, **{"runs": 32, "seed": 1, **keys})


def test_a_lambda_is_called_here_once_for_each_run(capsys):
    calls = []
    result = run(lambda a, b: (calls.append(a), print("{noise"), np.float32(1) * 0 + a + 2 * b)[2])
    assert len(calls) == 32
    assert capsys.readouterr().out.count("{noise") == 32
    assert result.mean().value == pytest.approx(1.5)
    assert result.indices().loc["a", "first"] == pytest.approx(0.2, abs=1e-6)
    assert result.statistics().loc["y", "variance"] == pytest.approx(5 / 12, abs=1e-6)
    assert list(result.runs()["a"]) == calls
    assert "mean" in repr(result)
    assert result._repr_html_().startswith("<iframe") and "<script" not in result._repr_html_()
    assert not os.listdir()


@pytest.mark.parametrize(
    ("function", "keys"),
    [
        (lambda x: x[0] + 2 * x[1], {}),
        (lambda rows, weight=2: rows[:, 0] + weight * rows[:, 1], {}),
        (lambda rows: rows @ [1, 2], {"vectorized": True}),
        (lambda p, q, /: p + 2 * q, {}),
        (lambda b, a: a + 2 * b, {}),
    ],
)
def test_each_way_to_take_the_inputs(function, keys):
    assert run(function, PROBLEM, **keys).indices().loc["b", "total"] == pytest.approx(0.8, abs=1e-6)


def test_the_first_result_shows_the_outputs_and_is_not_paid_for_twice():
    calls = []
    result = run(lambda a, b: calls.append(a) or {"mass": a, "heat": np.array([a, b, b])})
    assert list(result["outputs"]) == ["mass", "heat[1]", "heat[2]", "heat[3]"]
    assert result.indices("heat").loc["b", "first"] == pytest.approx(2 / 3, abs=1e-6)
    assert len(calls) == 32
    assert run(lambda a, b: (a, 3 * b)).mean("y2").value == pytest.approx(1.5)


def test_a_returned_series_or_dataframe_names_the_outputs():
    assert run(lambda a, b: pd.Series({"mass": a, "lift": 3 * b})).mean("lift").value == pytest.approx(1.5)
    history = run(lambda a, b: pd.DataFrame({"heat": [a, 3 * b], "flow": [b, a]}, index=[0.0, 0.5]))
    assert list(history["outputs"]) == ["heat[1]", "heat[2]", "flow[1]", "flow[2]"]
    assert history.mean("heat[2]").value == pytest.approx(1.5)
    block = run(lambda a, b: pd.DataFrame({"mass": a, "lift": 3 * b}).sort_values("mass"), vectorized=True).runs()
    assert np.allclose(block["lift"], 3 * block["b"])


@pytest.mark.filterwarnings("ignore:unused-approximation")
@pytest.mark.parametrize("coarse", ["coarse.py:f", lambda b: math.exp(3 * b)])
def test_an_approximation_may_take_fewer_inputs_and_the_model_may_not(coarse):
    Path("coarse.py").write_text("import math\ndef f(b):\n    return math.exp(3 * b)")
    keys = {"approximations": {"coarse": {"function": coarse, "cost": 0.05}}, "method": {"surrogate": "none"}}
    result = run(lambda a, b: 0.1 * a + math.exp(3 * b), **keys)
    assert result["runs"]["approximations"]["coarse"] > 32
    assert result.mean().value == pytest.approx(0.05 + math.expm1(3) / 3, rel=0.02)
    with pytest.raises(quadrille.InvalidStudyError, match=r"takes \(b\)"):
        run(lambda b: b, **keys)


def test_advice_is_a_call_and_names_no_file_that_is_gone():
    with pytest.warns(quadrille.QuadrilleWarning) as seen:
        run(lambda a, b: abs(a - 0.3) ** 0.5 + math.sin(14 * a * b), runs=40)
    advice = next(str(each.message) for each in seen if each.message.code == "rough-fit")
    assert "call it again with `runs=80, method={'sampler': 'adaptive'}`" in advice
    assert "study.toml" not in advice


def test_a_vectorized_function_in_a_worker_gets_blocks_and_a_bad_run_fails_alone():
    Path("m.py").write_text(
        "def f(a, b):\n"
        "    print(len(a), file=open('sizes.log', 'a'))\n"
        "    assert a.min() > 1/32\n"
        "    return a + 2*b, a[:, None] * [1, 2, 3]\n"
        "f.vectorized = True\n"
    )
    model = {"block_size": 8, "parallel": 1, "read": {"v": {"length": 3}}}
    with pytest.warns(quadrille.QuadrilleWarning, match="failed-runs"):
        result = run("m.py:f", outputs=["y", "v"], model=model)
    assert sorted(Path("sizes.log").read_text().split()) == ["1"] * 8 + ["8"] * 4
    runs = result.runs().dropna()
    assert len(runs) == 31
    assert np.allclose(runs["v[3]"], 3 * runs["a"])


def test_errors_are_exceptions_with_the_products_message():
    with pytest.raises(quadrille.InvalidStudyError, match="^[^/]*`sd`"):
        run(lambda a: a, {"a": {"dist": "normal", "mean": 0, "sd": -1}})
    with pytest.raises(quadrille.InvalidStudyError, match=r"takes \(a, c\)"):
        run(lambda a, c: a)
    with pytest.raises(quadrille.InvalidStudyError, match="name it by its file"):
        run(lambda a, b: a, model={"timeout": 5})
    with pytest.raises(quadrille.StudyFailedError, match="(?s)runs failed.*--seed.*ZeroDivisionError") as failure:
        run(lambda a, b: a / 0 + len("--seed"))
    assert isinstance(failure.value.__cause__, ZeroDivisionError)


def test_a_warning_points_at_the_call():
    with pytest.warns(quadrille.QuadrilleWarning) as seen:
        run(lambda a, b: math.nan if a < 0.05 else a)
    assert (seen[0].message.code, seen[0].filename) == ("failed-runs", __file__)


def test_stored_runs_are_reused_only_under_a_version():
    for factor in (1, 2):
        with pytest.warns(quadrille.QuadrilleWarning, match="runs-not-kept"):
            assert run(lambda a, b, k=factor: k * a, out="o").mean().value == pytest.approx(factor / 2)
    first = run(lambda a, b: a, out="o", model={"version": "1"})
    assert run(lambda a, b: 1 / 0, out="o", model={"version": "1"})["runs"]["reused"] == 32
    run(lambda a, b: 5 * a, out="o", model={"version": "2"})
    assert first.predict({"a": 0.3, "b": 0.5})["y"][0] == pytest.approx(0.3)


def test_predict_and_whatif_also_from_within_a_model():
    result = run(lambda a, b: a + 2 * b)
    assert list(result.predict(np.array([[0.5, 0.25], [0.25, 0.5]]))["y"]) == pytest.approx([1, 1.25])
    rows = [{"b": 0.25, "a": 0.5}, {"a": 0.25, "b": 0.5}]
    for points in (
        rows,
        rows[:1],
        pd.Series(rows[0]),
        list(pd.DataFrame(rows).itertuples()),
        pd.DataFrame(rows).set_index("a"),
    ):
        assert result.predict(points)["y"].iloc[0] == pytest.approx(1)
    assert result.whatif(a=stats.uniform(0, 0.5)).mean().value == pytest.approx(1.25, abs=1e-4)
    assert result.whatif({"b": {"high": 0.5}}).mean().value == pytest.approx(1, abs=1e-4)
    assert set(result.whatif()["input"]) == {"a", "b"}
    nested = run(lambda a: result.predict([a, 0.5])["y"][0], {"a": (0.2, 0.8)}, runs=8)
    assert nested.mean().value == pytest.approx(1.5, abs=1e-4)


@pytest.mark.filterwarnings("ignore:few-measurements")
def test_correlation_names_and_files_in_the_working_directory():
    normal = {"a": stats.norm(), "b": stats.norm()}
    result = run(lambda a, b: a + b, normal, correlation={"pairs": [("a", "b", 0.5)]}, runs=64)
    assert result.variance().value == pytest.approx(3, rel=0.01)
    assert result.indices().loc["a", "shapley"] == pytest.approx(0.5, abs=0.02)
    Path("loads.csv").write_text("load\n" + "1\n3\n" * 20)
    inputs = {"wall temp": ["1", 'a "b"'], "load": {"dist": "empirical", "data": "loads.csv"}}
    result = run(lambda **given: len(given["wall temp"]) + given["load"], inputs)
    assert result.mean().value == pytest.approx(5, abs=1e-6)
    assert set(result.runs()["wall temp"]) == {"1", 'a "b"'}


@pytest.mark.filterwarnings("ignore::quadrille.QuadrilleWarning")
def test_measurements_are_selected_shifted_and_drawn_together():
    values = stats.norm(10, 1).ppf((np.arange(40) + 0.5) / 40)
    rows = (
        [f"yield,{x},{-x}" for x in values] + [f"ultimate,{x + 50},0" for x in values] + ["yield,99,99", "yield,MM,MM"]
    )
    Path("t.csv").write_text("\n".join(["kind,p,q", *rows]))
    measured = {"data": "t.csv", "where": {"kind": "yield"}, "missing": [99, "MM"]}
    assert run(lambda a: a, {"a": {**measured, "column": "p", "shift": 5}}).mean().value == pytest.approx(15, abs=0.05)
    together = {name: {**measured, "dist": "empirical", "column": name, "joint": True} for name in "pq"}
    runs = run(lambda p, q: p - q, together).runs()
    assert np.allclose(runs["p"], -runs["q"])


def test_a_failure_study_names_its_output():
    normal = {"a": stats.norm(), "b": stats.norm()}
    failure = {"above": {"stress": 4 * math.sqrt(3)}, "allowed": 1e-3}
    result = run(lambda a, b: a + b, normal, correlation={"pairs": [("a", "b", 0.5)]}, failure=failure, runs=60)
    assert result.failure["probability"]["value"] == pytest.approx(stats.norm.sf(4), rel=0.1)
    assert result.failure["verdict"] == "met"


def test_a_study_file_takes_overrides():
    Path("s.toml").write_text(
        "[inputs]\na = { dist = 'uniform', low = 0, high = 1 }\n[model]\ntype = 'formula'\n"
        "outputs = ['y']\nformulas.y = 'a'"
    )
    assert quadrille.run("s.toml", {"a": {"high": 4}}, runs=16).mean().value == pytest.approx(2)
    assert quadrille.command("sample", "s.toml", "--runs", 4).count("\n") == 5


def processes():
    """The state, the parent and the command line of each living process."""
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            state, parent = (folder / "stat").read_text().rpartition(")")[2].split()[:2]
            if state != "Z":
                yield int(folder.name), int(parent), (folder / "cmdline").read_text(errors="replace")
        except OSError:
            continue


def family(pid):
    return [each for child, parent, _ in processes() if parent == pid for each in [child, *family(child)]]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_later_calls_use_the_same_java():
    quadrille.close()
    seen = []
    for _ in range(2):
        run(lambda a, b: a)
        seen.append([pid for pid, parent, line in processes() if parent == os.getpid() and "serve" in line])
    assert seen[0] == seen[1] and len(seen[0]) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(("function", "how"), [("m.f", "SIGINT"), ("'m.py:f'", "SIGINT"), ("'m.py:f'", "SIGKILL")])
def test_an_interruption_leaves_no_process(function, how):
    Path("m.py").write_text("import time\ndef f(a):\n    open('started', 'w')\n    time.sleep(600)\n")
    script = (
        f"import sys; sys.path.append({str(Path(quadrille.__file__).parents[1])!r})\n"
        "import signal, quadrille, m\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"try: quadrille.run({function}, {{'a': (0, 1)}})\nexcept KeyboardInterrupt: print('stopped'); input()"
    )
    with subprocess.Popen([sys.executable, "-uc", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
        deadline = time.monotonic() + 120
        while not Path("started").exists():
            assert client.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
        started = set(family(client.pid))
        client.send_signal(getattr(signal, how))
        assert client.stdout.readline() == (b"stopped\n" if how == "SIGINT" else b"")
        while started & {pid for pid, _, _ in processes()}:
            assert time.monotonic() < deadline
            time.sleep(0.05)
        client.kill()
    assert started
