package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The correlation of two points, as a function of their squared distance in lengths. */
public enum Kernel {
  /** Cai et al., eq. 4. */
  SQUARED_EXPONENTIAL {
    @Override
    public double at(double squared) {
      return Math.exp(-0.5 * squared);
    }

    @Override
    double slope(double squared, double value) {
      return -0.5 * value;
    }

    @Override
    public List<Component> mixture() {
      return List.of(new Component(1, 1));
    }
  },

  /**
   * Four squared exponentials, each four times as long as the one before and with far more of the
   * variance. The short ones follow a kink where the runs are dense, and the long ones carry the
   * fit through the tails, where a single short one swings wildly.
   */
  MULTISCALE {
    @Override
    public double at(double squared) {
      return sumOfScales(squared, 1);
    }

    @Override
    double slope(double squared, double value) {
      return -0.5 / LONGEST_SQUARED * sumOfScales(squared, 16);
    }

    /** Longest first, each term times a further factor. A 16th power saves an exponential. */
    private double sumOfScales(double squared, double factor) {
      double term = Math.exp(-0.5 / LONGEST_SQUARED * squared);
      double weight = LONGEST_WEIGHT;
      double sum = 0;
      for (int k = 0; k < SCALES && term > 1e-18; k++) {
        sum += weight * term;
        weight *= factor * FALL;
        term *= term;
        term *= term;
        term *= term;
        term *= term;
      }
      return sum;
    }

    @Override
    public List<Component> mixture() {
      return IntStream.range(0, SCALES)
          .mapToObj(
              k -> new Component(LONGEST_WEIGHT * Math.pow(FALL, k), Math.pow(4, k + 1 - SCALES)))
          .toList();
    }
  },

  /** Rasmussen and Williams, "Gaussian Processes for Machine Learning", eq. 4.17. */
  MATERN52 {
    @Override
    public double at(double squared) {
      double r = Math.sqrt(5 * Math.max(0, squared));
      return (1 + r + r * r / 3) * Math.exp(-r);
    }

    @Override
    double slope(double squared, double value) {
      double r = Math.sqrt(5 * squared);
      return -5.0 / 6 * (1 + r) * value / (1 + r + r * r / 3);
    }

    /** The squared length is gamma with shape and rate 5/2; the trapezoidal rule in its log. */
    @Override
    public List<Component> mixture() {
      double[] logs = IntStream.rangeClosed(-36, 9).mapToDouble(i -> 0.32 * i).toArray();
      DoubleUnaryOperator density = log -> Math.exp(2.5 * (log - Math.exp(log)));
      double total = Arrays.stream(logs).map(density).sum();
      return Arrays.stream(logs)
          .mapToObj(log -> new Component(density.applyAsDouble(log) / total, Math.exp(-log / 2)))
          .toList();
    }
  };

  private static final int SCALES = 4;
  private static final double LONGEST_SQUARED = Math.pow(16, SCALES - 1);

  /** A scale's variance over that of the next longer one. A kink's own spectrum falls by 1/64. */
  private static final double FALL = 1.0 / 128;

  private static final double LONGEST_WEIGHT = (1 - FALL) / (1 - Math.pow(FALL, SCALES));

  /** A squared exponential whose distances are multiplied by {@code stretch}. */
  public record Component(double weight, double stretch) {}

  public abstract double at(double squared);

  /** The derivative by the squared distance, given the value there. */
  abstract double slope(double squared, double value);

  /** The kernel as a sum of squared exponentials, whose integrals are known. */
  public abstract List<Component> mixture();

  /** The squared distances from one centre to all points; both have a row for each axis. */
  static double[] distances(double[][] points, double[][] centres, int centre) {
    double[] squared = new double[points[0].length];
    for (int k = 0; k < points.length; k++) {
      double[] axis = points[k];
      double origin = centres[k][centre];
      for (int i = 0; i < squared.length; i++) {
        squared[i] += (axis[i] - origin) * (axis[i] - origin);
      }
    }
    return squared;
  }

  /** Like {@link #correlate} from one entry on, and gives the slopes there. */
  double[] correlateWithSlopes(double[] squared, int first) {
    double[] slopes = new double[squared.length];
    for (int i = first; i < squared.length; i++) {
      double value = at(squared[i]);
      // Smaller values would lead to subnormal products, which are slow.
      value = value < 1e-30 ? 0 : value;
      slopes[i] = slope(squared[i], value);
      squared[i] = value;
    }
    return slopes;
  }

  /** Turns squared distances into correlations, in place. */
  double[] correlate(double[] squared) {
    for (int i = 0; i < squared.length; i++) {
      squared[i] = at(squared[i]);
    }
    return squared;
  }
}
