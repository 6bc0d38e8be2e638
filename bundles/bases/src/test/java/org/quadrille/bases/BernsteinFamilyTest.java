package org.quadrille.bases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.linear.Vectors;

class BernsteinFamilyTest {
  private static final Distribution UNIT = new Distribution.Uniform(0, 1);
  private final BasisFamily family = new BernsteinFamily();

  @Property(seed = "1", tries = 50)
  void hasTheBinomialMomentsAtAnyDegree(
      @ForAll @IntRange(min = 1, max = 5000) int degree,
      @ForAll @DoubleRange(min = 0, max = 1) double u) {
    double[][] table = family.basis(UNIT, degree, new double[0]).evaluate(new double[] {u});
    double mean = 0;
    double square = 0;
    for (int k = 0; k <= degree; k++) {
      mean += table[k][0] * k / degree;
      square += table[k][0] * k * k / degree / degree;
    }
    assertThat(mean).isCloseTo(u, within(1e-13));
    assertThat(square).isCloseTo(u * u + u * (1 - u) / degree, within(1e-13));
  }

  @Test
  void eachPolynomialHasTheSameMeanUnderEveryDistribution() {
    for (Distribution distribution :
        List.of(
            new Distribution.Triangular(0, 1, 4),
            new Distribution.Integers(1, 3),
            new Distribution.Choice(List.of(-1.0, 2.0), List.of(9.0, 1.0)))) {
      Quadrature rule = Marginal.of(distribution).quadrature(20);
      for (double[] polynomial :
          family.basis(distribution, 4, new double[0]).evaluate(rule.nodes())) {
        assertThat(Vectors.dot(polynomial, rule.weights())).isCloseTo(0.2, within(1e-13));
      }
    }
  }
}
