package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * What measurements say, as a likelihood.
 *
 * @param least the lowest value that is typical of a cell
 * @param linear the moments of those values, from which every search starts
 * @param logarithmic the same of their logarithms; NaN unless all are positive
 */
record Cells(
    List<Cell> all, double count, double least, double most, Moments linear, Moments logarithmic) {
  /** An impossible cell costs this much and no more, so that a search can find its way back. */
  private static final double LEAST_PROBABILITY = 1e-300;

  private static final double GOLDEN = 0.6180339887;

  /** Some measurements between two ends, which are equal for an exact value. */
  record Cell(double low, double high, double count) {
    boolean isCensored() {
      return Double.isInfinite(high - low);
    }

    double typical() {
      if (isCensored()) {
        return Double.isFinite(low) ? low : high;
      }
      return low + (high - low) / 2;
    }

    /** For an exact value, its density. */
    double probability(Marginal marginal) {
      return low == high ? marginal.density(low) : marginal.between(low, high);
    }
  }

  record Moments(double mean, double sd) {
    /** So many standard deviations from the mean. */
    double location(double steps) {
      return mean + sd * steps;
    }

    double spread(double logRatio) {
      return sd * StrictMath.exp(logRatio);
    }
  }

  static Cells of(List<Cell> cells) {
    List<Cell> all = cells.stream().filter(cell -> cell.count > 0).toList();
    return new Cells(
        all,
        all.stream().mapToDouble(Cell::count).sum(),
        all.stream().mapToDouble(Cell::typical).min().orElseThrow(),
        all.stream().mapToDouble(Cell::typical).max().orElseThrow(),
        moments(all, x -> x),
        moments(all, StrictMath::log));
  }

  /** A histogram's bins, as if they held this many measurements. */
  static Cells of(Distribution.Histogram histogram, double count) {
    List<Double> edges = histogram.edges();
    double total = histogram.weights().stream().mapToDouble(weight -> weight).sum();
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i <= edges.size(); i++) {
      cells.add(
          new Cell(
              i == 0 ? Double.NEGATIVE_INFINITY : edges.get(i - 1),
              i == edges.size() ? Double.POSITIVE_INFINITY : edges.get(i),
              count * histogram.weights().get(i) / total));
    }
    return of(cells);
  }

  private static Moments moments(List<Cell> cells, DoubleUnaryOperator axis) {
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (Cell cell : cells) {
      double gap = axis.applyAsDouble(cell.typical()) - mean;
      squares += cell.count * gap * gap * count / (count + cell.count);
      count += cell.count;
      mean += gap * cell.count / count;
    }
    return new Moments(mean, Math.sqrt(squares / count));
  }

  /** Minus twice the log-likelihood. */
  double deviance(Marginal marginal) {
    double sum = 0;
    for (Cell cell : all) {
      double probability = cell.probability(marginal);
      boolean possible = probability > LEAST_PROBABILITY && Double.isFinite(probability);
      sum += cell.count * StrictMath.log(possible ? probability : LEAST_PROBABILITY);
    }
    return -2 * sum;
  }

  boolean arePossible(Marginal marginal) {
    return all.stream().allMatch(cell -> cell.probability(marginal) > 0);
  }

  /**
   * Anderson and Darling's statistic. The measurements of a rounded or censored cell are spread
   * evenly over its probability, which can only make the test milder.
   */
  double andersonDarling(Marginal marginal) {
    DoubleStream.Builder spread = DoubleStream.builder();
    double place = 0;
    for (Cell cell : all) {
      double low = marginal.cdf(cell.low);
      double high = marginal.cdf(cell.high);
      // Single censored values would crowd in the middles of their cells.
      place = (place + GOLDEN) % 1;
      double offset = cell.isCensored() ? place : 0.5;
      for (int i = 0; i < cell.count; i++) {
        spread.add(
            Math.max(1e-15, Math.min(1 - 1e-15, low + (high - low) * (i + offset) / cell.count)));
      }
    }
    double[] u = spread.build().toArray();
    Arrays.sort(u);
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += 1 + (2.0 * i + 1) / u.length * StrictMath.log(u[i] * (1 - u[u.length - 1 - i]));
    }
    return -sum;
  }
}
