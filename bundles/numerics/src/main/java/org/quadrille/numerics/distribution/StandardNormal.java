package org.quadrille.numerics.distribution;

import org.apache.commons.math3.special.Erf;
import org.quadrille.api.method.Quantiles;

/** The normal distribution with mean 0 and variance 1. It gives the same bits on every machine. */
public final class StandardNormal {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private StandardNormal() {}

  /** The density. */
  public static double density(double z) {
    return StrictMath.exp(-z * z / 2) / ROOT_TWO_PI;
  }

  /** The probability of z or less, with a small relative error in the lower tail too. */
  public static double cdf(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** The quantile. A probability that rounding took past 0 or 1 gives an infinity too. */
  public static double quantile(double u) {
    return Quantiles.normal(u < 0 ? 0 : u > 1 ? 1 : u);
  }

  /** The quantile of each probability of some columns, in new arrays. */
  public static double[][] quantiles(double[][] probabilities) {
    double[][] scores = new double[probabilities.length][];
    for (int j = 0; j < scores.length; j++) {
      scores[j] = new double[probabilities[j].length];
      for (int i = 0; i < scores[j].length; i++) {
        scores[j][i] = quantile(probabilities[j][i]);
      }
    }
    return scores;
  }
}
