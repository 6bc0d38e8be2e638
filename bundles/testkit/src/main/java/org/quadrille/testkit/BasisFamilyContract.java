package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.study.Distribution;

/** What every {@link BasisFamily} promises, for each distribution that it does not refuse. */
@ConsumerType
public abstract class BasisFamilyContract extends ProviderContract<BasisFamily> {
  private static final int DEGREE = 4;
  private static final List<Example> EXAMPLES =
      List.of(
          new Example(new Distribution.Uniform(10, 30), Quadrature.of(10, 30, 100, x -> 1)),
          new Example(
              new Distribution.Normal(10, 2),
              Quadrature.of(-14, 34, 100, BasisFamilyContract::bell)),
          new Example(
              new Distribution.Normal(10, 2).truncate(9, 15),
              Quadrature.of(9, 15, 100, BasisFamilyContract::bell)),
          new Example(
              new Distribution.Exponential(2), Quadrature.of(0, 40, 400, x -> Math.exp(-2 * x))),
          new Example(
              new Distribution.Triangular(0, 1, 4),
              Quadrature.of(0, 4, 100, x -> Math.min(x, (4 - x) / 3))),
          new Example(
              new Distribution.Integers(1, 6), Quadrature.equallyWeighted(1, 2, 3, 4, 5, 6)),
          new Example(
              new Distribution.Choice(List.of(-1.0, 0.5, 4.0), List.of(1.0, 2.0, 1.0)),
              Quadrature.weighted(new double[] {-1, 0.5, 4}, 1, 2, 1)));

  /** For subclasses. */
  protected BasisFamilyContract() {}

  /** There is a function for each degree, finite and the same however the values are batched. */
  @Test
  public void givesAFunctionForEachDegree() {
    forEachBasis(
        (example, basis) -> {
          double[] values = example.sample();
          double[][] functions = basis.evaluate(values);
          assertThat(basis.size())
              .as("the size for %s", example.distribution())
              .isBetween(Math.min(DEGREE + 1, example.exact().nodes().length), DEGREE + 1);
          assertThat(functions).hasDimensions(basis.size(), values.length);
          double[][] alone = basis.evaluate(new double[] {values[7]});
          for (int m = 0; m < functions.length; m++) {
            assertThat(Arrays.stream(functions[m])).allMatch(Double::isFinite);
            assertThat(alone[m][0]).isCloseTo(functions[m][7], within(1e-12));
          }
        });
  }

  /** It is orthonormal against what it names, and then starts with the constant 1. */
  @Test
  public void isOrthonormalWhereItSaysSo() {
    forEachBasis(
        (example, basis) -> {
          switch (basis.orthonormality()) {
            case DISTRIBUTION -> assertOrthonormal(example, basis, example.exact());
            case SAMPLE ->
                assertOrthonormal(example, basis, Quadrature.equallyWeighted(example.sample()));
            case NONE -> {}
          }
        });
  }

  private static void assertOrthonormal(Example example, Basis basis, Quadrature measure) {
    double[][] functions = basis.evaluate(measure.nodes());
    assertThat(Arrays.stream(functions[0])).allMatch(value -> Math.abs(value - 1) < 1e-9, "is 1");
    for (int m = 0; m < functions.length; m++) {
      for (int n = 0; n <= m; n++) {
        assertThat(measure.meanOfProduct(functions[m], functions[n]))
            .as("the mean of function %d times function %d for %s", m, n, example.distribution())
            .isCloseTo(m == n ? 1 : 0, within(1e-6));
      }
    }
  }

  private void forEachBasis(BiConsumer<Example, Basis> check) {
    List<String> refusals = new ArrayList<>();
    for (Example example : EXAMPLES) {
      try {
        check.accept(example, provider().basis(example.distribution(), DEGREE, example.sample()));
      } catch (InvalidStudyException refusal) {
        refusals.add(refusal.getMessage());
      }
    }
    assertThat(refusals)
        .as("its refusals")
        .hasSizeLessThan(EXAMPLES.size())
        .noneMatch(String::isBlank);
  }

  private static double bell(double x) {
    return Math.exp(-(x - 10) * (x - 10) / 8);
  }

  private record Example(Distribution distribution, Quadrature exact) {
    double[] sample() {
      return exact.sample(200);
    }
  }
}
