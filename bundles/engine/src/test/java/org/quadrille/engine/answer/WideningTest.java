package org.quadrille.engine.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.result.Estimate;

class WideningTest {
  @Property(seed = "1", tries = 300)
  void keepsAShareAndOnlyWidensItWithinOne(
      @ForAll @DoubleRange(min = 0, max = 1) double value,
      @ForAll @DoubleRange(min = 0, max = 0.2) double half,
      @ForAll @DoubleRange(min = 0, max = 2) double error,
      @ForAll @DoubleRange(min = 1, max = 5) double odds) {
    Estimate share = new Estimate(value, Math.max(0, value - half), Math.min(1, value + half));
    Estimate wide = new Widening(error, odds).share(share);
    assertThat(wide.value()).isEqualTo(value);
    assertThat(wide.low()).isBetween(0.0, share.low());
    assertThat(wide.high()).isBetween(share.high(), 1.0);
  }

  @Test
  void anErrorOfATenthOfTheSpreadMovesTheMeanThatFar() {
    Widening widening = Widening.ofSurrogate(0.1);
    assertThat(widening.level(Estimate.exact(5), Estimate.exact(4)).halfWidth())
        .isCloseTo(0.2, within(1e-12));
    assertThat(widening.variance(Estimate.exact(4)).high()).isCloseTo(4.84, within(1e-12));
  }
}
