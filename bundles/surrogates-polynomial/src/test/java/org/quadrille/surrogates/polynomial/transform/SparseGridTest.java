package org.quadrille.surrogates.polynomial.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.PlainBases;
import org.quadrille.surrogates.polynomial.expansion.Term;

class SparseGridTest {
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);

  @Test
  void expandsAnExponentialOfNormalInputs() {
    Expansion outer =
        exponential(List.of(Term.of(0, 1), Term.of(2, 1)), new double[] {0.5, 0.3}).orElseThrow();

    assertThat(outer.mean()).isCloseTo(Math.exp(0.34 / 2), within(1e-8));
    assertThat(outer.variance()).isCloseTo(Math.exp(0.34) * Math.expm1(0.34), within(1e-8));
    assertThat(
            outer
                .shares(List.of(new VarianceShares.Share(VarianceShares.Kind.CLOSED, List.of(0))))[
                0])
        .isCloseTo(Math.expm1(0.25) / Math.expm1(0.34), within(1e-8));
  }

  @Test
  void givesUpWhereTheVarianceIsInfinite() {
    assertThat(exponential(List.of(Term.of(0, 4)), new double[] {1})).isEmpty();
  }

  @Test
  void isExactOnDiscreteInputsAndFindsAnInteractionThatHasNoMainEffect() {
    Bases bases = PlainBases.of(new Distribution.Integers(-1, 1), new Distribution.Integers(-1, 1));
    Expansion product =
        new Expansion(bases, 0, 1, List.of(Term.of(0, 1).with(1, 1)), new double[] {2.0 / 3});

    Expansion outer =
        new SparseGrid(product, SparseGridTest::exp, 8)
            .expand(1e-20, 1000, Workers.SERIAL)
            .orElseThrow();

    assertThat(outer.mean()).isCloseTo((5 + 4 * Math.cosh(1)) / 9, within(1e-12));
  }

  private static Optional<Expansion> exponential(List<Term> terms, double[] coefficients) {
    Expansion inner =
        new Expansion(PlainBases.of(NORMAL, NORMAL, NORMAL), 0, 1, terms, coefficients);
    return new SparseGrid(inner, SparseGridTest::exp, 24).expand(1e-18, 2000, Workers.SERIAL);
  }

  private static double[] exp(double[] values) {
    return Arrays.stream(values).map(Math::exp).toArray();
  }
}
