package org.quadrille.numerics.distribution;

import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;

/**
 * The distribution of one input as functions. It is immutable, and gives the same bits on every
 * machine.
 */
@ProviderType
public interface Marginal {
  /**
   * The functions of a distribution.
   *
   * @throws InvalidStudyException with the key {@code truncate}, for an interval that has no
   *     probability
   */
  static Marginal of(Distribution distribution) {
    return Marginals.of(distribution);
  }

  /** The value that the input stays under with probability u; 0 and 1 give the support's ends. */
  double quantile(double u);

  /** Replaces each probability by its quantile. */
  default void quantiles(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = quantile(values[i]);
    }
  }

  /** The quantile of 1 - q, which stays accurate for a tiny q. */
  default double upperQuantile(double q) {
    return quantile(1 - q);
  }

  /** The probability of x or less. */
  double cdf(double x);

  /** The probability of more than x, which stays accurate in the upper tail. */
  default double survival(double x) {
    return 1 - cdf(x);
  }

  /** The probability above one value and up to another, counted from the nearer tail. */
  default double between(double from, double to) {
    double below = cdf(from);
    return below < 0.5 || isDiscrete() ? cdf(to) - below : survival(from) - survival(to);
  }

  /** The density; for a discrete distribution, the probability of exactly x. */
  double density(double x);

  /** The probability of exactly x. */
  default double mass(double x) {
    return isDiscrete() ? density(x) : 0;
  }

  /** Whether a value lies in the support. */
  default boolean canGive(double x) {
    return isDiscrete() ? density(x) > 0 : x >= low() && x <= high();
  }

  /** The value that is as far out as a standard normal variable is at z. */
  default double atScore(double z) {
    return z <= 0 ? quantile(StandardNormal.cdf(z)) : upperQuantile(StandardNormal.cdf(-z));
  }

  /**
   * The inverse of {@link #atScore}, always finite. A discrete value stands at the median of its
   * range.
   */
  default double score(double x) {
    double half = mass(x) / 2;
    double below = cdf(x) - half;
    double tail = below <= 0.5 ? below : survival(x) + half;
    double z = StandardNormal.quantile(tail > 0 ? tail : 1e-16);
    return below <= 0.5 ? z : -z;
  }

  /**
   * Whether values less likely than 1e-12 still add to the variance, as they do when that is
   * infinite.
   */
  default boolean hasHeavyTail() {
    double median = quantile(0.5);
    double[] sums = new double[2];
    for (int k = -32; k <= 32; k++) {
      sums[Math.abs(k) > 28 ? 1 : 0] +=
          StandardNormal.density(k / 4.0) * Math.pow(atScore(k / 4.0) - median, 2);
    }
    return !isDiscrete() && !(sums[1] < 0.02 * sums[0]);
  }

  /** The mean. */
  default double mean() {
    return quadrature(2).mean();
  }

  /** The variance. */
  default double variance() {
    return quadrature(2).variance();
  }

  /** The lower end of the support, which may be infinite. */
  default double low() {
    return quantile(0);
  }

  /** The upper end of the support, which may be infinite. */
  default double high() {
    return quantile(1);
  }

  /** Whether it takes separate values only. */
  default boolean isDiscrete() {
    return false;
  }

  /** Whether draws can be equal, as discrete values and a share of exact zeros are. */
  default boolean hasTies() {
    return isDiscrete() || mass(0) > 0;
  }

  /** Points inside the support at which the density is not smooth, in rising order. */
  default double[] kinks() {
    return new double[0];
  }

  /**
   * A rule that integrates smooth functions against this distribution, far into its tails.
   *
   * @param degree the polynomials up to this degree are integrated to near round-off
   */
  default Quadrature quadrature(int degree) {
    return Quadrature.overNormalScores(this, degree);
  }
}
