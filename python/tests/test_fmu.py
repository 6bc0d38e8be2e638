import math
import re
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from hashlib import sha256
from pathlib import Path

import pytest
import quadrille

fmpy = pytest.importorskip("fmpy")
pytestmark = pytest.mark.skipif(sys.platform != "linux" or not shutil.which("gcc"), reason="needs gcc on Linux")

PARAMETER = 'causality="parameter" variability="fixed"'
DESCRIPTIONS = {
    2: f"""<fmiModelDescription fmiVersion="2.0" modelName="decay" guid="1"><CoSimulation modelIdentifier="decay"/>
      <ModelVariables>
        <ScalarVariable name="k" valueReference="0" {PARAMETER}><Real start="1"/></ScalarVariable>
        <ScalarVariable name="tank.x0" valueReference="1" {PARAMETER}><Real start="1"/></ScalarVariable>
        <ScalarVariable name="y" valueReference="2" causality="output"><Real/></ScalarVariable>
        <ScalarVariable name="gain" valueReference="3" {PARAMETER}><Integer start="1"/></ScalarVariable>
        <ScalarVariable name="layout" valueReference="4" {PARAMETER}><String start="single"/></ScalarVariable>
        <ScalarVariable name="ticks" valueReference="5" variability="discrete"><Integer/></ScalarVariable>
        <ScalarVariable name="last" valueReference="6" {PARAMETER}><Real start="1e9"/></ScalarVariable>
      </ModelVariables><ModelStructure><Outputs><Unknown index="3"/></Outputs></ModelStructure>
      </fmiModelDescription>""",
    3: f"""<fmiModelDescription fmiVersion="3.0" modelName="decay" instantiationToken="1">
      <CoSimulation modelIdentifier="decay"/><ModelVariables>
        <Float64 name="k" valueReference="0" {PARAMETER} start="1"/>
        <Float64 name="tank.x0" valueReference="1" {PARAMETER} start="1"/>
        <Float64 name="y" valueReference="2" causality="output"/>
        <Int32 name="gain" valueReference="3" {PARAMETER} start="1"/>
        <String name="layout" valueReference="4" {PARAMETER}><Start value="single"/></String>
        <Float64 name="soc" valueReference="7" {PARAMETER} start="1 2 3 4">
          <Dimension valueReference="8"/><Dimension start="2"/></Float64>
        <UInt64 name="cells" valueReference="8" causality="structuralParameter" variability="fixed" start="2"/>
        <Int8 name="small" valueReference="9" {PARAMETER} start="1"/>
        <Boolean name="on" valueReference="10" {PARAMETER} start="true"/>
      </ModelVariables><ModelStructure><Output valueReference="2"/></ModelStructure></fmiModelDescription>""",
}
EXCHANGE = (
    DESCRIPTIONS[2]
    .replace("CoSimulation", "ModelExchange")
    .replace("</Outputs>", '</Outputs><Derivatives><Unknown index="3"/></Derivatives>')
)
# From 0.3.22 on, FMPy records a step of model exchange only once `step_finished` has let it go on.
LATE_RECORDING = """
import fmpy.simulation
simulate = fmpy.simulation.simulateME

def late(*arguments):
    *first, finished, validate, set_stop_time = arguments

    def before_recording(time, recorder):
        rows = [row for row in recorder.rows if row[0] == time]
        del recorder.rows[len(recorder.rows) - len(rows) :]
        return finished(time, recorder) and not recorder.rows.extend(rows)

    return simulate(*first, before_recording, validate, set_stop_time)

fmpy.simulation.simulateME = late
"""


@pytest.fixture(scope="module", params=[2, 3])
def model(request, tmp_path_factory):
    return build(request.param, DESCRIPTIONS[request.param], tmp_path_factory.mktemp("fmu"))


