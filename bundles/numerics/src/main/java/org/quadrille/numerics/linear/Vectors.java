package org.quadrille.numerics.linear;

import java.util.Arrays;

/** Operations on single rows. */
public final class Vectors {
  private Vectors() {}

  /** The inner product, over the length of {@code x}. */
  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /** The inner product of the entries from {@code from} up to {@code to}. */
  public static double dot(double[] x, double[] y, int from, int to) {
    // The JIT may not reorder a sum, so four partial sums keep the processor busy instead.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The Euclidean length. The squares of the entries must not overflow. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The sum of the entries. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  public static double mean(double[] x) {
    return sum(x) / x.length;
  }

  /** The largest absolute value. */
  public static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).reduce(0, Math::max);
  }

  /** Adds {@code weight} times {@code x} to {@code target}. */
  public static void addScaled(double[] target, double weight, double[] x) {
    addScaled(target, weight, x, 0, target.length);
  }

  /** Adds {@code weight} times {@code x} to {@code target}, from {@code from} up to {@code to}. */
  public static void addScaled(double[] target, double weight, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += weight * x[i];
    }
  }

  /** Adds {@code weight} times the products of two rows' entries, from {@code from} on. */
  public static void addProduct(double[] target, double weight, double[] a, double[] b, int from) {
    for (int i = from; i < a.length; i++) {
      target[i] += weight * a[i] * b[i];
    }
  }

  /** The difference, in a new array. */
  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** Each entry less a number, in a new array. */
  public static double[] minus(double[] a, double number) {
    double[] differences = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      differences[i] = a[i] - number;
    }
    return differences;
  }

  /** a + factor·b, in a new array. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, factor, b);
    return sum;
  }

  /** A multiple, in a new array. */
  public static double[] times(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  /** The product entry by entry, in a new array. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** So many copies of one value. */
  public static double[] filled(int length, double value) {
    double[] copies = new double[length];
    Arrays.fill(copies, value);
    return copies;
  }

  /** The entries at some positions, in a new array. */
  public static double[] pick(double[] values, int[] positions) {
    double[] picked = new double[positions.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  /** Multiplies {@code target} by a number. */
  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** Adds Σ weights[k]·rows[k] to {@code target}, from {@code from} up to {@code to}. */
  public static void addCombination(
      double[] target, double[] weights, double[][] rows, int from, int to) {
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(target, weights, k, rows, k, from, to);
    }
    for (; k < weights.length; k++) {
      addScaled(target, weights[k], rows[k], from, to);
    }
  }

  /**
   * Four rows at a time, so that the target is loaded and stored a quarter as often. A loop with
   * several targets would be quicker, but Java 17 turns it into SIMD in some runs only.
   */
  static void addFour(
      double[] target, double[] weights, int weight, double[][] rows, int row, int from, int to) {
    double w0 = weights[weight];
    double w1 = weights[weight + 1];
    double w2 = weights[weight + 2];
    double w3 = weights[weight + 3];
    double[] x0 = rows[row];
    double[] x1 = rows[row + 1];
    double[] x2 = rows[row + 2];
    double[] x3 = rows[row + 3];
    if (FusedMultiplyAdd.IS_IN_HARDWARE) {
      for (int i = from; i < to; i++) {
        double half = Math.fma(w1, x1[i], Math.fma(w0, x0[i], target[i]));
        target[i] = Math.fma(w3, x3[i], Math.fma(w2, x2[i], half));
      }
    } else {
      for (int i = from; i < to; i++) {
        target[i] += (w0 * x0[i] + w1 * x1[i]) + (w2 * x2[i] + w3 * x3[i]);
      }
    }
  }
}
