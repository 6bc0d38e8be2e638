package org.quadrille.calibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * The factor σ by which n residuals' noise exceeds their unit. It is integrated out, so the
 * likelihood depends on their sum of squares alone.
 */
sealed interface NoiseSize {

  /** The logarithm of the mean of σ⁻ⁿ exp(−squares / 2σ²), under σ's prior. */
  double logLikelihood(double squares);

  /** The posterior mean of σ⁻², which is −2 times that logarithm's slope. */
  double precision(double squares);

  /** A draw from σ's posterior. */
  double draw(double squares, NormalStream random);

  /** The standard deviation is stated, so σ is 1. */
  record Stated() implements NoiseSize {
    @Override
    public double logLikelihood(double squares) {
      return -squares / 2;
    }

    @Override
    public double precision(double squares) {
      return 1;
    }

    @Override
    public double draw(double squares, NormalStream random) {
      return 1;
    }
  }

  /** Jeffreys's prior 1/σ, which is improper. */
  record Unknown(double count) implements NoiseSize {
    @Override
    public double logLikelihood(double squares) {
      return -count / 2 * Math.log(squares);
    }

    @Override
    public double precision(double squares) {
      return count / squares;
    }

    @Override
    public double draw(double squares, NormalStream random) {
      return Math.sqrt(squares / Problem.chiSquare(count, random.normal()));
    }
  }

  /**
   * Any prior, on cells of equal width in log σ.
   *
   * @param first log σ in the middle of the first cell
   * @param table the log-likelihood where the residuals' root mean square is each cell's σ
   */
  record Tabulated(int count, double first, double step, double[] logPrior, double[] table)
      implements NoiseSize {
    private static final int CELLS = 1024;

    /** The cells reach this far in log σ past the prior, where its last cell alone counts. */
    private static final double MARGIN = 2;

    private static final double TAIL = 1e-12;

    /** A term this far below the largest adds nothing to a sum of exponentials. */
    private static final double NEGLIGIBLE = -30;

    static Tabulated of(Marginal prior, int count) {
      double last = Math.log(prior.upperQuantile(TAIL)) + MARGIN;
      double first = Math.log(Math.max(prior.quantile(TAIL), prior.quantile(0.5) * 1e-8)) - MARGIN;
      double step = (last - first) / (CELLS - 1);
      double[] logPrior = new double[CELLS];
      for (int k = 0; k < CELLS; k++) {
        double low = Math.exp(first + (k - 0.5) * step);
        double high = Math.exp(first + (k + 0.5) * step);
        logPrior[k] = Math.log(Math.max(0, prior.between(low, high)));
      }
      // Between two cells, the terms depend only on how far apart they are.
      double[] apart = new double[2 * CELLS];
      Arrays.setAll(apart, k -> -count / 2.0 * Math.exp(2 * (k - CELLS) * step));
      Tabulated size = new Tabulated(count, first, step, logPrior, new double[CELLS]);
      double[] terms = new double[CELLS];
      for (int at = 0; at < CELLS; at++) {
        for (int k = 0; k < CELLS; k++) {
          terms[k] = logPrior[k] - count * (first + k * step) + apart[at - k + CELLS];
        }
        size.table[at] = logSum(terms);
      }
      return size;
    }

    @Override
    public double logLikelihood(double squares) {
      double place = place(squares);
      int cell = Math.min(CELLS - 2, (int) place);
      double value = table[cell] + (place - cell) * (table[cell + 1] - table[cell]);
      // Past either end of the table, σ stays at that end of its prior.
      return place > 0 && place < CELLS - 1
          ? value
          : value - (squares - squaresAt(place)) * precision(squares) / 2;
    }

    @Override
    public double precision(double squares) {
      double place = place(squares);
      int cell = Math.min(CELLS - 2, (int) place);
      double within = place > 0 && place < CELLS - 1 ? squares : squaresAt(place);
      return Math.max(0, table[cell] - table[cell + 1]) / (step * within);
    }

    @Override
    public double draw(double squares, NormalStream random) {
      double[] terms = new double[CELLS];
      Arrays.setAll(
          terms, k -> logPrior[k] - count * (first + k * step + squares / squaresAt(k) / 2));
      int cell = Clusters.pick(shares(terms), random.uniform());
      return Math.exp(first + (cell + random.uniform() - 0.5) * step);
    }

    private double place(double squares) {
      return Math.max(0, Math.min(CELLS - 1, (Math.log(squares / count) / 2 - first) / step));
    }

    private double squaresAt(double place) {
      return count * Math.exp(2 * (first + place * step));
    }
  }

  /** The logarithm of a sum, from those of its terms. */
  static double logSum(double[] terms) {
    double most = Double.NEGATIVE_INFINITY;
    for (double term : terms) {
      most = term > most ? term : most;
    }
    double sum = 0;
    for (double term : terms) {
      sum += term - most > Tabulated.NEGLIGIBLE ? Math.exp(term - most) : 0;
    }
    return most + Math.log(sum);
  }

  /** Each term's share of a sum, from their logarithms. */
  static double[] shares(double[] terms) {
    double all = logSum(terms);
    return DoubleStream.of(terms).map(term -> Math.exp(term - all)).toArray();
  }
}
