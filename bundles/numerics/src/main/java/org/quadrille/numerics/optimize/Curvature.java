package org.quadrille.numerics.optimize;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.numerics.linear.Vectors;

/**
 * The limited-memory BFGS matrix in its unrolled form, θI + Σ ±wwᵀ (Nocedal and Wright, "Numerical
 * Optimization", section 7.2).
 */
final class Curvature {
  private final int memory;
  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private final List<double[]> terms = new ArrayList<>();
  private double scale = 1;

  Curvature(int memory) {
    this.memory = memory;
  }

  boolean isEmpty() {
    return steps.isEmpty();
  }

  /** Takes in a step and the gradient's change along it, unless they show no convexity. */
  void learn(double[] step, double[] change) {
    double convexity = Vectors.dot(step, change);
    double squares = Vectors.dot(change, change);
    if (!(convexity > 1e-12 * Math.sqrt(squares * Vectors.dot(step, step)))) {
      return;
    }
    if (steps.size() == memory) {
      steps.remove(0);
      changes.remove(0);
    }
    steps.add(step);
    changes.add(change);
    scale = squares / convexity;
    terms.clear();
    for (int k = 0; k < steps.size(); k++) {
      double[] s = steps.get(k);
      double[] y = changes.get(k);
      double[] image = times(s);
      double along = Vectors.dot(s, image);
      if (along > 0) {
        terms.add(Vectors.times(1 / Math.sqrt(Vectors.dot(s, y)), y));
        terms.add(Vectors.times(1 / Math.sqrt(along), image));
      }
    }
  }

  double[] times(double[] vector) {
    double[] product = Vectors.times(scale, vector);
    for (int k = 0; k < terms.size(); k++) {
      Vectors.addScaled(product, sign(k) * Vectors.dot(terms.get(k), vector), terms.get(k));
    }
    return product;
  }

  /** Solves with the rows and columns of the free variables, by Woodbury's identity. */
  double[] solve(double[] right, boolean[] free) {
    int size = terms.size();
    double[] masked = mask(right, free);
    double[][] columns = new double[size][];
    double[][] system = new double[size][size + 1];
    for (int k = 0; k < size; k++) {
      columns[k] = mask(terms.get(k), free);
      for (int l = 0; l <= k; l++) {
        system[k][l] = Vectors.dot(columns[k], columns[l]);
        system[l][k] = system[k][l];
      }
      system[k][k] += sign(k) * scale;
      system[k][size] = Vectors.dot(columns[k], masked);
    }
    eliminate(system);
    for (int k = 0; k < size; k++) {
      Vectors.addScaled(masked, -system[k][size] / system[k][k], columns[k]);
    }
    return Vectors.times(1 / scale, masked);
  }

  private static double sign(int term) {
    return term % 2 == 0 ? 1 : -1;
  }

  private static double[] mask(double[] vector, boolean[] free) {
    double[] masked = new double[vector.length];
    for (int i = 0; i < masked.length; i++) {
      masked[i] = free[i] ? vector[i] : 0;
    }
    return masked;
  }

  /** Gauss-Jordan with pivoting, since the system is indefinite. */
  private static void eliminate(double[][] rows) {
    for (int k = 0; k < rows.length; k++) {
      int best = k;
      for (int i = k + 1; i < rows.length; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
          best = i;
        }
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      for (int i = 0; i < rows.length; i++) {
        if (i != k) {
          Vectors.addScaled(rows[i], -rows[i][k] / pivot[k], pivot);
        }
      }
    }
  }
}
