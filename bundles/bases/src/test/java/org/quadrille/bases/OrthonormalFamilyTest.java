package org.quadrille.bases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;

class OrthonormalFamilyTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private final BasisFamily family = new OrthonormalFamily();

  static List<Distribution> distributions() {
    return List.of(
        new Distribution.Uniform(-3, 7),
        new Distribution.LogUniform(1e-3, 1e4),
        new Distribution.LogUniform(1e-3, 1e4).truncate(0, 5),
        new Distribution.Normal(3e10, 4.5e9),
        new Distribution.LogNormal(7.71, 1.0056),
        new Distribution.LogNormal(7.71, 1.0056).truncate(-5, 50_000),
        new Distribution.Gumbel(5e4, 7e3),
        new Distribution.Triangular(1, 2, 5),
        new Distribution.Beta(0.5, 0.5, -1, 3),
        new Distribution.Beta(0.3, 8, 0, 1),
        new Distribution.Gamma(0.4, 2),
        new Distribution.Gamma(30, 2),
        new Distribution.Weibull(0.2, 3),
        new Distribution.Weibull(0.5, 3),
        new Distribution.Weibull(4, 1e-200),
        new Distribution.Weibull(2, 50).shift(300),
        new Distribution.Exponential(3),
        new Distribution.Normal(1, 2).truncate(0, INFINITY),
        new Distribution.Normal(0, 1).truncate(6, 9),
        new Distribution.Gumbel(0, 1).truncate(-1, 3),
        new Distribution.Integers(1, 41),
        new Distribution.Integers(-1000, 1000));
  }

  @Test
  void isOrthonormalWithExactZerosBesideALognormal() {
    Distribution rain = new Distribution.ZeroInflated(new Distribution.LogNormal(0, 0.5), 0.4);
    Basis basis = family.basis(rain, 24, new double[0]);
    assertThat(largestError(basis, Marginal.of(rain).quadrature(200))).isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void isOrthonormalToDegreeForty(Distribution distribution) {
    Basis basis = family.basis(distribution, 40, new double[0]);
    assertThat(basis.size()).isEqualTo(41);
    assertThat(largestError(basis, Marginal.of(distribution).quadrature(200))).isLessThan(1e-9);
  }

  @Test
  void theCheckCatchesTheBasisOfAnotherDistribution() {
    Basis other = family.basis(new Distribution.Normal(0, 1.001), 4, new double[0]);
    assertThat(largestError(other, Marginal.of(new Distribution.Normal(0, 1)).quadrature(8)))
        .isGreaterThan(1e-3);
  }

  @Test
  void aChoiceHasAsManyPolynomialsAsValues() {
    Distribution distribution =
        new Distribution.Choice(
            List.of(1.0, 10.0, 100.0, 1e6, 3.0, 2.0), List.of(1.0, 2.0, 1e-3, 1.0, 0.0, 5.0));
    Basis basis = family.basis(distribution, 16, new double[0]);
    assertThat(basis.size()).isEqualTo(5);
    assertThat(largestError(basis, Marginal.of(distribution).quadrature(0))).isLessThan(1e-13);
  }

  @Test
  void aLognormalHasHermitePolynomialsInItsLogarithm() {
    double[][] values =
        family
            .basis(new Distribution.LogNormal(1, 0.5), 2, new double[0])
            .evaluate(new double[] {Math.exp(2)});
    assertThat(values[1][0]).isCloseTo(2, within(1e-14));
    assertThat(values[2][0]).isCloseTo(3 / Math.sqrt(2), within(1e-14));
  }

  static double largestError(Basis basis, Quadrature rule) {
    double[][] table = basis.evaluate(rule.nodes());
    double largest = 0;
    for (int m = 0; m < table.length; m++) {
      for (int n = 0; n <= m; n++) {
        double sum = 0;
        for (int i = 0; i < rule.weights().length; i++) {
          sum += rule.weights()[i] * table[m][i] * table[n][i];
        }
        largest = Math.max(largest, Math.abs(sum - (m == n ? 1 : 0)));
      }
    }
    return largest;
  }
}
