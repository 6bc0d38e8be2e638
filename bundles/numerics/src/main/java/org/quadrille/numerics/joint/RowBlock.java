package org.quadrille.numerics.joint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Columns of a table as their own distribution. Given some of them, the others come from a row that
 * is near in their ranks (Broto, Bachoc and Depecker, "Variance reduction for estimation of Shapley
 * effects and adaptation to unknown input distribution").
 */
public final class RowBlock implements DependentBlock {
  private static final int NEIGHBOURS = 8;

  /** Up to this many inputs, the neighbours of every subset are remembered. */
  private static final int FEW_INPUTS = 8;

  private final List<Integer> inputs;
  private final double[][] columns;
  private final double[][] ranks;
  private final boolean[] named;
  private final Map<BitSet, int[][]> remembered = new ConcurrentHashMap<>();

  private RowBlock(List<Integer> inputs, double[][] columns, double[][] ranks, boolean[] named) {
    this.inputs = inputs;
    this.columns = columns;
    this.ranks = ranks;
    this.named = named;
  }

  /**
   * The block of some columns, whose rows are in no special order.
   *
   * @param named for each column, whether its values have no order
   */
  public static RowBlock of(List<Integer> inputs, double[][] all, boolean[] named) {
    return ofFirst(Math.min(all[0].length, searched(inputs)), inputs, all, named);
  }

  /** The block of some columns of numbers, of which every row is drawn. */
  public static RowBlock ofAll(List<Integer> inputs, double[][] all) {
    return ofFirst(all[0].length, inputs, all, new boolean[all.length]);
  }

  /** Finding neighbours takes the square of the rows for each subset. */
  private static int searched(List<Integer> inputs) {
    return Math.max(1000, (int) (20_000 / Math.pow(2, inputs.size() / 2.0)));
  }

  private static RowBlock ofFirst(int size, List<Integer> inputs, double[][] all, boolean[] named) {
    // Even points cover sorted rows evenly in the first column.
    double[][] columns = Matrices.pick(all, sorted(size, row -> all[0][row]));
    return new RowBlock(
        inputs,
        columns,
        Arrays.stream(columns).map(new NaturalRanking()::rank).toArray(double[][]::new),
        named);
  }

  @Override
  public List<Integer> inputs() {
    return inputs;
  }

  @Override
  public double[][] points(double[][] unit) {
    return Matrices.pick(columns, rows(unit));
  }

  @Override
  public double[][] given(int member, double value, double[][] unit) {
    double[] column = columns[member];
    int[] near = sorted(column.length, row -> Math.abs(column[row] - value));
    long count =
        Math.max(
            Math.min(column.length, Math.max(NEIGHBOURS, column.length / 20)),
            Arrays.stream(column).filter(x -> x == value).count());
    double[][] points =
        Matrices.pick(
            columns,
            Arrays.stream(unit[0]).mapToInt(u -> near[(int) (u * (double) count)]).toArray());
    Arrays.fill(points[member], value);
    return points;
  }

  @Override
  public JointDistribution.Pair pair(double[][] a, double[][] b) {
    int[] rows = rows(a);
    return kept -> {
      int[][] known =
          inputs.size() <= FEW_INPUTS
              ? remembered.computeIfAbsent(
                  (BitSet) kept.clone(), key -> new int[columns[0].length][])
              : new int[columns[0].length][];
      int[] chosen = new int[rows.length];
      for (int i = 0; i < rows.length; i++) {
        int[] near = neighbours(known, rows[i], kept);
        chosen[i] = near[(int) (b[0][i] * near.length)];
      }
      return Matrices.pick(columns, chosen);
    };
  }

  private int[] neighbours(int[][] known, int row, BitSet kept) {
    synchronized (known) {
      if (known[row] == null) {
        known[row] = nearest(row, kept);
      }
      return known[row];
    }
  }

  /** The nearest other rows. Rows that tie, as those of one category do, are taken at random. */
  private int[] nearest(int row, BitSet kept) {
    int size = ranks[0].length;
    int stride = (size - 1) / searched(inputs) + 1;
    double[] distances = new double[(size - 1) / stride + 1];
    kept.stream()
        .forEach(
            member -> {
              double[] rank = ranks[member];
              for (int other = 0; other < size; other += stride) {
                double gap =
                    named[member] && rank[other] != rank[row] ? size : rank[other] - rank[row];
                distances[other / stride] += gap * gap;
              }
            });
    int[] best = new int[Math.min(NEIGHBOURS, size - 1)];
    double[] bestDistances = Vectors.filled(best.length, Double.POSITIVE_INFINITY);
    for (int other = 0; other < size; other += stride) {
      int place = best.length - 1;
      if (other != row && distances[other / stride] < bestDistances[place]) {
        double distance = distances[other / stride] + Seeds.unit(Seeds.derive(row, other)) / 8;
        if (distance < bestDistances[place]) {
          for (; place > 0 && bestDistances[place - 1] > distance; place--) {
            best[place] = best[place - 1];
            bestDistances[place] = bestDistances[place - 1];
          }
          best[place] = other;
          bestDistances[place] = distance;
        }
      }
    }
    return best;
  }

  /**
   * Each input's normal score at points of the standard normal space. The first coordinate picks
   * the row, and each place within that row's share of it is one within the value's share too.
   */
  public double[][] scores(double[][] points) {
    int size = columns[0].length;
    double[][] scores = new double[columns.length][points[0].length];
    for (int i = 0; i < points[0].length; i++) {
      double place = StandardNormal.cdf(points[0][i]) * size;
      int row = (int) Math.min(size - 1, place);
      for (int member = 0; member < columns.length; member++) {
        double within = member == 0 ? place - row : StandardNormal.cdf(points[member][i]);
        double rank = ranks[member][row] - 1 + Math.max(1e-6, Math.min(1 - 1e-6, within));
        scores[member][i] = StandardNormal.quantile(rank / size);
      }
    }
    return scores;
  }

  private static int[] sorted(int size, ToDoubleFunction<Integer> key) {
    Stream<Integer> rows = IntStream.range(0, size).boxed();
    return rows.sorted(Comparator.comparingDouble(key)).mapToInt(row -> row).toArray();
  }

  private int[] rows(double[][] unit) {
    return Arrays.stream(unit[0]).mapToInt(u -> (int) (u * columns[0].length)).toArray();
  }
}
