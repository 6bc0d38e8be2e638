package org.quadrille.surrogates.polynomial.expansion;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.method.Basis;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.linear.Vectors;

/**
 * One input's distribution, and the bases of each {@link Shape} that it can have. It is
 * thread-safe.
 */
public final class Axis {
  /** A sketched basis needs its rule only this far into the tails. */
  private static final double SLIGHT_WEIGHT = 1e-13;

  private static final int SKETCH_DEGREE = 10;

  /** All bases up to this degree share one rule, so that each is the start of the next. */
  private static final int USUAL_DEGREE = 32;

  /** A support this many standard deviations wide has ends that no run comes near. */
  private static final double WIDEST = 12;

  private final Distribution distribution;
  private final Marginal marginal;
  private final Basis linear;
  private final boolean hasTails;
  private final Quadrature sketchRule;
  private final Map<Integer, Quadrature> rules = new ConcurrentHashMap<>();

  /**
   * An axis.
   *
   * @param linear the plain basis of degree 1. Shapes apply to its variable, which for some
   *     distributions is the input's logarithm.
   */
  Axis(Distribution distribution, Basis linear) {
    this.distribution = distribution;
    this.marginal = Marginal.of(distribution);
    this.linear = linear;
    this.hasTails = !marginal.isDiscrete() && !(ends()[1] - ends()[0] < WIDEST);
    Quadrature rule = marginal.quadrature(SKETCH_DEGREE);
    int[] kept =
        IntStream.range(0, rule.nodes().length)
            .filter(i -> rule.weights()[i] > SLIGHT_WEIGHT)
            .toArray();
    this.sketchRule =
        new Quadrature(Vectors.pick(rule.nodes(), kept), Vectors.pick(rule.weights(), kept));
  }

  public Marginal marginal() {
    return marginal;
  }

  /** Points and weights that stand in for the distribution, well enough to choose among shapes. */
  public Quadrature sketchRule() {
    return sketchRule;
  }

  /** Whether the input can have a basis of this kind. */
  public boolean allows(Shape.Kind kind) {
    return switch (kind) {
      case PLAIN -> true;
      case KINK -> isSpreadOut();
      case WARP -> isSpreadOut() && !hasTails();
      case SQUASH -> isSpreadOut() && hasTails();
    };
  }

  /** Whether the distribution reaches far beyond any runs. */
  public boolean hasTails() {
    return hasTails;
  }

  /** The variable of the plain polynomials at some values, with mean 0 and variance 1. */
  public double[] variable(double[] values) {
    return linear.evaluate(values)[1];
  }

  /** A basis that is orthonormal to round-off. */
  Basis basis(Shape shape, int degree) {
    int exactness = 2 * Math.max(degree, USUAL_DEGREE);
    return under(
        shape,
        shape.kind() == Shape.Kind.KINK
            ? splitRule(shape.at(), exactness)
            : rules.computeIfAbsent(exactness, marginal::quadrature),
        degree);
  }

  /**
   * A basis that spans the same functions and is far quicker to make, but only near orthonormal.
   */
  Basis sketch(Shape shape, int degree) {
    return under(shape, sketchRule, degree);
  }

  /**
   * Not discrete, nor so narrow or skewed that much of the distribution lies at values that round
   * alike.
   */
  private boolean isSpreadOut() {
    if (marginal.isDiscrete()) {
      return false;
    }
    double[] at =
        variable(
            DoubleStream.of(1e-3, Shape.Kind.KINK.least(), Shape.Kind.KINK.most(), 1 - 1e-3)
                .map(marginal::quantile)
                .toArray());
    return at[1] - at[0] > 1e-6
        && at[3] - at[2] > 1e-6
        && Math.ulp(marginal.quantile(0.5))
            < 1e-9 * (marginal.quantile(0.75) - marginal.quantile(0.25));
  }

  private double[] ends() {
    return variable(new double[] {marginal.low(), marginal.high()});
  }

  private Basis under(Shape shape, Quadrature rule, int degree) {
    if (shape.kind() == Shape.Kind.KINK) {
      double kink = variable(new double[] {marginal.quantile(shape.at())})[0];
      KinkedFunctions functions =
          new KinkedFunctions(kink, variable(rule.nodes()), rule.weights(), degree);
      return new Shaped(degree + 1, values -> functions.evaluate(variable(values)));
    }
    UnaryOperator<double[]> map =
        shape.kind() == Shape.Kind.SQUASH
            ? values -> squashed(values, Math.exp(shape.at()))
            : values -> new Warp(shape.at()).apply(inUnitInterval(values));
    RulePolynomials polynomials =
        RulePolynomials.of(map.apply(rule.nodes()), rule.weights(), degree);
    return new Shaped(degree + 1, values -> polynomials.evaluate(map.apply(values)));
  }

  private double[] squashed(double[] values, double steepness) {
    double[] images = variable(values);
    for (int i = 0; i < images.length; i++) {
      images[i] = Math.tanh(steepness * images[i]) / steepness;
    }
    return images;
  }

  private double[] inUnitInterval(double[] values) {
    double[] ends = ends();
    double[] unit = variable(values);
    for (int i = 0; i < unit.length; i++) {
      unit[i] = (unit[i] - ends[0]) / (ends[1] - ends[0]);
    }
    return unit;
  }

  /** A rule for each side of a kink, since one across it would converge slowly. */
  private Quadrature splitRule(double probability, int degree) {
    double kink = marginal.quantile(probability);
    Distribution lower = within(marginal.low(), kink);
    // Truncation keeps the share of zeros, but all of them lie on this side.
    if (lower instanceof Distribution.ZeroInflated mixed) {
      lower = new Distribution.ZeroInflated(mixed.positive(), mixed.zeros() / probability);
    }
    Quadrature below = Marginal.of(lower).quadrature(degree);
    Quadrature above = Marginal.of(within(kink, marginal.high())).quadrature(degree);
    return new Quadrature(
        DoubleStream.concat(Arrays.stream(below.nodes()), Arrays.stream(above.nodes())).toArray(),
        DoubleStream.concat(
                Arrays.stream(below.weights()).map(weight -> weight * probability),
                Arrays.stream(above.weights()).map(weight -> weight * (1 - probability)))
            .toArray());
  }

  private Distribution within(double low, double high) {
    return (distribution instanceof Distribution.Truncated cut ? cut.whole() : distribution)
        .truncate(low, high);
  }

  private record Shaped(int size, Function<double[], double[][]> functions) implements Basis {
    @Override
    public double[][] evaluate(double[] values) {
      return functions.apply(values);
    }

    @Override
    public Orthonormality orthonormality() {
      return Orthonormality.DISTRIBUTION;
    }
  }
}
