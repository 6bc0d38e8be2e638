package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.provider.Workers;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Looks for inputs that move together: two at a time by their ranks, along a line or a parabola,
 * and many at a time by a linear fit, as with shares that sum to one.
 */
final class Dependence {
  /** Each column is compared with this many of those that follow it. */
  private static final int REACH = 500;

  private static final double LEAST_CORRELATION = 0.1;
  private static final int MOST_NAMED = 5;

  /** Fewer columns of a Sobol' design have no pattern that would count as dependence. */
  private static final int LEAST_PATTERNED = 6;

  /** A finer chequerboard has too little correlation to count. */
  private static final int SQUARES = 16;

  /** Ranks put some rows in the wrong square, unless their number is a power of two. */
  private static final double CHEQUERED = 0.7;

  /**
   * What was found.
   *
   * @param pairs of columns
   * @param words the same for a message
   */
  record Found(List<List<String>> pairs, String words) {}

  private final List<String> names;
  private final double[][] values;
  private final double[][][] scores;
  private final double[] variety;
  private final int count;

  private Dependence(Map<String, double[]> sample, int count) {
    this.names = List.copyOf(sample.keySet());
    this.count = count;
    this.values =
        sample.values().stream()
            .map(column -> Arrays.copyOf(column, count))
            .toArray(double[][]::new);
    this.scores = Stream.of(values).map(Dependence::rankScores).toArray(double[][][]::new);
    this.variety =
        Stream.of(values)
            .mapToDouble(x -> (double) Column.distinct(Column.sorted(x)) / count)
            .toArray();
  }

  /** Checks columns that vary, and whose rows are in no special order. */
  static Optional<Found> of(Map<String, double[]> sample) {
    int rows = sample.values().stream().findFirst().map(column -> column.length).orElse(0);
    long pairs = (long) sample.size() * Math.min(sample.size() - 1, 2 * REACH) / 2;
    if (pairs == 0 || rows < 6) {
      return Optional.empty();
    }
    Dependence search =
        new Dependence(sample, (int) Math.min(rows, Math.max(100, 200_000_000 / pairs)));
    double limit =
        CriticalValues.normal(1 - DistributionCheck.FALSE_ALARM / (4.0 * (double) pairs));
    return Stream.concat(search.pairs(limit).stream(), search.combination().stream())
        .reduce(
            (one, more) ->
                new Found(
                    Stream.concat(one.pairs.stream(), more.pairs.stream()).toList(), one.words));
  }

  private Optional<Found> pairs(double limit) {
    List<String> found = new ArrayList<>();
    List<List<String>> pairs = new ArrayList<>();
    for (int one = 0; one < names.size(); one++) {
      for (int other = one + 1; other < Math.min(names.size(), one + 1 + REACH); other++) {
        if (areDependent(one, other, limit)
            && pairs.add(List.of(names.get(one), names.get(other)))
            && pairs.size() <= MOST_NAMED) {
          double rho = Vectors.dot(scores[one][0], scores[other][0]) / count;
          found.add(
              Wording.list(List.of(names.get(one), names.get(other)))
                  + (Math.abs(rho) < LEAST_CORRELATION
                      ? " (along a curve)"
                      : String.format(Locale.ROOT, " (rank correlation %.2f)", rho)));
        }
      }
    }
    int total = pairs.size();
    String more =
        total > MOST_NAMED ? "; and " + Wording.count(total - MOST_NAMED, "more pair") : "";
    return total == 0
        ? Optional.empty()
        : Optional.of(
            new Found(
                pairs, "these inputs depend on each other: " + String.join("; ", found) + more));
  }

  private boolean areDependent(int one, int other, double limit) {
    // Rows of a design that shares values are fewer draws than they seem; a few levels are not
    // that.
    double shared = Math.min(variety[one], variety[other]);
    double draws = shared * count > 20 ? Math.max(variety[one], variety[other]) * count : count;
    for (int term = 0; term < 4; term++) {
      double[] u = scores[one][term / 2];
      double[] v = scores[other][term % 2];
      double r = Math.abs(Vectors.dot(u, v)) / count;
      if (r > LEAST_CORRELATION) {
        // Fisher's z suits ranks without ties; elsewhere the products' own spread is safer.
        double[] products = Vectors.product(u, v);
        double z =
            term == 0 && shared > 0.9
                ? 0.5 * Math.log((1 + r) / Math.max(1e-15, 1 - r)) * Math.sqrt((draws - 3) / 1.2)
                : r * Math.sqrt(draws / Math.max(1, Vectors.dot(products, products) / count));
        if (z > limit) {
          return !isPatternOfDesign(one, other);
        }
      }
    }
    return false;
  }

