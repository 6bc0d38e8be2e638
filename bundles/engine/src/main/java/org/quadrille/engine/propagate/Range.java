package org.quadrille.engine.propagate;

/** The least and the largest of an output's successful runs, and their number. */
record Range(double least, double most, long count) {
  static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);

  /** What a short formula's rounding can move a result by, in units of its last place. */
  private static final int ROUNDING = 16;

  static Range of(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        count++;
        if (value < least) {
          least = value;
        }
        if (value > most) {
          most = value;
        }
      }
    }
    return new Range(least, most, count);
  }

  Range with(Range other) {
    return new Range(Math.min(least, other.least), Math.max(most, other.most), count + other.count);
  }

  /** Whether the runs differ by more than rounding. */
  boolean varies() {
    return count > 1
        && most - least > ROUNDING * Math.ulp(Math.max(Math.abs(least), Math.abs(most)));
  }

  double middle() {
    return least + (most - least) / 2;
  }
}