def build(version, description, folder):
    source = Path(__file__).with_name("decay.c").read_text()
    # FMPy looks up every function of the standard; those that the model has no use for do nothing.
    header = (Path(fmpy.__file__).parent / f"c-code/fmi{version}Functions.h").read_text()
    others = set(re.findall(rf"#define (fmi{version}\w+) +fmi\dFullName", header)) - set(re.findall(r"\w+", source))
    (folder / "all.c").write_text(source + "".join(f"int {name}(void) {{ return 0; }}\n" for name in others))
    subprocess.run(["gcc", "-shared", "-fPIC", f"-DFMI={version}", "all.c", "-o", "so", "-lm"], cwd=folder, check=True)
    with zipfile.ZipFile(folder / "decay.fmu", "w") as fmu:
        fmu.writestr("modelDescription.xml", description)
        fmu.write(folder / "so", f"binaries/{fmpy.platform if version == 2 else fmpy.platform_tuple}/decay.so")
    # The step does not divide the time.
    return {"type": "fmu", "file": folder / "decay.fmu", "stop_time": 2, "step": 0.6, "outputs": ["y"], "parallel": 1}


def test_the_final_value_is_the_closed_form(model):
    inputs = {"k": (0.5, 1.5), "tank.x0": 3.5, "gain": 2, "layout": ["single", "twin"]}
    runs = quadrille.run(inputs=inputs, model=model, runs=16, seed=1).runs()
    for k, layout, y in zip(runs["k"], runs["layout"], runs["y"]):
        assert y == pytest.approx((14 if layout == "twin" else 7) * math.exp(-2 * k), rel=1e-12)
    assert set(runs["layout"]) == {"single", "twin"}


def test_a_series_has_a_value_at_each_step(model):
    keys = {**model, "series": ["y"], "outputs": ["y", "average"], "formulas": {"average": "mean(y)"}}
    result = quadrille.run(inputs={"k": 1, "tank.x0.start": (0, 2)}, model=keys, runs=16, seed=1)
    expected = [math.exp(-0.5 * i) for i in range(5)]
    assert [result.mean(name).value for name in result["series"]["y"]["elements"]] == pytest.approx(expected)
    assert result.mean("average").value == pytest.approx(sum(expected) / 5)


@pytest.mark.parametrize("name", ["k", "tank.x0"])
def test_an_error_or_a_discarded_step_fails_that_run(model, name):
    with pytest.warns(quadrille.QuadrilleWarning, match="(?s)failed-runs.*(DoStep|discarded)"):
        result = quadrille.run(inputs={name: (-1, 15)}, model=model, runs=16, seed=1)
    assert result["runs"]["failed"] == 1


@pytest.mark.parametrize(
    ("inputs", "keys", "message"),
    [
        ({"x0": (0, 1)}, {}, "no parameter or start value `x0` to set; it has k, tank.x0, gain"),
        ({"k": (0, 1)}, {"outputs": ["z"]}, "no numeric variable `z`; it has y, k"),
        ({"k": (0, 1)}, {"series": ["k"]}, "name the input `k.start`"),
        ({"gain": (0, 9)}, {}, "`gain` is of the type Int"),
        ({"gain": {"dist": "integer", "low": 0, "high": 2**31}}, {}, "to 2147483647, and cannot be 2147483648"),
        ({"k": (0, 1)}, {"stop_time": None}, "needs a `stop_time`"),
    ],
)
def test_a_mistake_is_refused_with_the_fmus_own_names(model, inputs, keys, message):
    with pytest.raises(quadrille.InvalidStudyError, match=message):
        quadrille.run(inputs=inputs, model={**model, **keys})


def once(model, inputs, **keys):
    """The outputs of one run, in order."""
    result = quadrille.run(
        inputs={"gain": {"dist": "integer", "low": 1, "high": 2}, **inputs}, model=model | keys, runs=8, seed=1
    )
    runs = result.runs()
    return list(runs[runs["gain"] == 1].iloc[0][list(result["outputs"])])


