package org.quadrille.surrogates.gp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

class RidgeScreenTest {
  private static boolean admits(
      Distribution distribution, double error, ToDoubleFunction<double[]> fit) {
    Marginal marginal = Marginal.of(distribution);
    Random random = new Random(1);
    double[][] runs = new double[6][];
    Arrays.setAll(runs, j -> random.doubles(100).map(marginal::quantile).toArray());
    List<Input> inputs =
        IntStream.range(0, 6).mapToObj(j -> new Input("x" + j, distribution)).toList();
    Predictor predictor =
        new Predictor() {
          @Override
          public double[] predict(double[][] points) {
            return Arrays.stream(Matrices.transpose(points)).mapToDouble(fit).toArray();
          }

          @Override
          public Data save() {
            return Data.EMPTY;
          }
        };
    return new RidgeScreen(inputs, runs).admits(predictor, error, 2);
  }

  @Test
  void aRidgePassesAtAnyScale() {
    Distribution unit = new Distribution.Uniform(0, 1);
    assertThat(admits(unit, 1e-4, x -> 1e200 * Math.sin(Vectors.sum(x)) * x[0])).isTrue();
    assertThat(admits(unit, 1e-4, x -> 1e-200 * Math.sin(Vectors.sum(x)) * x[0])).isTrue();
  }

  @Test
  void aProductOfLognormalsIsARidgeInTheirLogarithms() {
    assertThat(
            admits(new Distribution.LogNormal(0, 1), 1e-4, x -> x[0] * x[1] * x[2] / (x[3] * x[4])))
        .isTrue();
  }

  @Test
  void aModelOfManyDirectionsPassesOnlyWhileItsFitIsPoor() {
    Distribution normal = new Distribution.Normal(0, 1);
    assertThat(admits(normal, 1e-2, x -> Vectors.dot(x, x))).isFalse();
    assertThat(admits(normal, 0.3, x -> Vectors.dot(x, x))).isTrue();
  }

  @Test
  void discreteInputsStayOnTheirValues() {
    assertThat(
            admits(
                new Distribution.Integers(0, 3),
                1e-4,
                x -> Vectors.sum(x) % 1 == 0 ? Vectors.sum(x) : Double.NaN))
        .isTrue();
  }

  @Test
  void theAllowanceEndsWhereASearchWouldBeDearOrHopeless() {
    assertThat(RidgeCandidate.affordableOutputs(500, 50, 0)).isBetween(1, 20);
    assertThat(RidgeCandidate.affordableOutputs(2048, 100, 0)).isEqualTo(1);
    assertThat(RidgeCandidate.affordableOutputs(2048, 300, 0)).isZero();
    assertThat(RidgeCandidate.affordableOutputs(60, 100, 0)).isZero();
    assertThat(RidgeCandidate.affordableOutputs(2048, 10, 100_000_000)).isZero();
  }
}
