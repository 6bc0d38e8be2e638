package org.quadrille.sensitivity.fast;

/**
 * The power of an output along a curve, in the bands that give the indices. By Parseval's theorem,
 * the power at all multiples of Q is the variance of the output folded on the period P, so no
 * transform is needed, and no harmonic is cut off.
 *
 * @param runs the successful runs; each other part is a sum over them
 * @param own the power at the factor's frequencies
 * @param involved the power at all but the other inputs' frequencies
 */
record Spectrum(double runs, double sum, double sumOfSquares, double own, double involved) {
  /** Of the runs from a row on. Failed ones are left out of each fold. */
  static Spectrum of(Curve curve, double[] y, int start) {
    Fold others = new Fold(curve.otherPeriod());
    double sum = 0;
    double squares = 0;
    int runs = 0;
    for (int step = 0; step < curve.runs(); step++) {
      double value = y[start + step];
      if (!Double.isNaN(value)) {
        others.add(step, value);
        sum += value;
        squares += value * value;
        runs++;
      }
    }
    Fold factor = new Fold(curve.period());
    double involved = 0;
    for (int step = 0; step < curve.runs(); step++) {
      if (!Double.isNaN(y[start + step])) {
        double rest = others.deviation(step, y[start + step]);
        factor.add(step, rest);
        involved += rest * rest;
      }
    }
    return new Spectrum(runs, sum, squares, factor.power(), involved);
  }

  /** Sums of the values that lie a whole number of periods apart. */
  private static final class Fold {
    private final double[] firsts;
    private final double[] sums;
    private final int[] counts;

    Fold(int period) {
      firsts = new double[period];
      sums = new double[period];
      counts = new int[period];
    }

    /** Sums start from their first value, so that equal values deviate by exactly 0. */
    void add(int step, double value) {
      int place = step % sums.length;
      if (counts[place]++ == 0) {
        firsts[place] = value;
      }
      sums[place] += value - firsts[place];
    }

    double deviation(int step, double value) {
      int place = step % sums.length;
      return value - firsts[place] - sums[place] / counts[place];
    }

    double power() {
      double power = 0;
      for (int place = 0; place < sums.length; place++) {
        double mean = firsts[place] + sums[place] / Math.max(1, counts[place]);
        power += counts[place] * mean * mean;
      }
      return power;
    }
  }
}
