package org.quadrille.reliability.active;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.reliability.LimitState;

class MarginBoundsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static MarginBounds read(double value, double side, double... outputs) {
    LimitState.Limit limit = new LimitState.Limit("y", 0, value, side);
    return MarginBounds.of(limit, Arrays.stream(outputs).map(limit::margin).toArray(), false);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0.7 0.98 0.99 1 1.01 1.2, 1.005",
    "1, -1, 0.7 0.98 0.99 1 1.01 1.2, 0.995",
    "1.004, 1, 0.7 0.98 0.99 1 1.01 1.2, 1.005",
    "1.008, 1, 0.7 0.98 0.99 1 1.23, 1.005",
    "352, 1, 300 345 350 355 370, 352.5",
    "-2, -1, -2.5 -2.25 -2 -1 0, -2.125",
    "100, 1, 87.3 99.8 99.9 100 101 120, 100.5",
    "100, -1, 87.3 99.8 99.9 100 101 120, 99.95"
  })
  void aRoundedOutputPassesItsLimitHalfAStepAfterItsLastSafeValue(
      double limit, double side, String outputs, double passes) {
    double[] values = Arrays.stream(outputs.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(read(limit, side, values).limit().value()).isCloseTo(passes, within(1e-9));
  }

  @Test
  void measuredOutputsStayAsTheyAre() {
    MarginBounds bounds = read(3, 1, Math.PI, Math.E, Math.sqrt(2), Math.log(2));
    assertThat(bounds.limit().value()).isEqualTo(3);
    assertThat(bounds.low()).isEqualTo(bounds.high()).isEqualTo(bounds.margins());
  }

  @Test
  void aRepeatedExtremeOnlyBoundsTheMargin() {
    MarginBounds bounds = read(1, 1, 1, 1, Math.sqrt(2), Math.E, Math.PI, Math.PI);
    assertThat(bounds.low()[0]).isPositive().isLessThan(1e-300);
    assertThat(bounds.high()).startsWith(INFINITY, INFINITY, 1 - Math.sqrt(2));
    assertThat(bounds.low()).endsWith(1 - Math.E, -INFINITY, -INFINITY);
    assertThat(bounds.high()[5]).isEqualTo(1 - Math.PI);
  }
}
