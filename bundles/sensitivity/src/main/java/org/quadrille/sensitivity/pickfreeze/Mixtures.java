package org.quadrille.sensitivity.pickfreeze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrille.sensitivity.pattern.Factor;

/**
 * The runs of one unit, each a mixture of independent points A, B and C. The first is A and the
 * last is B, with the others in between in SALib's order.
 */
final class Mixtures {
  private final int dimension;
  private final List<Mixture> rows;
  private final Map<Mixture, Integer> firstRow = new HashMap<>();
  private final Map<Mixture, Integer> lastRow = new HashMap<>();

  private Mixtures(int dimension, List<Mixture> rows) {
    this.dimension = dimension;
    this.rows = rows;
    for (int row = 0; row < rows.size(); row++) {
      firstRow.putIfAbsent(rows.get(row), row);
      lastRow.put(rows.get(row), row);
    }
  }

  /**
   * The mixtures that some factors need, each once.
   *
   * @param swapped the factors that are also taken from A into B
   * @param redrawn the factors that are also taken from C into B
   */
  static Mixtures of(
      int dimension, List<Factor> factors, List<Factor> swapped, List<Factor> redrawn) {
    List<Mixture> rows = listed(dimension, factors, swapped, redrawn);
    Mixture last = rows.get(rows.size() - 1);
    return new Mixtures(
        dimension,
        Stream.concat(rows.stream().distinct().filter(row -> !row.equals(last)), Stream.of(last))
            .toList());
  }

  /** A block of SALib's, which repeats a mixture where two factors lead to the same. */
  static Mixtures saltelli(int dimension, List<Factor> factors, boolean secondOrder) {
    return new Mixtures(
        dimension, listed(dimension, factors, secondOrder ? factors : List.of(), List.of()));
  }

  private static List<Mixture> listed(
      int dimension, List<Factor> factors, List<Factor> swapped, List<Factor> redrawn) {
    List<Mixture> rows = new ArrayList<>();
    rows.add(new Mixture(new BitSet(), false));
    factors.forEach(factor -> rows.add(new Mixture(factor.inputs(), false)));
    swapped.forEach(
        factor -> rows.add(new Mixture(Factor.others(factor.inputs(), dimension), false)));
    redrawn.forEach(
        factor -> rows.add(new Mixture(Factor.others(factor.inputs(), dimension), true)));
    rows.add(new Mixture(Factor.others(new BitSet(), dimension), false));
    return rows;
  }

  int size() {
    return rows.size();
  }

  /** Whether a row takes an input from B. */
  boolean takesFromB(int row, int input) {
    return rows.get(row).fromB.get(input);
  }

  /** The row that is A with a factor from B, or -1. */
  int picked(Factor factor) {
    return firstRow.getOrDefault(new Mixture(factor.inputs(), false), -1);
  }

  /** The row that is B with a factor from A, or -1. */
  int swapped(Factor factor) {
    return lastRow.getOrDefault(new Mixture(Factor.others(factor.inputs(), dimension), false), -1);
  }

  /** The row that is B with a factor from C, or -1. */
  int redrawn(Factor factor) {
    return lastRow.getOrDefault(new Mixture(Factor.others(factor.inputs(), dimension), true), -1);
  }

  /**
   * The runs of some points. An input's values in A, B and C stand in neighbouring columns, since a
   * low-discrepancy sequence is best in its first ones.
   */
  double[][] runs(double[][] points) {
    int sources = points.length / dimension;
    int units = points[0].length;
    int size = size();
    double[][] runs = new double[dimension][units * size];
    for (int input = 0; input < dimension; input++) {
      double[] column = runs[input];
      // Most rows take the input from A, and filling a stretch is quicker than striding.
      double[] fromA = points[sources * input];
      for (int unit = 0; unit < units; unit++) {
        Arrays.fill(column, unit * size, (unit + 1) * size, fromA[unit]);
      }
      for (int row = 0; row < size; row++) {
        Mixture mixture = rows.get(row);
        if (mixture.fromB.get(input) || mixture.restFromC) {
          double[] source = points[sources * input + (mixture.fromB.get(input) ? 1 : 2)];
          for (int unit = 0; unit < units; unit++) {
            column[unit * size + row] = source[unit];
          }
        }
      }
    }
    return runs;
  }

  /** Some inputs from B, and the rest from A or from C. */
  private record Mixture(BitSet fromB, boolean restFromC) {}
}
