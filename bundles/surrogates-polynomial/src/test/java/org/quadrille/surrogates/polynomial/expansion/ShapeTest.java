package org.quadrille.surrogates.polynomial.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

class ShapeTest {
  private static final int DEGREE = 16;
  private static final List<Distribution> BOUNDED =
      List.of(
          new Distribution.Uniform(3, 8),
          new Distribution.LogUniform(1, 1000),
          new Distribution.Triangular(0, 0.25, 1),
          new Distribution.Beta(2, 3, -1, 1),
          new Distribution.Normal(0, 1).truncate(-1, 2));
  private static final List<Distribution> TAILED =
      List.of(
          new Distribution.Normal(5, 2),
          new Distribution.LogNormal(0, 1),
          new Distribution.Gumbel(10, 2),
          new Distribution.Weibull(0.8, 3),
          new Distribution.Exponential(2));

  @Property(tries = 15, seed = "1")
  void warpedBasesAreOrthonormal(
      @ForAll @IntRange(max = 4) int marginal,
      @ForAll @DoubleRange(min = -5, max = 5) double strength) {
    assertOrthonormal(BOUNDED.get(marginal), new Shape(Shape.Kind.WARP, strength));
  }

  @Property(tries = 40, seed = "4")
  void squashedBasesAreOrthonormal(
      @ForAll @IntRange(max = 4) int marginal,
      @ForAll @DoubleRange(min = -3.5, max = 0.5) double strength) {
    assertOrthonormal(TAILED.get(marginal), new Shape(Shape.Kind.SQUASH, strength));
  }

  @Property(tries = 15, seed = "2")
  void kinkedBasesAreOrthonormal(
      @ForAll @IntRange(max = 5) int marginal,
      @ForAll @DoubleRange(min = 0.04, max = 0.96) double probability) {
    assertOrthonormal(
        marginal < BOUNDED.size() ? BOUNDED.get(marginal) : new Distribution.LogNormal(0, 1),
        new Shape(Shape.Kind.KINK, probability));
  }

  @Test
  void exactZerosAllLieBelowAKink() {
    assertOrthonormal(
        new Distribution.ZeroInflated(new Distribution.Uniform(0, 1), 0.02),
        new Shape(Shape.Kind.KINK, 0.4));
  }

  @Property(tries = 200, seed = "3")
  void aWarpInverts(
      @ForAll @DoubleRange(min = -12, max = 12) double strength,
      @ForAll @DoubleRange(max = 1) double value) {
    for (Warp warp : List.of(new Warp(strength), new Warp(strength * 1e-6))) {
      assertThat(warp.invert(warp.apply(new double[] {value})[0])).isCloseTo(value, within(1e-9));
    }
  }

  @Test
  void boundedInputsAreWarpedAndThoseWithTailsSquashed() {
    Bases bases =
        PlainBases.of(
            BOUNDED.get(0), new Distribution.Normal(0, 1), new Distribution.Integers(1, 9));
    assertThat(IntStream.range(0, 3).mapToObj(j -> bases.axis(j).allows(Shape.Kind.WARP)))
        .containsExactly(true, false, false);
    assertThat(IntStream.range(0, 3).mapToObj(j -> bases.axis(j).allows(Shape.Kind.SQUASH)))
        .containsExactly(false, true, false);
  }

  @Test
  void shapesAreSavedAndHoldOutsideTheSupport() {
    Distribution[] distributions = {BOUNDED.get(0), BOUNDED.get(0), TAILED.get(0)};
    Bases bases =
        PlainBases.of(distributions)
            .shaped(
                Map.of(
                    0,
                    new Shape(Shape.Kind.WARP, 4),
                    1,
                    new Shape(Shape.Kind.KINK, 0.3),
                    2,
                    new Shape(Shape.Kind.SQUASH, -1)));
    Expansion expansion =
        new Expansion(
            bases,
            1,
            2,
            List.of(Term.of(0, 2).with(2, 1), Term.of(0, 1).with(1, 3)),
            new double[] {0.5, -1});
    double[][] points = {{1, 3.5, 7, 9}, {4, 4.5, 2, 8}, {5, -3, 8, 1e6}};
    double[] predictions = expansion.predict(points);
    assertThat(Arrays.stream(predictions)).allMatch(Double::isFinite);
    assertThat(
            Expansion.restore(
                    expansion.save(), PlainBases.inputs(distributions), PlainBases.PROVIDERS)
                .predict(points))
        .containsExactly(predictions);
    Data damaged =
        expansion.save().with("shapes", List.of(Map.of("input", 1, "kind", "kink", "at", 2.0)));
    assertThatThrownBy(
            () ->
                Expansion.restore(damaged, PlainBases.inputs(distributions), PlainBases.PROVIDERS))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("`shapes` of the saved expansion is damaged");
    Data neverSaved =
        expansion.save().with("shapes", List.of(Map.of("input", 1, "kind", "plain", "at", 0.0)));
    assertThatThrownBy(
            () ->
                Expansion.restore(
                    neverSaved, PlainBases.inputs(distributions), PlainBases.PROVIDERS))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("`shapes` of the saved expansion is damaged");
  }

  /** By a rule of its own: midpoints in the normal score, which know nothing of a kink. */
  private static void assertOrthonormal(Distribution distribution, Shape shape) {
    Marginal marginal = Marginal.of(distribution);
    Marginal normal = Marginal.of(new Distribution.Normal(0, 1));
    double step = 2e-3;
    double[] scores = IntStream.range(-8000, 8000).mapToDouble(i -> (i + 0.5) * step).toArray();
    double[] nodes =
        Arrays.stream(scores)
            .map(
                z ->
                    z < 0
                        ? marginal.quantile(normal.cdf(z))
                        : marginal.upperQuantile(normal.cdf(-z)))
            .toArray();
    double[][] table =
        PlainBases.of(distribution).shaped(Map.of(0, shape)).basis(0, DEGREE).evaluate(nodes);
    for (double[] function : table) {
      Arrays.setAll(function, i -> function[i] * Math.sqrt(step * normal.density(scores[i])));
    }
    for (int k = 0; k <= DEGREE; k++) {
      for (int l = 0; l <= k; l++) {
        assertThat(Vectors.dot(table[k], table[l])).isCloseTo(k == l ? 1 : 0, within(1e-3));
      }
    }
  }
}
