package org.quadrille.surrogates.gp.integration;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.quadrille.numerics.linear.Vectors;

/**
 * The distribution of a coordinate x that has mean 0 and variance 1, as far as kernel integrals
 * need it.
 */
public sealed interface Measure {
  Measure GAUSSIAN = new Gaussian();
  Measure UNIFORM = new Flat();

  /** The mean of exp(-(scale·x - centre)² / 2). */
  double kernelMean(double scale, double centre);

  /** The mean of exp(-(scale·(x - x'))² / 2), for independent x and x'. */
  double doubleMean(double scale);

  /** The mean of a power of x. */
  double moment(int power);

  /** A size of x that is hardly ever passed. */
  double reach();

  /** The characteristic function, for arguments up to a size. */
  Characteristic characteristic(double largest);

  /** The mean of exp(isx). */
  interface Characteristic {
    /** Multiplies a complex number, {real, imaginary}, by the value at s. */
    void multiply(double[] product, double s);

    /** That of a symmetric distribution, which is real. */
    static Characteristic real(DoubleUnaryOperator function) {
      return (product, s) -> Vectors.scale(product, function.applyAsDouble(s));
    }
  }

  /** Cai et al., eq. 9b and 10, for one coordinate. */
  record Gaussian() implements Measure {
    @Override
    public double kernelMean(double scale, double centre) {
      double spread = 1 + scale * scale;
      return Math.exp(-0.5 * centre * centre / spread) / Math.sqrt(spread);
    }

    @Override
    public double doubleMean(double scale) {
      return 1 / Math.sqrt(1 + 2 * scale * scale);
    }

    @Override
    public double moment(int power) {
      return power < 2 ? 1 - power : (power - 1) * moment(power - 2);
    }

    @Override
    public double reach() {
      return 7;
    }

    @Override
    public Characteristic characteristic(double largest) {
      return Characteristic.real(s -> Math.exp(-0.5 * s * s));
    }
  }

  /** Uniform between -√3 and √3. */
  record Flat() implements Measure {
    private static final double EDGE = Math.sqrt(3);

    @Override
    public double kernelMean(double scale, double centre) {
      double edge = scale * EDGE;
      double mass =
          Erf.erf((edge - centre) / Math.sqrt(2)) + Erf.erf((edge + centre) / Math.sqrt(2));
      return Math.sqrt(Math.PI / 2) * mass / (2 * edge);
    }

    @Override
    public double doubleMean(double scale) {
      double u = Math.sqrt(2) * scale * EDGE;
      return (Math.sqrt(Math.PI) * u * Erf.erf(u) + Math.expm1(-u * u)) / (u * u);
    }

    @Override
    public double moment(int power) {
      return power % 2 == 1 ? 0 : Math.pow(EDGE, power) / (power + 1);
    }

    @Override
    public double reach() {
      return EDGE;
    }

    @Override
    public Characteristic characteristic(double largest) {
      return Characteristic.real(s -> s == 0 ? 1 : Math.sin(EDGE * s) / (EDGE * s));
    }
  }

  /** Any other distribution: its atoms, or a rule over its quantile function. */
  record Nodes(double[] points, double[] weights) implements Measure {
    @Override
    public double kernelMean(double scale, double centre) {
      double sum = 0;
      for (int i = 0; i < points.length; i++) {
        double distance = scale * points[i] - centre;
        sum += weights[i] * Math.exp(-0.5 * distance * distance);
      }
      return sum;
    }

    @Override
    public double doubleMean(double scale) {
      return mean(x -> kernelMean(scale, scale * x));
    }

    @Override
    public double moment(int power) {
      return mean(x -> Math.pow(x, power));
    }

    @Override
    public double reach() {
      return IntStream.range(0, points.length)
          .filter(i -> weights[i] > 1e-13)
          .mapToDouble(i -> Math.abs(points[i]))
          .max()
          .orElseThrow();
    }

    @Override
    public Characteristic characteristic(double largest) {
      return new TabulatedCharacteristic(this, largest);
    }

    public double mean(DoubleUnaryOperator function) {
      return Vectors.dot(weights, Arrays.stream(points).map(function).toArray());
    }
  }
}
