package org.quadrille.numerics.integration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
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

  /** Normal scores are tabulated this far to each side. */
  private static final double REACH = 8.5;

  private final Marginal marginal;
  private final DoubleUnaryOperator exact;

  /** For each cell, a parabola's three coefficients; NaN where it would not do. */
  private final Lazy<double[]> table = new Lazy<>(this::tabulate);

  public Quantiles(Marginal marginal) {
    this(marginal, marginal::quantile);
  }

  private Quantiles(Marginal marginal, DoubleUnaryOperator exact) {
    this.marginal = marginal;
    this.exact = exact;
  }

  /** The same at normal scores, in place of probabilities. */
  public static UnaryOperator<double[]> atScores(Marginal marginal) {
    Quantiles table = new Quantiles(marginal, place -> marginal.atScore((2 * place - 1) * REACH));
    return scores -> {
      double[] places = new double[scores.length];
      for (int i = 0; i < places.length; i++) {
        places[i] = Math.max(0, 0.5 + scores[i] / (2 * REACH));
      }
      return table.at(places);
    };
  }

  /** That for several inputs. Equal ones share a table, which then stays in the cache. */
  public static List<UnaryOperator<double[]>> atScores(List<Marginal> marginals) {
    Map<Marginal, UnaryOperator<double[]>> shared = new HashMap<>();
    return marginals.stream().map(own -> shared.computeIfAbsent(own, Quantiles::atScores)).toList();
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
      values[i] = Double.isNaN(value) ? exact.applyAsDouble(probabilities[i]) : value;
    }
    return values;
  }

  private double[] tabulate() {
    double[] parabolas = Vectors.filled(3 * CELLS, Double.NaN);
    double tolerance =
        marginal.isDiscrete() ? 0 : TOLERANCE * (marginal.quantile(0.75) - marginal.quantile(0.25));
    double end = exact.applyAsDouble(1.0 / CELLS);
    for (int cell = 1; cell < CELLS - 1; cell++) {
      double start = end;
      end = exact.applyAsDouble((cell + 1.0) / CELLS);
      double bend = 2 * ((end - start) - 2 * (exact.applyAsDouble((cell + 0.5) / CELLS) - start));
      double slope = end - start - bend;
      double miss = start + slope / 4 + bend / 16 - exact.applyAsDouble((cell + 0.25) / CELLS);
      if (start == end || Math.abs(miss) < tolerance) {
        parabolas[3 * cell] = start;
        parabolas[3 * cell + 1] = slope;
        parabolas[3 * cell + 2] = bend;
      }
    }
    return parabolas;
  }
}
