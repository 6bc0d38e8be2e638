package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.formats.json.Json;

/** The examples with real solvers, against what their equations give. */
class SimulatorExamplesTest {
  private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theBeamBendsAsTheTextbookSays() {
    Installed.program("python3");
    Shell.Ended checked = new Shell(folder).run("check", EXAMPLES + "/beam/beam.toml", "--json");
    Data trial = Json.read(checked.out()).table("trial");
    Data at = trial.table("inputs");
    double deflection =
        5
            * at.number("p")
            * Math.pow(at.number("L"), 4)
            / (32 * at.number("E") * at.number("b") * Math.pow(at.number("h"), 3));
    assertThat(trial.table("outputs").number("deflection"))
        .isCloseTo(deflection, withinPercentage(0.01));
    assertThat(Path.of(trial.text("folder"), "run.stdout")).content().contains("deflection = ");
  }

  @Test
  void ngspiceAgreesWithTheFiltersTransferFunction() {
    Installed.program("ngspice");
    Shell shell = new Shell(folder);
    Result result =
        shell
            .run(
                "run",
                EXAMPLES + "/filter/filter.toml",
                "--runs",
                "24",
                "--set",
                "model.outputs=[\"peak\", \"ideal\", \"step\"]",
                "--set",
                "limits={}",
                "--set",
                "model.formulas.q=\"sqrt(R1*R2*C1/C2)/(R1 + R2)\"",
                "--set",
                "model.formulas.ideal=\"20*log(q/sqrt(1 - 1/(4*q^2)))/log(10)\"")
            .result();
    assertThat(result.runs().failed()).isZero();
    assertThat(result.output("peak").mean().value())
        .isCloseTo(result.output("ideal").mean().value(), withinPercentage(0.2));
    assertThat(result.output("step[8]").mean().value()).isCloseTo(1, withinPercentage(1));
  }

  @Test
  void calculixFailsAsOftenAsTheTripodsClosedForm() {
    Installed.program("ccx");
    Shell shell = new Shell(folder);
    String study = EXAMPLES + "/tripod/tripod.toml";
    Data solved = shell.run("run", study, "--runs", "32", "--json").json().table("failure");
    Data sampled =
        shell
            .run(
                "run",
                study,
                "--runs",
                "100000",
                "--json",
                "--out",
                "closed",
                "--set",
                "method.surrogate=none",
                "--set",
                "model={type='formula', outputs=['use'], formulas={use='(snow/2.4 + wind/0.9)/area/fy'}}")
            .json()
            .table("failure");
    assertThat(solved.text("verdict")).isEqualTo("met");
    assertThat(solved.table("probability").number("value"))
        .isCloseTo(sampled.table("probability").number("value"), withinPercentage(5));
    Data exact = solved.table("details").table("measurements").table("if_fits_are_exact");
    assertThat(solved.table("probability").number("high"))
        .isGreaterThan(1.5 * exact.number("high"));
  }

  @Test
  void theSizedTripodIsJustSafeByItsClosedForm() {
    Installed.program("ccx");
    Shell shell = new Shell(folder);
    Data sized = shell.run("run", EXAMPLES + "/tripod/sizing.toml", "--json").json();
    Data sampled =
        shell
            .run(
                "run",
                EXAMPLES + "/tripod/tripod.toml",
                "--runs=100000",
                "--json",
                "--set=inputs.area.mean=" + sized.table("optimize").table("design").number("area"),
                "--set=method.surrogate=none",
                "--set=model={type='formula', outputs=['use'], formulas={use='(snow/2.4 + wind/0.9)/area/fy'}}")
            .json()
            .table("failure");
    assertThat(sized.table("optimize").text("verdict")).isEqualTo("met");
    assertThat(sized.table("failure").table("probability").number("value"))
        .isCloseTo(sampled.table("probability").number("value"), withinPercentage(8));
    assertThat(sampled.table("probability").number("high")).isBetween(7e-5, 1.1e-4);
  }
}