  /**
   * Among many columns of a Sobol' design, some pairs fill only the black squares of a
   * chequerboard. A Walsh function of their ranks is then constant. Real dependence follows no such
   * function more closely than it follows a line or a parabola.
   */
  private boolean isPatternOfDesign(int one, int other) {
    if (names.size() < LEAST_PATTERNED) {
      return false;
    }
    double smooth =
        IntStream.range(0, 4)
            .mapToDouble(
                term ->
                    Math.abs(Vectors.dot(scores[one][term / 2], scores[other][term % 2])) / count)
            .max()
            .orElseThrow();
    int[] cells = new int[SQUARES * SQUARES];
    IntStream.range(0, count).forEach(i -> cells[square(one, i) * SQUARES + square(other, i)]++);
    // The fast Walsh-Hadamard transform.
    for (int digit = 1; digit < cells.length; digit *= 2) {
      for (int cell = 0; cell < cells.length; cell++) {
        if ((cell & digit) == 0) {
          cells[cell] += cells[cell + digit];
          cells[cell + digit] = cells[cell] - 2 * cells[cell + digit];
        }
      }
    }
    return IntStream.of(cells)
            .skip(1)
            .anyMatch(
                sum -> Math.abs(sum) > count * Math.max(CHEQUERED, smooth + LEAST_CORRELATION))
        && isSpreadOut(one)
        && isSpreadOut(other);
  }

  /** Whether a column has no ties, and no gap in the middle as two regimes would leave. */
  private boolean isSpreadOut(int column) {
    double[] sorted = Column.sorted(values[column]);
    return variety[column] > 0.9
        && 2 * (sorted[count * 9 / 16] - sorted[count * 7 / 16])
            < sorted[count * 3 / 4] - sorted[count / 4];
  }

  /** Standardised ranks lie evenly within ±√3. */
  private int square(int column, int row) {
    return (int) Math.min(SQUARES - 1, SQUARES * (scores[column][0][row] / Math.sqrt(12) + 0.5));
  }

  /** A column that the others explain to nine tenths: the inverse correlation matrix shows it. */
  private Optional<Found> combination() {
    int size = names.size();
    if (size < 3 || size > REACH || count < 2 * size + 20) {
      return Optional.empty();
    }
    double[][] inverse = inverseCorrelations(values);
    List<String> tied =
        IntStream.range(0, inverse.length)
            .filter(j -> inverse[j][j] > 10)
            .mapToObj(names::get)
            .toList();
    // Which others they follow from is not known, so all columns are taken together.
    return tied.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Found(
                names.stream().skip(1).map(name -> List.of(names.get(0), name)).toList(),
                "these inputs nearly follow from the others, by a weighted sum: "
                    + Wording.list(tied)));
  }

  static double[][] correlations(double[][] columns) {
    double[][] unit = new double[columns.length][];
    Arrays.setAll(
        unit, j -> Vectors.times(1 / Math.sqrt(columns[j].length), standardised(columns[j])));
    return Matrices.gram(Matrices.transpose(unit), Workers.SERIAL);
  }

  /** The inverse of the columns' correlation matrix; empty if round-off leaves none. */
  static double[][] inverseCorrelations(double[][] columns) {
    double[][] gram = correlations(columns);
    IntStream.range(0, gram.length).forEach(j -> gram[j][j] = 1 + 1e-9);
    return Cholesky.of(gram, Workers.SERIAL)
        .map(factor -> factor.inverse(Workers.SERIAL))
        .orElse(new double[0][]);
  }

  /** The ranks, and their squared distance from the middle, each with mean 0 and variance 1. */
  private static double[][] rankScores(double[] values) {
    double[] sorted = Column.sorted(values);
    double[] ranks =
        standardised(
            DoubleStream.of(values)
                .map(x -> Column.below(sorted, x) + Column.below(sorted, Math.nextUp(x)))
                .toArray());
    return new double[][] {
      ranks, standardised(DoubleStream.of(ranks).map(rank -> rank * rank).toArray())
    };
  }

  static double[] standardised(double[] values) {
    double mean = DoubleStream.of(values).average().orElse(0);
    double largest = DoubleStream.of(values).map(x -> Math.abs(x - mean)).max().orElse(0);
    if (largest <= 1e-14 * Math.abs(mean)) {
      return new double[values.length];
    }
    double[] scaled = DoubleStream.of(values).map(x -> (x - mean) / largest).toArray();
    return Vectors.times(Math.sqrt(values.length) / Vectors.norm(scaled), scaled);
  }
}
