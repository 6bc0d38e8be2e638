package org.quadrille.engine.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.engine.tails.Tails;
import org.quadrille.numerics.distribution.StandardNormal;

class HeavyTailTest {
  private static double[] runs(int count, DoubleUnaryOperator model) {
    return IntStream.range(0, count)
        .mapToDouble(i -> model.applyAsDouble((i + 0.5) / count))
        .toArray();
  }

  private static boolean warns(double[] runs, Optional<DoubleFunction<Tails.Shape>> shapes) {
    return HeavyTail.of(runs, shapes).filter(HeavyTail::certain).isPresent();
  }

  @Test
  void aCloseSurrogateConfirmsAPoleThatFewRunsOnlySuggest() {
    double[] runs = runs(32, u -> Math.pow(u, -0.55));
    assertThat(warns(runs, Optional.empty())).isFalse();
    assertThat(warns(runs, Optional.of(side -> new Tails.Shape(0.55, -1)))).isTrue();
  }

  @Property(seed = "1", tries = 50)
  void aStrongPoleIsFoundOnEitherSideAndInAnyUnit(
      @ForAll @IntRange(min = 100, max = 5000) int count,
      @ForAll @IntRange(min = -100, max = 100) int power,
      @ForAll boolean upwards) {
    double unit = (upwards ? 1 : -1) * Math.pow(10, power);
    assertThat(warns(runs(count, u -> unit * (7 + Math.pow(u, -1.1))), Optional.empty())).isTrue();
  }

  @Test
  void ordinaryTailsJumpsAndPeaksAreNotHeavy() {
    assertThat(
            List.<DoubleUnaryOperator>of(
                u -> u,
                StandardNormal::quantile,
                u -> Math.exp(StandardNormal.quantile(u)),
                u -> u + (u > 0.99 ? 100 : 0),
                u -> 1 / Math.hypot(u - 0.5, 0.02),
                u -> Math.floor(3 * u)))
        .noneMatch(model -> warns(runs(256, model), Optional.empty()));
  }

  @Test
  void aSurrogateThatFollowsTheTailToItsEndExplainsIt() {
    double[] runs = runs(256, u -> Math.exp(2 * StandardNormal.quantile(u)));
    assertThat(HeavyTail.of(runs, Optional.of(side -> new Tails.Shape(0.6, 0.4)))).isEmpty();
    assertThat(warns(runs, Optional.of(side -> new Tails.Shape(0.6, -1)))).isTrue();
    assertThat(HeavyTail.of(runs, Optional.of(side -> new Tails.Shape(0.1, -1)))).isEmpty();
  }
}
