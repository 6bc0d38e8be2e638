package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.statistics.Seeds;

/** What few measurements add to an interval does not depend on how the model gives its output. */
class MeasuredIntervalsTest {
  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  /** The quantiles of a distribution, shuffled. */
  private void sample(Distribution distribution, int count) {
    shell.write(
        "m.csv",
        Arrays.stream(Seeds.permutation(count, 3))
            .mapToObj(i -> Marginal.of(distribution).quantile((i + 0.5) / count) + "\n")
            .collect(Collectors.joining("", "v\n", "")));
  }

  @ParameterizedTest
  @CsvSource({
    "tanh((v + w - 100)/10) - tanh(5.3), 100, [failure]%nabove = { y = 0 }",
    "exp((v + w - 100)/10) - exp(5.3), 64, [limits]%ny = 0"
  })
  void aRisingFunctionOfTheOutputLeavesTheUpperEndAsItIs(String formula, int runs, String limit) {
    sample(new Distribution.Normal(100, 10), 30);
    shell.write(
        "s.toml",
        Studies.of("v = { data = 'm.csv' }\nw = { dist = 'normal', mean = 0, sd = 2 }", formula)
            + limit.formatted());
    Result result = shell.run("run", "s.toml", "--runs=" + runs).result();
    Estimate wide =
        result
            .failure()
            .map(Failure::probability)
            .orElseGet(
                () -> result.output("y").details().table("measurements").estimate("exceedance"));
    // The model v + w - 153 gives 5.2e-3.
    assertThat(wide.high()).isBetween(4e-3, 7e-3);
  }

  @Test
  void aModelThatIsFlatAsFarAsTheFitReachesIsNotMetForThat() {
    sample(new Distribution.Normal(100, 10), 20);
    shell.write(
        "s.toml",
        Studies.of("v = { data = 'm.csv' }", "max(0, v - 160)")
            + "[failure]\nabove = { y = 2 }\nallowed = 1e-3");
    Estimate flat =
        shell.run("run", "s.toml", "--runs=40").result().failure().orElseThrow().probability();
    Estimate straight =
        shell
            .run("run", "s.toml", "--runs=40", "--set=model.formulas.y='v - 160'")
            .result()
            .failure()
            .orElseThrow()
            .probability();

    assertThat(straight.high()).isGreaterThan(1e-3);
    assertThat(flat.high()).isBetween(0.8 * straight.high(), 3 * straight.high());
  }

  @Test
  void theVarianceAndTheQuantilesAllowForTheMeasurementsToo() {
    sample(new Distribution.Normal(100, 10), 50);
    shell.write(
        "s.toml", Studies.of("a = { data = 'm.csv', dist = 'normal' }", "a").replace("256", "48"));
    Data wide = shell.run("run", "s.toml").result().output("y").details().table("measurements");
    // By the chi-square distribution, 69 and 154; by the noncentral t distribution, 112.7 and
    // 121.5.
    assertThat(wide.estimate("variance").low()).isBetween(60.0, 76.0);
    assertThat(wide.estimate("variance").high()).isBetween(135.0, 175.0);
    assertThat(wide.table("quantiles").estimate("0.95").low()).isBetween(111.8, 113.8);
    assertThat(wide.table("quantiles").estimate("0.95").high()).isBetween(120.0, 123.0);
  }

  @Test
  void theTableOfManyOutputsAllowsForTheMeasurementsToo() {
    shell.write(
        "s.toml",
        """
        seed = 1
        runs = 64
        limits = { a = 12 }
        inputs.x = { dist = 'normal', mean = 10, sd = 1, measurements = 10 }
        [model]
        type = 'formula'
        outputs = ['a', 'b', 'c', 'd', 'e', 'f', 'g']
        formulas = { a = 'x', b = 'x', c = 'x', d = 'x', e = 'x', f = 'x', g = 'x' }
        """);
    // Student's t of 9 degrees of freedom, over the root of 10.
    assertThat(shell.run("run", "s.toml").out())
        .containsPattern("\\n  a +10.0 ± 0.[78] .*\\[0, 0.[12]");
  }

  @Test
  void theAlternativesOfTwoLevelsHaveNoValuesBetweenThem() {
    shell.write(
        "s.toml",
        Studies.of(
            "a = { dist = 'choice', values = [10, 15], weights = [2, 1], measurements = 200 }\nb = "
                + Studies.UNIT,
            "a + b/100"));
    Estimate variance =
        shell
            .run("run", "s.toml")
            .result()
            .output("y")
            .details()
            .table("measurements")
            .estimate("variance");
    // 25 p (1 - p), for p between 0.27 and 0.40.
    assertThat(variance.low()).isBetween(4.75, 5.1);
    assertThat(variance.high()).isBetween(5.85, 6.15);
  }

  @Test
  void theNoiseOfAStochasticModelIsNoEffectOfTheMeasurements() {
    sample(new Distribution.Normal(0, 1), 30);
    shell.write(
        "m.py", "import random\ndef f(v, seed): return v + random.Random(seed).gauss(0, 3)");
    shell.write(
        "s.toml",
        "runs = 3000\nseed = 1\n[inputs]\nv = { data = 'm.csv', dist = 'normal' }\n[model]\ntype = 'python'\nfunction = 'm.py:f'\noutputs = ['y']\n[failure]\nabove = { y = 7.35 }\n[method]\nreliability = 'importance'");
    Data details =
        shell
            .run("run", "s.toml", "--json")
            .json()
            .table("failure")
            .table("details")
            .table("measurements");
    Estimate wide = details.estimate("probability");
    Estimate own = details.estimate("if_fits_are_exact");
    // The posterior of the mean and the sd gives 0.73 and 1.48 times the probability.
    double down =
        Math.pow(Math.log(wide.low() / own.value()), 2)
            - Math.pow(Math.log(own.low() / own.value()), 2);
    double up =
        Math.pow(wide.high() / own.value() - 1, 2) - Math.pow(own.high() / own.value() - 1, 2);
    assertThat(Math.exp(-Math.sqrt(down))).isBetween(0.6, 0.85);
    assertThat(1 + Math.sqrt(up)).isBetween(1.25, 1.8);
  }
}
