import math
import re
import shutil
import subprocess
import sys
import zipfile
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
      </ModelVariables><ModelStructure><Outputs><Unknown index="3"/></Outputs></ModelStructure>
      </fmiModelDescription>""",
    3: f"""<fmiModelDescription fmiVersion="3.0" modelName="decay" instantiationToken="1">
      <CoSimulation modelIdentifier="decay"/><ModelVariables>
        <Float64 name="k" valueReference="0" {PARAMETER} start="1"/>
        <Float64 name="tank.x0" valueReference="1" {PARAMETER} start="1"/>
        <Float64 name="y" valueReference="2" causality="output"/>
        <Int32 name="gain" valueReference="3" {PARAMETER} start="1"/>
        <String name="layout" valueReference="4" {PARAMETER}><Start value="single"/></String>
      </ModelVariables><ModelStructure><Output valueReference="2"/></ModelStructure></fmiModelDescription>""",
}


@pytest.fixture(scope="module", params=[2, 3])
def model(request, tmp_path_factory):
    version, folder = request.param, tmp_path_factory.mktemp("fmu")
    source = Path(__file__).with_name("decay.c").read_text()
    # FMPy looks up every function of the standard; those that the model has no use for do nothing.
    header = (Path(fmpy.__file__).parent / f"c-code/fmi{version}Functions.h").read_text()
    others = set(re.findall(rf"#define (fmi{version}\w+) +fmi\dFullName", header)) - set(re.findall(r"\w+", source))
    (folder / "all.c").write_text(source + "".join(f"int {name}(void) {{ return 0; }}\n" for name in others))
    subprocess.run(["gcc", "-shared", "-fPIC", f"-DFMI={version}", "all.c", "-o", "so", "-lm"], cwd=folder, check=True)
    with zipfile.ZipFile(folder / "decay.fmu", "w") as fmu:
        fmu.writestr("modelDescription.xml", DESCRIPTIONS[version])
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
        ({"k": (0, 1)}, {"stop_time": None}, "needs a `stop_time`"),
    ],
)
def test_a_mistake_is_refused_with_the_fmus_own_names(model, inputs, keys, message):
    with pytest.raises(quadrille.InvalidStudyError, match=message):
        quadrille.run(inputs=inputs, model={**model, **keys})
