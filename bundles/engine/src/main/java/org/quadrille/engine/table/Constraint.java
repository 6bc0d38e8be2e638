package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.text.Digits;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.linear.Vectors;

/**
 * Columns that a linear equation ties together in every row, but for rounding.
 *
 * @param total what they add up to, if that is the equation, as with the shares of a mixture
 */
record Constraint(List<String> members, OptionalDouble total) {
  /** Shares that were rounded to whole percents still leave under this share of their variance. */
  private static final double ROUNDING = 1.0 / 300;

  /** A member follows from the others at least this closely, as a share of its variance. */
  private static final double MEMBER = 0.1;

  /** A term that is this small beside the largest is no part of an equation. */
  private static final double LEAST_TERM = 0.01;

  /** With this many more rows than columns, no equation holds by chance. */
  private static final int SPARE_ROWS = 6;

  private static final int MOST_COLUMNS = 500;

  /** The equations of some columns. Each shows as a row of their inverse correlation matrix. */
  static List<Constraint> of(Map<String, double[]> sample) {
    List<String> names = List.copyOf(sample.keySet());
    int rows = sample.values().stream().mapToInt(column -> column.length).min().orElse(0);
    if (names.size() > MOST_COLUMNS || rows < names.size() + SPARE_ROWS) {
      return List.of();
    }
    double[][] inverse = Dependence.inverseCorrelations(sample.values().toArray(double[][]::new));
    Set<String> tied = new HashSet<>();
    List<Constraint> found = new ArrayList<>();
    for (int j = 0; j < inverse.length; j++) {
      double[] terms = inverse[j];
      if (terms[j] * ROUNDING > 1 && !tied.contains(names.get(j))) {
        double least = LEAST_TERM * terms[j];
        List<String> members =
            IntStream.range(0, terms.length)
                .filter(k -> Math.abs(terms[k]) > least && inverse[k][k] * MEMBER > 1)
                .mapToObj(names::get)
                .toList();
        tied.addAll(members);
        found.add(new Constraint(members, total(members.stream().map(sample::get).toList())));
      }
    }
    return found;
  }

  boolean isSum() {
    return total.isPresent();
  }

  /** The member that the others determine. */
  String last() {
    return members.get(members.size() - 1);
  }

  String words() {
    return Wording.list(members)
        + (isSum()
            ? " add up to " + Digits.number(total.orElseThrow(), 3)
            : " obey a linear equation")
        + " in every row";
  }

  private static OptionalDouble total(List<double[]> columns) {
    double[] sums = new double[columns.get(0).length];
    columns.forEach(column -> Vectors.addScaled(sums, 1, column));
    double largest = columns.stream().mapToDouble(Constraint::variance).max().orElseThrow();
    return variance(sums) < ROUNDING * largest
        ? Arrays.stream(sums).average()
        : OptionalDouble.empty();
  }

  private static double variance(double[] values) {
    double[] deviations = Vectors.minus(values, Vectors.mean(values));
    return Vectors.dot(deviations, deviations) / values.length;
  }
}
