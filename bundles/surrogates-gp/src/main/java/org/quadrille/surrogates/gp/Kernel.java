package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The correlation of two points, as a function of their squared distance in lengths. */
enum Kernel {
  /** Cai et al., eq. 4. */
  SQUARED_EXPONENTIAL {
    @Override
    double at(double squared) {
      return Math.exp(-0.5 * squared);
    }

    @Override
    double slope(double squared, double value) {
      return -0.5 * value;
    }

    @Override
    List<Component> mixture() {
      return List.of(new Component(1, 1));
    }
  },

  /** Rasmussen and Williams, "Gaussian Processes for Machine Learning", eq. 4.17. */
  MATERN52 {
    @Override
    double at(double squared) {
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
    List<Component> mixture() {
      double[] logs = IntStream.rangeClosed(-36, 9).mapToDouble(i -> 0.32 * i).toArray();
      DoubleUnaryOperator density = log -> Math.exp(2.5 * (log - Math.exp(log)));
      double total = Arrays.stream(logs).map(density).sum();
      return Arrays.stream(logs)
          .mapToObj(log -> new Component(density.applyAsDouble(log) / total, Math.exp(-log / 2)))
          .toList();
    }
  };

  /** A squared exponential whose distances are multiplied by {@code stretch}. */
  record Component(double weight, double stretch) {}

  abstract double at(double squared);

  /** The derivative by the squared distance, given the value there. */
  abstract double slope(double squared, double value);

  /** The kernel as a sum of squared exponentials, whose integrals are known. */
  abstract List<Component> mixture();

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

  /** Turns squared distances into correlations, in place. */
  double[] correlate(double[] squared) {
    for (int i = 0; i < squared.length; i++) {
      squared[i] = at(squared[i]);
    }
    return squared;
  }
}