@pytest.mark.parametrize("late", [False, True])
def test_model_exchange_gives_the_value_at_the_end(tmp_path, late):
    python = tmp_path / "python"
    (tmp_path / "sitecustomize.py").write_text(LATE_RECORDING if late else "")
    python.write_text(f'#!/bin/sh\nPYTHONPATH="{tmp_path}" exec "{sys.executable}" "$@"')
    python.chmod(0o755)
    found = once(build(2, EXCHANGE, tmp_path), {}, stop_time=0.9, step=0.1, python=python)
    assert found == pytest.approx([math.exp(-0.9)], rel=1e-3)


def test_model_exchange_ends_with_a_step_whose_multiples_are_rounded(tmp_path):
    found = once(build(2, EXCHANGE, tmp_path), {"k": 1 / 3600}, stop_time=3600, step=None, timeout=30)
    assert found == pytest.approx([math.exp(-1)], rel=1e-3)


def test_model_exchange_from_a_start_that_is_no_multiple_of_the_step(tmp_path):
    late_start = EXCHANGE.replace("<ModelVariables>", '<DefaultExperiment startTime="0.25"/><ModelVariables>')
    found = once(build(2, late_start, tmp_path), {}, stop_time=2.25, step=1, series=["y"])
    assert found == pytest.approx([1, math.exp(-1), math.exp(-2)], rel=1e-3)


def test_an_fmu_that_ends_itself_gives_the_values_after_its_last_event(tmp_path):
    found = once(
        build(2, EXCHANGE, tmp_path), {"last": 2}, stop_time=3, step=1, series=["ticks"], outputs=["y", "ticks"]
    )
    assert found == pytest.approx([math.exp(-2), 0, 1, 2, 2], rel=1e-3)


@pytest.mark.parametrize("description", [DESCRIPTIONS[2], EXCHANGE], ids=["co-simulation", "exchange"])
def test_a_discrete_series_is_held(tmp_path, description):
    keys = {"step": 1, "outputs": ["ticks"], "read": {"ticks": {"length": 5}}}
    assert once(build(2, description, tmp_path), {}, **keys) == [0, 0, 1, 1, 2]


def test_an_arrays_element_is_set_and_the_others_keep_their_start(tmp_path):
    found = once(build(3, DESCRIPTIONS[3], tmp_path), {"soc[2,1]": 7})
    assert found == pytest.approx([math.exp(-2) + 4721])


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"cells": 3}, "structural parameter"),
        ({"small": 200}, "Int8, from -128 to 127, and cannot be 200"),
        ({"on": 2}, "from 0 to 1"),
        ({"soc": 1}, r"it has .*soc\[1,1\]"),
    ],
)
def test_what_fmi_3_cannot_set_is_refused(tmp_path, inputs, message):
    with pytest.raises(quadrille.InvalidStudyError, match=message):
        once(build(3, DESCRIPTIONS[3], tmp_path), inputs)


@pytest.mark.parametrize(
    ("description", "keys", "touched"),
    [(DESCRIPTIONS[2], {"series": ["y"]}, False), (DESCRIPTIONS[2], {"series": ["ticks"]}, True), (EXCHANGE, {}, True)],
    ids=["co-simulation", "discrete", "exchange"],
)
def test_only_runs_that_release_1_0_could_get_wrong_are_stored_apart(tmp_path, description, keys, touched):
    """The fingerprint is worked out here as that release did."""
    model = build(2, description, tmp_path) | keys
    quadrille.run(inputs={"k": (0, 1)}, model=model, runs=8, seed=1, out="o")
    series = keys.get("series", [])
    readings = list(dict.fromkeys(["y", *series]))
    parts = ["fmu", "", "", sha256(model["file"].read_bytes()).hexdigest()]
    parts += [f"{{lengths={{}}, series=[{', '.join(series)}], step=0.6, stop_time=2.0}}", *readings]
    declared = sha256("".join(f"{len(part)}:{part}" for part in parts).encode()).hexdigest()
    shapes = " ".join("5" if name in series else "1" for name in readings)
    with closing(sqlite3.connect("o/runs.sqlite")) as store:
        ((stored,),) = store.execute("SELECT fingerprint FROM models")
    assert (stored != sha256(f"k\0\0{declared} {shapes}".encode()).hexdigest()[:32]) == touched
