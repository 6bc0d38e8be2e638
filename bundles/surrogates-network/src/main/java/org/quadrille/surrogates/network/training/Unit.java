package org.quadrille.surrogates.network.training;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;

/**
 * What a unit makes of its weighted sums u and v. Its sigmoid σ is Student's distribution function
 * with six degrees of freedom, which takes one square root, so that the JIT turns it into SIMD. The
 * letters stand in saved surrogates.
 */
enum Unit {
  /** The integral of σ up to u: a rounded kink, which sharpens as the weights grow. */
  RAMP('r', 1),
  /**
   * σ(2u)·v: a front or a jump of varying height (Dauphin et al., "Language modeling with gated
   * convolutional networks").
   */
  GATE('g', 2),
  /** u·v. */
  PRODUCT('p', 2),
  /** u, for the output. */
  SUM('s', 1);

  private final char letter;
  private final int sums;

  Unit(char letter, int sums) {
    this.letter = letter;
    this.sums = sums;
  }

  /** The values at some points, and their derivatives by each sum. */
  record Activation(double[] values, double[][] slopes) {}

  static Unit of(char letter) {
    return Arrays.stream(values())
        .filter(unit -> unit.letter == letter)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no unit has the letter " + letter));
  }

  /** How many weighted sums it takes. */
  int sums() {
    return sums;
  }

  /** Applies it to its sums, which it may change. */
  Activation activate(double[][] sums) {
    double[] u = sums[0];
    return switch (this) {
      case SUM -> new Activation(u, new double[][] {Vectors.filled(u.length, 1)});
      case PRODUCT -> new Activation(Vectors.product(u, sums[1]), new double[][] {sums[1], u});
      case RAMP -> ramp(u);
      case GATE -> gate(u, sums[1]);
    };
  }

  private static Activation ramp(double[] u) {
    double[] cosines = cosines(u);
    double[] sigmoid = sigmoid(u, cosines);
    for (int i = 0; i < u.length; i++) {
      double square = cosines[i] * cosines[i];
      u[i] = u[i] * sigmoid[i] + 3.0 / 16 * cosines[i] * square * square;
    }
    return new Activation(u, new double[][] {sigmoid});
  }

  private static Activation gate(double[] u, double[] v) {
    Vectors.scale(u, 2);
    double[] cosines = cosines(u);
    double[] sigmoid = sigmoid(u, cosines);
    for (int i = 0; i < u.length; i++) {
      double cube = cosines[i] * cosines[i] * cosines[i];
      u[i] = 15.0 / 8 * cosines[i] * cube * cube * v[i];
    }
    return new Activation(Vectors.product(sigmoid, v), new double[][] {u, sigmoid});
  }

  private static double[] cosines(double[] u) {
    double[] cosines = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      cosines[i] = 1 / Math.sqrt(1 + u[i] * u[i]);
    }
    return cosines;
  }

  /** Abramowitz and Stegun, "Handbook of Mathematical Functions", 26.7.4. */
  private static double[] sigmoid(double[] u, double[] cosines) {
    double[] sigmoid = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      double sine = u[i] * cosines[i];
      double square = sine * sine;
      sigmoid[i] = 0.5 + sine * (15.0 / 16 + square * (3.0 / 16 * square - 10.0 / 16));
    }
    return sigmoid;
  }
}
