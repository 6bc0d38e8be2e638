package org.quadrille.bases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;

class SampleOrthonormalFamilyTest {
  private final BasisFamily family = new SampleOrthonormalFamily();

  @Property(seed = "1", tries = 20)
  void isOrthonormalOnItsSampleAlone(@ForAll long seed) {
    Distribution distribution = new Distribution.LogUniform(1, 100);
    double[] sample = new SplittableRandom(seed).doubles(200).toArray();
    Marginal.of(distribution).quantiles(sample);
    double[] weights = new double[sample.length];
    Arrays.fill(weights, 1.0 / sample.length);
    Basis basis = family.basis(distribution, 8, sample);
    assertThat(OrthonormalFamilyTest.largestError(basis, new Quadrature(sample, weights)))
        .isLessThan(1e-12);
    assertThat(OrthonormalFamilyTest.largestError(basis, Marginal.of(distribution).quadrature(16)))
        .isGreaterThan(0.01);
  }

  @Test
  void hasNoMorePolynomialsThanTheSampleHasValues() {
    Distribution die = new Distribution.Integers(1, 6);
    assertThat(family.basis(die, 5, new double[] {2, 4, 2, 5, 4}).size()).isEqualTo(3);
    assertThat(family.basis(die, 5, new double[] {2, 2}).size()).isOne();
  }
}
