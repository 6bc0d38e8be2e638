package org.quadrille.surrogates.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

class EnsembleTest {
  private static final List<Input> INPUTS =
      Stream.of("a", "b", "c", "idle")
          .map(name -> new Input(name, new Distribution.Uniform(1, 3)))
          .toList();
  private static final double[][] PROBES = points(500, 1);

  private static double[][] points(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return INPUTS.stream()
        .map(input -> random.doubles(count, 1, 3).toArray())
        .toArray(double[][]::new);
  }

  private static double[] values(double[][] x, ToDoubleFunction<double[]> model) {
    return Arrays.stream(Matrices.transpose(x)).mapToDouble(model).toArray();
  }

  private static Ensemble learn(int runs, int steps, ToDoubleFunction<double[]> model) {
    double[][] x = points(runs, 2);
    return new EnsembleLearner(INPUTS, 3, steps, Workers.SERIAL).learn(x, values(x, model), 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1e-150})
  void followsAKinkAcrossInputsInAnyUnit(double unit) {
    ToDoubleFunction<double[]> model = x -> unit * Math.min(x[0] * x[1], 2 * x[2]);
    assertThat(
            OutOfSample.of(values(PROBES, model), learn(120, 100, model).predict(PROBES))
                .unexplained())
        .isLessThan(3e-4);
  }

  @Test
  void isUnsureNearAJump() {
    double[] deviations =
        learn(120, 60, x -> x[0] > x[1] ? 1 : 0).standardDeviations(PROBES).orElseThrow();
    double near =
        IntStream.range(0, deviations.length)
            .filter(i -> Math.abs(PROBES[0][i] - PROBES[1][i]) < 0.15)
            .mapToDouble(i -> deviations[i])
            .sum();
    assertThat(near / Vectors.sum(deviations)).isGreaterThan(0.8);
  }

  @Test
  void doesNotFollowNoise() {
    Random noise = new Random(4);
    double[] predictions = learn(200, 100, x -> x[0] + 0.3 * noise.nextGaussian()).predict(PROBES);
    assertThat(OutOfSample.of(PROBES[0], predictions).meanSquaredError()).isLessThan(0.3 * 0.3 / 4);
  }

  @Test
  void staysFiniteFarOutsideTheRuns() {
    double[][] far = {{-1e300, 0}, {1e300, 0}, {1e300, 0}, {-5, 0}};
    assertThat(Arrays.stream(learn(40, 30, x -> x[0] * x[1]).predict(far)))
        .allMatch(Double::isFinite);
  }

  @Test
  void aDamagedOrLaterFileIsRefused() {
    Data saved = learn(20, 10, x -> x[0]).save();
    Data member = saved.tables("members").get(0);
    assertThatThrownBy(() -> SavedEnsemble.read(saved.with("version", 2), 4))
        .hasMessageContaining("later release");
    assertThatThrownBy(() -> SavedEnsemble.read(saved, 3)).hasMessageContaining("`features`");
    Map.of("layers", "x", "scaling", 9, "weights", List.of(1))
        .forEach(
            (key, value) ->
                assertThatThrownBy(
                        () ->
                            SavedEnsemble.read(
                                saved.with("members", List.of(member, member.with(key, value))), 4))
                    .isInstanceOf(InvalidStudyException.class)
                    .hasMessageContaining("`" + key + "`"));
  }
}
