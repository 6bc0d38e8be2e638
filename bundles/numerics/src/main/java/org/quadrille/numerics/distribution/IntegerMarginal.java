package org.quadrille.numerics.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The whole numbers between two bounds, all as likely. */
record IntegerMarginal(double low, double high) implements Marginal {
  /** With more values than this, a sum over them is an integral to one part in 10^9. */
  private static final int MOST_NODES = 1 << 16;

  @Override
  public double quantile(double u) {
    return Math.min(high, low + Math.floor(u * count()));
  }

  @Override
  public double cdf(double x) {
    return Marginals.clamp((Math.floor(x) - low + 1) / count(), 0, 1);
  }

  @Override
  public double density(double x) {
    return x >= low && x <= high && x == Math.rint(x) ? 1 / count() : 0;
  }

  @Override
  public double mean() {
    return (low + high) / 2;
  }

  @Override
  public double variance() {
    return (count() * count() - 1) / 12;
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public Quadrature quadrature(int degree) {
    if (count() > MOST_NODES) {
      return new UniformMarginal(low - 0.5, high + 0.5).quadrature(degree);
    }
    double[] weights = new double[(int) count()];
    Arrays.fill(weights, 1 / count());
    return new Quadrature(
        IntStream.range(0, weights.length).mapToDouble(i -> low + i).toArray(), weights);
  }

  private double count() {
    return high - low + 1;
  }
}
