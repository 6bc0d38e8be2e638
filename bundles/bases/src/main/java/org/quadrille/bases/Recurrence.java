package org.quadrille.bases;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;

/**
 * Orthonormal polynomials in t = (x - centre) / scale, by their three-term recurrence: b[k] p[k+1]
 * = (t - a[k]) p[k] - b[k-1] p[k-1] (Gautschi, "Orthogonal Polynomials: Computation and
 * Approximation").
 *
 * @param diagonal a
 * @param offDiagonal b
 */
record Recurrence(double centre, double scale, double[] diagonal, double[] offDiagonal) {
  static Recurrence legendre(double low, double high, int degree) {
    double half = (high - low) / 2;
    return of(low + half, half, degree, k -> 0, n -> n / Math.sqrt(4 * n * n - 1));
  }

  static Recurrence hermite(double mean, double sd, int degree) {
    return of(mean, sd, degree, k -> 0, Math::sqrt);
  }

  static Recurrence laguerre(double shape, double scale, int degree) {
    return of(shape * scale, scale, degree, k -> 2 * k, n -> Math.sqrt(n * (n - 1 + shape)));
  }

  /**
   * On the unit interval, from the distribution's canonical moments, which involve no difference.
   */
  static Recurrence jacobi(Distribution.Beta marginal, int degree) {
    double p = marginal.alpha();
    double q = marginal.beta();
    double s = p + q;
    DoubleUnaryOperator odd =
        k -> k == 0 ? p / s : (k + p) * (k - 1 + s) / ((2 * k - 1 + s) * (2 * k + s));
    DoubleUnaryOperator even =
        k -> k == 0 ? 0 : k * (k - 1 + q) / ((2 * k - 2 + s) * (2 * k - 1 + s));
    return of(
        marginal.low(),
        marginal.high() - marginal.low(),
        degree,
        k -> even.applyAsDouble(k) + odd.applyAsDouble(k),
        n -> Math.sqrt(odd.applyAsDouble(n - 1) * even.applyAsDouble(n)));
  }

  /** Chebyshev's discrete polynomials, on whole numbers that outnumber the degree. */
  static Recurrence gram(double low, double high, int degree) {
    double count = high - low + 1;
    return of(
        (low + high) / 2,
        count / 2,
        degree,
        k -> 0,
        n -> n * Math.sqrt((1 - (n / count) * (n / count)) / (4 * n * n - 1)));
  }

  private static Recurrence of(
      double centre, double scale, int degree, DoubleUnaryOperator a, DoubleUnaryOperator b) {
    return new Recurrence(
        centre,
        scale,
        IntStream.range(0, degree).asDoubleStream().map(a).toArray(),
        IntStream.rangeClosed(1, degree).asDoubleStream().map(b).toArray());
  }

  int size() {
    return diagonal.length + 1;
  }

  /** {@code [polynomial][value]}. */
  double[][] evaluate(double[] values) {
    double[] t = new double[values.length];
    for (int i = 0; i < t.length; i++) {
      t[i] = (values[i] - centre) / scale;
    }
    double[][] table = new double[size()][t.length];
    Arrays.fill(table[0], 1);
    for (int k = 0; k < diagonal.length; k++) {
      step(k, t, table[Math.max(0, k - 1)], table[k], table[k + 1]);
    }
    return table;
  }

  private void step(int k, double[] t, double[] previous, double[] current, double[] next) {
    double a = diagonal[k];
    double back = k == 0 ? 0 : offDiagonal[k - 1];
    double forward = 1 / offDiagonal[k];
    for (int i = 0; i < t.length; i++) {
      next[i] = ((t[i] - a) * current[i] - back * previous[i]) * forward;
    }
  }
}
