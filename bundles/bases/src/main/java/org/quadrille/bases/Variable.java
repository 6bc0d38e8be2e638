package org.quadrille.bases;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * The variable in which an input's polynomials are written, and its distribution. Polynomials in a
 * heavy-tailed input itself are not complete (Ernst, Mugler, Starkloff and Ullmann, "On the
 * convergence of generalized polynomial chaos expansions"), so such an input is tamed first.
 */
record Variable(Distribution distribution, DoubleUnaryOperator fromInput) {
  /** A Weibull distribution is determined by its moments from this shape on. */
  private static final double LEAST_SHAPE = 0.5;

  private static final DoubleUnaryOperator SAME = DoubleUnaryOperator.identity();

  static Variable of(Distribution input) {
    if (input instanceof Distribution.LogNormal distribution) {
      return new Variable(
          new Distribution.Normal(distribution.mu(), distribution.sigma()), StrictMath::log);
    } else if (input instanceof Distribution.LogUniform distribution) {
      return new Variable(
          new Distribution.Uniform(
              StrictMath.log(distribution.low()), StrictMath.log(distribution.high())),
          StrictMath::log);
    } else if (input instanceof Distribution.Weibull distribution
        && distribution.shape() < LEAST_SHAPE) {
      // A whole root, so that the input itself is still a polynomial.
      double root = Math.ceil(LEAST_SHAPE / distribution.shape());
      return new Variable(
          new Distribution.Weibull(distribution.shape() * root, 1),
          x -> StrictMath.pow(x / distribution.scale(), 1 / root));
    } else if (input instanceof Distribution.Shifted distribution) {
      Variable unshifted = of(distribution.unshifted());
      // The sum with the shift may round to the end of the support, where a logarithm is infinite.
      double least = Marginal.of(distribution.unshifted()).low() + Math.ulp(distribution.shift());
      return new Variable(
          unshifted.distribution,
          x -> {
            double value = unshifted.fromInput.applyAsDouble(x - distribution.shift());
            return Double.isInfinite(value) ? unshifted.fromInput.applyAsDouble(least) : value;
          });
    } else if (input instanceof Distribution.Truncated distribution) {
      Marginal cut = Marginal.of(distribution);
      Variable whole = of(distribution.whole());
      double low = whole.fromInput.applyAsDouble(cut.low());
      double high = whole.fromInput.applyAsDouble(cut.high());
      return new Variable(
          whole.distribution instanceof Distribution.Uniform
              ? new Distribution.Uniform(low, high)
              : whole.distribution.truncate(low, high),
          whole.fromInput);
    } else if (input instanceof Distribution.ZeroInflated mixed && isTamed(mixed.positive())) {
      Marginal above = Marginal.of(mixed.positive().truncate(0, Double.POSITIVE_INFINITY));
      // With a unit below nearly all other values, it is their logarithm, in which powers are
      // smooth.
      Softened positive = new Softened(above, above.quantile(0.001));
      return new Variable(new Distribution.ZeroInflated(positive, mixed.zeros()), positive::at);
    }
    return new Variable(input, SAME);
  }

  private static boolean isTamed(Distribution input) {
    if (input instanceof Distribution.Truncated cut) {
      return isTamed(cut.whole());
    }
    return input instanceof Distribution.Shifted moved
        ? isTamed(moved.unshifted())
        : !of(input).fromInput.equals(SAME);
  }

  /** The distribution of log(1 + x / unit), a logarithm that exact zeros have too. */
  private record Softened(Marginal input, double unit) implements Distribution.Custom {
    @Override
    public Data table() {
      return Data.EMPTY;
    }

    @Override
    public double quantile(double probability) {
      return at(input.quantile(probability));
    }

    @Override
    public double upperQuantile(double probability) {
      return at(input.upperQuantile(probability));
    }

    double at(double value) {
      return StrictMath.log1p(value / unit);
    }
  }

  /** The variable at some values of the input. It may be the same array. */
  double[] at(double[] inputs) {
    return fromInput.equals(SAME) ? inputs : Arrays.stream(inputs).map(fromInput).toArray();
  }
}
