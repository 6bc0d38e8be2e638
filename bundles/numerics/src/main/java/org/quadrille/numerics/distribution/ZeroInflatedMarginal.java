package org.quadrille.numerics.distribution;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Exactly 0 with some probability, and otherwise positive. */
record ZeroInflatedMarginal(Marginal positive, double zeros) implements Marginal {
  @Override
  public double quantile(double u) {
    return u <= zeros ? 0 : positive.quantile((u - zeros) / (1 - zeros));
  }

  @Override
  public double upperQuantile(double q) {
    return q >= 1 - zeros ? 0 : positive.upperQuantile(q / (1 - zeros));
  }

  @Override
  public double cdf(double x) {
    return x < 0 ? 0 : zeros + (1 - zeros) * positive.cdf(x);
  }

  @Override
  public double survival(double x) {
    return x < 0 ? 1 : (1 - zeros) * positive.survival(x);
  }

  @Override
  public double density(double x) {
    return x == 0 ? zeros : (1 - zeros) * positive.density(x);
  }

  @Override
  public double mass(double x) {
    return x == 0 ? zeros : 0;
  }

  @Override
  public double mean() {
    return (1 - zeros) * positive.mean();
  }

  @Override
  public double variance() {
    return (1 - zeros) * (positive.variance() + zeros * positive.mean() * positive.mean());
  }

  @Override
  public Quadrature quadrature(int degree) {
    Quadrature rest = positive.quadrature(degree);
    return new Quadrature(
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rest.nodes())).toArray(),
        DoubleStream.concat(
                DoubleStream.of(zeros),
                Arrays.stream(rest.weights()).map(weight -> weight * (1 - zeros)))
            .toArray());
  }
}
