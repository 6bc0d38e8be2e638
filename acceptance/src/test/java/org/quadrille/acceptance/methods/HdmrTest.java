package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.methods.Models.RANDOM;
import static org.quadrille.acceptance.methods.Models.codes;
import static org.quadrille.acceptance.methods.Models.cube;
import static org.quadrille.acceptance.methods.Models.inputs;
import static org.quadrille.acceptance.methods.Models.run;
import static org.quadrille.acceptance.methods.Models.y;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.StudyBuilder;

class HdmrTest {
  private static final Selection HDMR = Selection.of("hdmr").with("order", 3);

  /** Its components have the variances 1/3, 1/9 and 1/27, which add up to 13/27. */
  private static StudyBuilder nested(double offset, Selection hdmr) {
    return inputs(3, new Distribution.Uniform(-1, 1))
        .model("y", x -> offset + x[0] + x[0] * x[1] + x[0] * x[1] * x[2])
        .runs(200)
        .sampler(RANDOM)
        .surrogate(hdmr.with("degree", 2));
  }

  private static StudyBuilder ozone(Selection hdmr) {
    return inputs(4, new Distribution.Uniform(0.2, 1.2))
        .model(
            "y",
            z -> {
              double r = z[1] * Math.sqrt(z[0] * z[3]);
              return r * z[2] / (5 * r + z[2] + 2 * z[2] * z[2]);
            })
        .runs(500)
        .sampler(RANDOM)
        .surrogate(hdmr);
  }

  @ParameterizedTest
  @CsvSource({"sample-orthonormal, 5", "orthonormal, 5", "sample-orthonormal, 1e9"})
  void aPolynomialsMeanAndIndicesAreThoseOfTheDistributionsAndNotOfTheSample(
      String basis, double offset) {
    OutputResult y = y(nested(offset, HDMR.with("basis", basis)));
    assertThat(y.mean().value()).isCloseTo(offset, within(1e-6));
    assertThat(y.variance().value()).isCloseTo(13.0 / 27, within(1e-6));
    assertThat(y.indices().total().get("x2").value()).isCloseTo(4.0 / 13, within(1e-6));
    List<Data> byOrder = y.details().table("surrogate").tables("index_by_order");
    assertThat(byOrder.stream().mapToDouble(index -> index.number("value")).toArray())
        .containsExactly(new double[] {9.0 / 13, 3.0 / 13, 1.0 / 13}, within(1e-6));
  }

  @Test
  void theComponentFunctionsCanBePlotted() {
    List<Data> components = y(nested(5, HDMR)).details().table("surrogate").tables("components");
    Data line = components.get(0);
    assertThat(line.numbers("values")).containsExactly(line.matrix("at")[0], within(1e-6));
    Data saddle = components.get(1);
    double[][] at = saddle.matrix("at");
    assertThat(saddle.asMap().get("inputs")).isEqualTo(List.of("x1", "x2"));
    assertThat(saddle.numbers("values")[1]).isCloseTo(at[0][0] * at[1][1], within(1e-6));
  }

  @Test
  void theSafeguardedRatioConvergesWithAFallingResidual() {
    Result result = run(ozone(HDMR));
    Data fit = result.output("y").details().table("surrogate");
    assertThat(fit.integer("terms")).isEqualTo(174);
    assertThat(codes(result)).isEmpty();
    assertThat(result.output("y").indices().first().get("x2").value())
        .isCloseTo(0.37856, within(0.005));
    double[] residuals = fit.tables("iterations").get(0).numbers("residual");
    assertThat(Arrays.stream(residuals).map(residual -> -(float) residual).toArray()).isSorted();
    assertThat(residuals[residuals.length - 1]).isBetween(1e-6, 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"correlation", "ratio-published"})
  void aPublishedIterationThatFailsSaysSoAndKeepsItsBestStep(String rule) {
    Result result = run(ozone(HDMR.with("coefficients", rule)));
    assertThat(codes(result)).contains("not-converged");
    Data history = result.output("y").details().table("surrogate").tables("iterations").get(0);
    assertThat(history.integer("kept_step")).isLessThan(history.integer("steps"));
  }

  @Test
  void withManyRunsCorrelationConvergesAndBeatsDirect() {
    Result correlation = run(nested(5, HDMR.with("coefficients", "correlation")).runs(3000));
    assertThat(codes(correlation)).isEmpty();
    assertThat(correlation.output("y").q2()).isBetween(0.999, 1.0);
    assertThat(y(nested(5, HDMR.with("coefficients", "direct")).runs(3000)).q2())
        .isBetween(0.9, 0.995);
  }

  @Test
  void controlOrderFitsTheLastOrderOnTheResidual() {
    OutputResult y = y(ozone(HDMR.with("control_order", 2)));
    assertThat(y.details().table("surrogate").tables("iterations")).hasSize(2);
    assertThat(y.q2()).isBetween(0.99, 0.99999);
  }

  @Test
  void moreTermsThanRunsAreRefused() {
    assertThatThrownBy(() -> run(ozone(HDMR).runs(100)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("174 terms", "at least 176");
  }

  @Test
  void discreteInputsAndAConstantOutputGetExactAnswers() {
    StudyBuilder dice = inputs(2, new Distribution.Integers(1, 3)).model("y", x -> x[0] * x[1]);
    assertThat(y(dice.sampler(RANDOM).surrogate(HDMR)).mean().value()).isCloseTo(4, within(1e-6));
    assertThat(codes(run(cube(2, x -> 0.1).surrogate(HDMR)))).containsExactly("constant-output");
  }
}
