package org.quadrille.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

class VariableTest {
  private static Variable variable(double low, boolean scales) {
    return new Variable(
        "t", new Distribution.Uniform(9, 11), 10, low, 40, List.of(), List.of(), scales);
  }

  @Property(seed = "1", tries = 100)
  void aMovedDistributionHasTheChosenMeanAndTheMovedQuantiles(
      @ForAll @DoubleRange(min = 2, max = 40) double mean, @ForAll boolean scales) {
    Variable variable = variable(2, scales);
    Marginal moved = Marginal.of(variable.distribution(mean));

    assertThat(moved.mean()).isCloseTo(mean, within(1e-6));
    assertThat(moved.quantile(0.75) - mean).isCloseTo(scales ? mean / 20 : 0.5, within(1e-9));
    assertThat(variable.placed(10.5, mean)).isCloseTo(moved.quantile(0.75), within(1e-9));
    assertThat(variable.unplaced(moved.quantile(0.75), mean)).isCloseTo(10.5, within(1e-9));
  }

  @Property(seed = "1", tries = 100)
  void aShareOfTheRangeGivesItsValueBack(
      @ForAll @DoubleRange(min = -20, max = 20) double low,
      @ForAll @DoubleRange(min = 0, max = 1) double share) {
    Variable variable = variable(low, false);

    assertThat(variable.at(share)).isBetween(low, 40.0);
    assertThat(variable.share(variable.at(share))).isCloseTo(share, within(1e-9));
  }
}
