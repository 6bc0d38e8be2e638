package org.quadrille.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Nodes, and weights that sum to 1. */
record Quadrature(double[] nodes, double[] weights) {
  private static final double[] GAUSS_NODES = {
    -0.9061798459386640, -0.5384693101056831, 0, 0.5384693101056831, 0.9061798459386640
  };
  private static final double[] GAUSS_WEIGHTS = {
    0.2369268850561891,
    0.4786286704993665,
    0.5688888888888889,
    0.4786286704993665,
    0.2369268850561891
  };

  /** Five Gauss-Legendre nodes in each panel, weighted by a density that needs no scaling. */
  static Quadrature of(double low, double high, int panels, DoubleUnaryOperator density) {
    double[] nodes = new double[5 * panels];
    double[] weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      int panel = i / 5;
      nodes[i] = low + (high - low) * (panel + (GAUSS_NODES[i % 5] + 1) / 2) / panels;
      weights[i] = GAUSS_WEIGHTS[i % 5] * density.applyAsDouble(nodes[i]);
    }
    return weighted(nodes, weights);
  }

  static Quadrature weighted(double[] nodes, double... weights) {
    double total = Arrays.stream(weights).sum();
    return new Quadrature(nodes, Arrays.stream(weights).map(weight -> weight / total).toArray());
  }

  static Quadrature equallyWeighted(double... nodes) {
    return weighted(nodes, Arrays.stream(nodes).map(node -> 1).toArray());
  }

  double meanOfProduct(double[] one, double[] other) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * one[i] * other[i])
        .sum();
  }

  /** Random nodes, each as likely as its weight. */
  double[] sample(int count) {
    return new SplittableRandom(1).doubles(count).map(this::quantile).toArray();
  }

  private double quantile(double probability) {
    int node = 0;
    for (double below = weights[0]; below < probability && node < nodes.length - 1; ) {
      below += weights[++node];
    }
    return nodes[node];
  }
}
