package org.quadrille.numerics.integration;

import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Lazy;

/**
 * An input's quantiles at very many probabilities. Some take microseconds each, more than a
 * surrogate does, so they are interpolated wherever a table is right to a millionth of the spread.
 */
public final class Quantiles {
  private static final int CELLS = 1024;
  private static final double TOLERANCE = 1e-6;

  private final Marginal marginal;

  /** For each cell, a parabola's three coefficients; NaN where it would not do. */
  private final Lazy<double[]> table = new Lazy<>(this::tabulate);

  public Quantiles(Marginal marginal) {
    this.marginal = marginal;
  }

  /** The quantile of each probability, in a new array. */
  public double[] at(double[] probabilities) {
    double[] parabolas = table.get();
    double[] values = new double[probabilities.length];
    for (int i = 0; i < values.length; i++) {
      int cell = Math.min(CELLS - 1, (int) (probabilities[i] * CELLS));
      double t = probabilities[i] * CELLS - cell;
      double value =
          parabolas[3 * cell] + t * (parabolas[3 * cell + 1] + t * parabolas[3 * cell + 2]);
      values[i] = Double.isNaN(value) ? marginal.quantile(probabilities[i]) : value;
    }
    return values;
  }

  private double[] tabulate() {
    double[] parabolas = Vectors.filled(3 * CELLS, Double.NaN);
    double tolerance =
        marginal.isDiscrete() ? 0 : TOLERANCE * (marginal.quantile(0.75) - marginal.quantile(0.25));
    double end = marginal.quantile(1.0 / CELLS);
    for (int cell = 1; cell < CELLS - 1; cell++) {
      double start = end;
      end = marginal.quantile((cell + 1.0) / CELLS);
      double bend = 2 * ((end - start) - 2 * (marginal.quantile((cell + 0.5) / CELLS) - start));
      double slope = end - start - bend;
      double miss = start + slope / 4 + bend / 16 - marginal.quantile((cell + 0.25) / CELLS);
      if (start == end || Math.abs(miss) < tolerance) {
        parabolas[3 * cell] = start;
        parabolas[3 * cell + 1] = slope;
        parabolas[3 * cell + 2] = bend;
      }
    }
    return parabolas;
  }
}
