package org.quadrille.api.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantilesTest {
  /** The values are SciPy's. */
  @ParameterizedTest
  @CsvSource({
    "0.975, 7, 2.364624251592784",
    "0.995, 2.5, 7.163728138948783",
    "0.6, 30, 0.2556053649519128",
    "1e-12, 4, -1316.0727465592565",
    "0.975, 0.3, 6582.0356994007525",
    "0.9, 99999, 1.2815600315340214",
    "0.9, 100000, 1.2815600314493614",
    "1e-100, 50, -667.4921739829574",
    "0.975, Infinity, 1.959963984540054"
  })
  void studentHasTheKnownValues(double probability, double freedom, double value) {
    assertThat(Quantiles.student(probability, freedom)).isCloseTo(value, withinPercentage(1e-9));
  }

  @Property(seed = "1", tries = 200)
  void studentHasTheClosedFormsOfOneAndTwoDegrees(
      @ForAll @DoubleRange(min = 0.31, max = 200) double digits) {
    double p = Math.pow(10, -digits);
    assertThat(Quantiles.student(p, 1))
        .isCloseTo(-1 / Math.tan(Math.PI * p), withinPercentage(1e-9));
    assertThat(Quantiles.student(p, 2))
        .isCloseTo((2 * p - 1) / Math.sqrt(2 * p * (1 - p)), withinPercentage(1e-9));
  }

  /** The run store is keyed by the point, so no bit of these may change. */
  @Test
  void normalKeepsItsBits() {
    assertThat(Quantiles.normal(0.6)).isEqualTo(0.2533471031357997);
    assertThat(Quantiles.normal(0.975)).isEqualTo(1.9599639845400536);
    assertThat(Quantiles.normal(1e-20)).isEqualTo(-9.262340089798405);
  }

  @Test
  void theEndsAreInfiniteAndWhatLiesBeyondThemIsNoNumber() {
    assertThat(Quantiles.student(0, 3)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Quantiles.student(0.5, 3)).isZero();
    assertThat(Quantiles.normal(1)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Quantiles.normal(95)).isNaN();
    assertThat(Quantiles.student(-0.1, 3)).isNaN();
    assertThat(Quantiles.student(0.9, 0)).isNaN();
  }
}
