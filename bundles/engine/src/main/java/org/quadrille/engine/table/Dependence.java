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

  /**
   * What was found.
   *
   * @param pairs positions among the columns
   * @param words the same for a message
   */
  record Found(List<List<Integer>> pairs, String words) {}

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
    return search
        .pairs(CriticalValues.normal(1 - DistributionCheck.FALSE_ALARM / (4.0 * (double) pairs)))
        .map(
            found ->
                search
                    .combination()
                    .map(
                        more ->
                            new Found(
                                Stream.concat(found.pairs.stream(), more.pairs.stream()).toList(),
                                found.words))
                    .orElse(found))
        .or(search::combination);
  }

  private Optional<Found> pairs(double limit) {
    List<String> found = new ArrayList<>();
    List<List<Integer>> pairs = new ArrayList<>();
    for (int one = 0; one < names.size(); one++) {
      for (int other = one + 1; other < Math.min(names.size(), one + 1 + REACH); other++) {
        if (areDependent(one, other, limit)
            && pairs.add(List.of(one, other))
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
        double z =
            term == 0 && shared > 0.9
                ? 0.5 * Math.log((1 + r) / Math.max(1e-15, 1 - r)) * Math.sqrt((draws - 3) / 1.2)
                : r
                    * Math.sqrt(
                        draws
                            / Math.max(
                                1,
                                IntStream.range(0, count)
                                        .mapToDouble(i -> u[i] * u[i] * v[i] * v[i])
                                        .sum()
                                    / count));
        if (z > limit) {
          return true;
        }
      }
    }
    return false;
  }

  /** A column that the others explain to nine tenths: the inverse correlation matrix shows it. */
  private Optional<Found> combination() {
    int size = names.size();
    if (size < 3 || size > REACH || count < 2 * size + 20) {
      return Optional.empty();
    }
    double[][] gram =
        Matrices.gram(
            Matrices.transpose(
                Stream.of(values).map(Dependence::standardised).toArray(double[][]::new)),
            Workers.SERIAL);
    IntStream.range(0, size).forEach(j -> gram[j][j] = count * (1 + 1e-9));
    return Cholesky.of(gram, Workers.SERIAL)
        .map(factor -> factor.inverse(Workers.SERIAL))
        .map(
            inverse ->
                IntStream.range(0, size).filter(j -> inverse[j][j] * count > 10).boxed().toList())
        .filter(tied -> !tied.isEmpty())
        // Which others they follow from is not known, so all columns are taken together.
        .map(
            tied ->
                new Found(
                    IntStream.range(1, size).mapToObj(j -> List.of(0, j)).toList(),
                    "these inputs nearly follow from the others, by a weighted sum: "
                        + Wording.list(tied.stream().map(names::get).toList())));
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
    double sd =
        largest
            * Math.sqrt(
                DoubleStream.of(values)
                    .map(x -> Math.pow((x - mean) / largest, 2))
                    .average()
                    .orElse(0));
    return DoubleStream.of(values).map(x -> (x - mean) / sd).toArray();
  }
}
