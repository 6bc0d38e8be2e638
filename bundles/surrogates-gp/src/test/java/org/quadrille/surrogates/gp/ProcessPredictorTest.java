package org.quadrille.surrogates.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.surrogates.gp.kernels.BuiltInKernels;

class ProcessPredictorTest {
  private static final List<Input> INPUTS =
      List.of(
          new Input("a", new Distribution.Uniform(0, 1)),
          new Input("b", new Distribution.LogNormal(0, 1)));

  /** Format 1, as the first release wrote it. Every later release must read it. */
  private static final Data SAVED =
      Data.EMPTY
          .with("format", 1)
          .with("kernel", "squared-exponential")
          .with(
              "inputs",
              List.of(
                  Map.of("warp", "none", "centre", 0.5, "spread", 0.25),
                  Map.of("warp", "log", "centre", 0, "spread", 1)))
          .with("directions", new double[][] {{0.6, 0.8}})
          .with("scales", new double[] {0.5})
          .with("centres", new double[][] {{0.7, -0.3}})
          .with("weights", new double[] {1, -2})
          .with("constant", 0.25)
          .with("offset", 10)
          .with("unit", 4);

  @Test
  void theFirstFormatPredictsWhatItSays() {
    ProcessPredictor predictor = ProcessPredictor.restore(SAVED, INPUTS, new BuiltInKernels());
    // Both coordinates are 1 here, so the point lies on the first centre.
    assertThat(predictor.predict(new double[][] {{0.75}, {Math.E}}))
        .containsExactly(new double[] {10 + 4 * (1.25 - 2 * Math.exp(-0.5))}, within(1e-12));
    assertThat(ProcessPredictor.restore(predictor.save(), INPUTS, new BuiltInKernels()).save())
        .isEqualTo(predictor.save());
  }

  @Test
  void damagedDataIsRefusedByName() {
    Map.of(
            "weights",
            new double[] {1, Double.NaN},
            "scales",
            new double[] {1, 1},
            "centres",
            new double[][] {{1}},
            "directions",
            new double[][] {{1}},
            "kernel",
            "cubic",
            "inputs",
            List.of())
        .forEach(
            (key, value) ->
                assertThatThrownBy(
                        () ->
                            ProcessPredictor.restore(
                                SAVED.with(key, value), INPUTS, new BuiltInKernels()))
                    .isInstanceOf(InvalidStudyException.class)
                    .hasMessageContaining("`" + key + "`"));
  }

  @Test
  void aLaterFormatIsRefused() {
    assertThatThrownBy(
            () -> ProcessPredictor.restore(SAVED.with("format", 2), INPUTS, new BuiltInKernels()))
        .hasMessageContaining("later release");
  }
}
