package org.quadrille.numerics.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.VarianceShares.Kind;
import org.quadrille.api.method.VarianceShares.Share;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

/** No sampler is installed here, so the points are random. */
class SurrogateIntegralsTest {
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);

  private static List<Input> inputs(int count, Distribution distribution) {
    return IntStream.range(0, count).mapToObj(j -> new Input("x" + j, distribution)).toList();
  }

  private static SurrogateIntegrals exactFit(
      JointDistribution joint, ToDoubleFunction<double[]> model) {
    Predictor predictor =
        new Predictor() {
          @Override
          public double[] predict(double[][] points) {
            return Arrays.stream(Matrices.transpose(points)).mapToDouble(model).toArray();
          }

          @Override
          public Data save() {
            return Data.EMPTY;
          }
        };
    Providers none =
        new Providers() {
          @Override
          public <P extends Provider> P get(Class<P> kind, String id) {
            throw new IllegalArgumentException(id);
          }

          @Override
          public List<String> ids(Class<? extends Provider> kind) {
            return List.of();
          }
        };
    Setup setup =
        new Setup(
            inputs(joint.dimension(), NORMAL),
            Map.of(),
            1,
            3,
            1,
            0.95,
            Options.of(Descriptor.of("x", "x"), Map.of()),
            none,
            Workers.SERIAL);
    double[] values = {-1, 0, 4};
    return new SurrogateIntegrals(setup, joint, predictor, OutOfSample.of(values, values), 1 << 20);
  }

  private static void assertHolds(Estimate estimate, double truth, double halfWidth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(halfWidth);
  }

  private static Estimate index(SurrogateIntegrals integrals, Kind kind, Integer... inputs) {
    return integrals.indices(List.of(new Share(kind, List.of(inputs)))).get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 14})
  void splitsTheVarianceOfIndependentInputs(int count) {
    SurrogateIntegrals integrals =
        exactFit(
            JointDistribution.independent(inputs(count, NORMAL)),
            x -> 3 + 2 * x[0] + x[0] * x[1] + x[0] * x[1] * x[2]);
    assertHolds(integrals.mean(), 3, 0.03);
    assertHolds(integrals.variance(), 6, 0.3);
    assertHolds(index(integrals, Kind.CLOSED, 0), 4.0 / 6, 0.03);
    assertHolds(index(integrals, Kind.CLOSED, 0, 1), 5.0 / 6, 0.03);
    assertHolds(index(integrals, Kind.TOTAL, 1), 2.0 / 6, 0.03);
    assertHolds(index(integrals, Kind.INTERACTION, 0, 1), 1.0 / 6, 0.03);
    assertHolds(index(integrals, Kind.INTERACTION, 0, 1, 2), 1.0 / 6, 0.04);
    List<Estimate> shapley = integrals.shapley().orElseThrow();
    assertHolds(shapley.get(0), (4 + 1 / 2.0 + 1 / 3.0) / 6, 0.03);
    assertHolds(shapley.get(2), 1 / 18.0, 0.03);
    assertHolds(shapley.get(3), 0, 1e-3);
    assertThat(shapley.stream().mapToDouble(Estimate::value).sum()).isCloseTo(1, within(1e-12));
    assertThat(integrals.mainEffect(0, new double[] {-1, 1}))
        .containsExactly(new double[] {1, 5}, within(0.3));
  }

  /**
   * The linear Gaussian case of Iooss and Prieur, "Shapley effects for sensitivity analysis with
   * correlated inputs".
   */
  @Test
  void assumesNoIndependence() {
    SurrogateIntegrals integrals = exactFit(new TwoCorrelated(0.6), x -> x[0] + x[2]);
    assertHolds(index(integrals, Kind.CLOSED, 1), 0.36 / 2, 0.02);
    assertHolds(index(integrals, Kind.TOTAL, 1), 0, 1e-3);
    assertHolds(index(integrals, Kind.TOTAL, 0), 0.64 / 2, 0.02);
    assertHolds(index(integrals, Kind.TOTAL, 2), 0.5, 0.02);
    assertHolds(integrals.shapley().orElseThrow().get(1), 0.36 / 4, 0.02);
    assertThat(integrals.mainEffect(1, new double[] {2})[0]).isCloseTo(1.2, within(0.1));
  }

  @Property(seed = "1", tries = 20)
  void tabulatedQuantilesAgreeWithTheExactOnes(
      @ForAll @DoubleRange(min = 0.2, max = 9) double shape) {
    double[] probabilities = new Random(1).doubles(500).toArray();
    for (Distribution distribution :
        List.of(
            new Distribution.Weibull(shape, 2),
            new Distribution.Integers(0, (long) (300 * shape)))) {
      Marginal marginal = Marginal.of(distribution);
      double spread = marginal.quantile(0.75) - marginal.quantile(0.25);
      assertThat(new Quantiles(marginal).at(probabilities))
          .containsExactly(
              Arrays.stream(probabilities).map(marginal::quantile).toArray(),
              within(2e-6 * spread));
    }
  }

  /** Three normal inputs, of which the first two are correlated. */
  private record TwoCorrelated(double rho) implements JointDistribution {
    @Override
    public List<List<Integer>> blocks() {
      return List.of(List.of(0, 1), List.of(2));
    }

    @Override
    public double[][] points(double[][] unit) {
      double[][] x = JointDistribution.independent(inputs(3, NORMAL)).points(unit);
      x[1] = Vectors.plus(Vectors.times(rho, x[0]), Math.sqrt(1 - rho * rho), x[1]);
      return x;
    }

    @Override
    public double[][] given(int input, double value, double[][] unit) {
      return moved(points(unit), input, Vectors.filled(unit[0].length, value));
    }

    @Override
    public Pair pair(double[][] a, double[][] b) {
      double[][] first = points(a);
      return kept -> {
        double[][] x = points(b);
        if (kept.get(0) != kept.get(1)) {
          int input = kept.nextSetBit(0);
          moved(x, input, first[input]);
        }
        kept.stream().forEach(j -> x[j] = first[j]);
        return x;
      };
    }

    private double[][] moved(double[][] x, int input, double[] values) {
      x[1 - input] = Vectors.plus(x[1 - input], rho, Vectors.minus(values, x[input]));
      x[input] = values;
      return x;
    }
  }
}
