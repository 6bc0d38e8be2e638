package org.quadrille.numerics.distribution;

import java.util.Arrays;

/** A continuous distribution with a constant added. */
record ShiftedMarginal(Marginal unshifted, double shift) implements Marginal {
  @Override
  public double quantile(double u) {
    return unshifted.quantile(u) + shift;
  }

  @Override
  public double upperQuantile(double q) {
    return unshifted.upperQuantile(q) + shift;
  }

  @Override
  public double cdf(double x) {
    return unshifted.cdf(back(x));
  }

  @Override
  public double survival(double x) {
    return unshifted.survival(back(x));
  }

  @Override
  public double density(double x) {
    return unshifted.density(back(x));
  }

  @Override
  public double mean() {
    return unshifted.mean() + shift;
  }

  @Override
  public double variance() {
    return unshifted.variance();
  }

  @Override
  public double[] kinks() {
    return Arrays.stream(unshifted.kinks()).map(x -> x + shift).toArray();
  }

  /** Rounding must not move an end of the support. */
  private double back(double x) {
    if (x == low()) {
      return unshifted.low();
    }
    return x == high() ? unshifted.high() : x - shift;
  }
}
