package org.quadrille.bases;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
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
    }
    return new Variable(input, SAME);
  }

  /** The variable at some values of the input. It may be the same array. */
  double[] at(double[] inputs) {
    return fromInput.equals(SAME) ? inputs : Arrays.stream(inputs).map(fromInput).toArray();
  }
}
