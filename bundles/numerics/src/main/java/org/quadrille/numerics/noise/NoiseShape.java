package org.quadrille.numerics.noise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * The distribution of the standardised noise, as its value at each normal score. It is normal
 * unless the residuals say otherwise. Then it follows them as far as they reach, and a cubic in the
 * score beyond that (Fleishman, "A method for simulating non-normal distributions").
 *
 * @param table its values at evenly spaced scores
 * @param count how many residuals it rests on
 */
record NoiseShape(double[] table, double count) {
  private static final double REACH = 9;
  private static final int STEPS = 144;

  /** Skewness and kurtosis together must pass this χ² of two degrees: a false alarm in fifty. */
  private static final double NOT_NORMAL = 8;

  /** The residuals tell a quantile by themselves while this many lie beyond it. */
  private static final int IN_TAIL = 6;

  /** An output's tail is taken to grow at least this fast, in units of the normal one. */
  private static final double LEAST_SLOPE = 0.05;

  private static final double NARROW = 0.5;

  static NoiseShape of(double[] standardised) {
    double count = standardised.length;
    double[] sorted = OutputScale.of(standardised).standardise(standardised);
    Arrays.sort(sorted);
    int size = sorted.length;
    double[] scores =
        IntStream.range(0, size)
            .mapToDouble(i -> StandardNormal.quantile((i + 0.625) / (size + 0.25)))
            .toArray();
    double[][] terms =
        Matrices.transpose(
            DoubleStream.of(scores).mapToObj(NoiseShape::hermite).toArray(double[][]::new));
    double[] cubic = size < 2 * IN_TAIL ? new double[4] : LeastSquares.of(terms).solve(sorted);
    if (count * (6 * cubic[2] * cubic[2] + 24 * cubic[3] * cubic[3]) < NOT_NORMAL) {
      return normal(count);
    }
    double[] table = new double[STEPS + 1];
    double last = scores[size - IN_TAIL];
    for (int side : new int[] {1, -1}) {
      for (int k = STEPS / 2; k >= 0 && k <= STEPS; k += side) {
        double z = score(k);
        table[k] =
            Math.abs(z) <= last || k == STEPS / 2
                ? sorted[(int) (size * StandardNormal.cdf(z))]
                : table[k - side]
                    + side
                        * Math.max(
                            LEAST_SLOPE * (score(1) - score(0)),
                            side
                                * Vectors.dot(
                                    cubic, Vectors.minus(hermite(z), hermite(score(k - side)))));
      }
    }
    return new NoiseShape(table, count);
  }

  static NoiseShape normal(double count) {
    return new NoiseShape(
        IntStream.rangeClosed(0, STEPS).mapToDouble(NoiseShape::score).toArray(), count);
  }

  static NoiseShape of(Data data) {
    double[] table = data.numbers("table");
    if (table.length != STEPS + 1) {
      throw new InvalidStudyException("the `table` of the noise is damaged");
    }
    return new NoiseShape(table, data.number("count"));
  }

  Data toData() {
    return Data.EMPTY.with("table", table).with("count", count);
  }

  /**
   * An infinite variance leaves the standardised bulk narrow. Half of an exponential's values span
   * 1.1.
   */
  boolean isHeavy() {
    return at(0.674) - at(-0.674) < NARROW;
  }

  double at(double score) {
    double place = Math.max(0, Math.min(STEPS - 1e-9, (score + REACH) / (2 * REACH) * STEPS));
    int cell = (int) place;
    return table[cell] + (place - cell) * (table[cell + 1] - table[cell]);
  }

  /**
   * The standard error of the score at which a value stands: that of the spread, the skewness and
   * the kurtosis, whether or not the last two were taken as normal. It grows with the score's cube.
   */
  double error(double score) {
    double[] terms = hermite(score);
    return Math.sqrt(
        (terms[1] * terms[1] / 2 + terms[2] * terms[2] / 6 + terms[3] * terms[3] / 24) / count);
  }

  private static double score(int step) {
    return REACH * (2.0 * step / STEPS - 1);
  }

  private static double[] hermite(double z) {
    return new double[] {1, z, z * z - 1, z * (z * z - 3)};
  }
}
