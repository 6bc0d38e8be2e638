package org.quadrille.engine.table;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.StudyText;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;

/**
 * Leaves out the rows that an input's distribution cannot give, and fixes those that only rounding
 * put there.
 */
final class Support {
  /**
   * An unbounded distribution ends, for this purpose, where less probability than this lies beyond.
   */
  private static final double TAIL = 1e-18;

  /** A design is at most this many times as wide as a support. */
  private static final double WIDEST = 5;

  /** So many rows for each input fit a surrogate without those outside. */
  private static final int ENOUGH = 30;

  private final Distribution distribution;
  private final double low;
  private final double high;
  private final double[] atoms;

  private Support(Distribution distribution, Marginal marginal) {
    this.distribution = distribution;
    boolean open = distribution instanceof Distribution.LogNormal;
    this.low = open || Double.isInfinite(marginal.low()) ? marginal.quantile(TAIL) : marginal.low();
    this.high = Double.isInfinite(marginal.high()) ? marginal.upperQuantile(TAIL) : marginal.high();
    this.atoms =
        distribution instanceof Distribution.Choice choice
            ? choice.values().stream()
                .mapToDouble(x -> x)
                .filter(x -> marginal.density(x) > 0)
                .sorted()
                .toArray()
            : new double[0];
  }

  /**
   * Where a design is wider than the supports, and too few of its rows lie inside them, the range
   * of each input that reaches beyond. A few stray values, or a wrong unit, are no such design.
   */
  static Map<String, Distribution> wider(RunTable table, Map<String, Marginal> marginals) {
    Map<String, Distribution> wider = new HashMap<>();
    BitSet outside = new BitSet();
    table
        .inputs()
        .forEach(
            (name, values) -> {
              Marginal marginal = Objects.requireNonNull(marginals.get(name));
              double[] range = Column.range(values);
              double low = Math.min(range[0], marginal.low());
              double high = Math.max(range[1], marginal.high());
              int[] beyond =
                  IntStream.range(0, values.length)
                      .filter(i -> values[i] < marginal.low() || values[i] > marginal.high())
                      .toArray();
              if (!marginal.isDiscrete()
                  && beyond.length > 1
                  && Double.isFinite(high - low)
                  && high - low < WIDEST * (marginal.high() - marginal.low())) {
                wider.put(name, new Distribution.Uniform(low, high));
                IntStream.of(beyond).forEach(outside::set);
              }
            });
    int inside = table.size() - outside.cardinality();
    return inside < Math.min(table.size() / 2, ENOUGH * table.inputs().size()) ? wider : Map.of();
  }

  /** The rows inside every support. Their inputs have no missing cell. */
  static RunTable restrict(RunTable table, Map<String, Distribution> distributions) {
    BitSet outside = new BitSet();
    Map<Distribution, Support> supports = new HashMap<>();
    Map<String, Integer> firstRows = new LinkedHashMap<>();
    Map<String, double[]> fixed = new LinkedHashMap<>(table.inputs());
    fixed.replaceAll(
        (name, values) -> {
          Support support =
              supports.computeIfAbsent(
                  Objects.requireNonNull(distributions.get(name)),
                  own -> new Support(own, Marginal.of(own)));
          double[] column = values;
          for (int row = 0; row < values.length; row++) {
            double nearest = support.nearest(values[row]);
            if (nearest != values[row] && support.isRounding(values[row], nearest)) {
              column = column == values ? values.clone() : column;
              column[row] = nearest;
            } else if (nearest != values[row]) {
              outside.set(row);
              firstRows.putIfAbsent(name, row);
            }
          }
          return column;
        });
    RunTable result = table.with(fixed, table.results());
    if (outside.isEmpty()) {
      return result;
    }
    String name = firstRows.keySet().iterator().next();
    int row = firstRows.getOrDefault(name, 0);
    String cause =
        " outside the support of "
            + Wording.list(firstRows.keySet())
            + ": at "
            + table.place(row)
            + ", "
            + Wording.quoted(name)
            + " is "
            + Wording.number(Objects.requireNonNull(table.inputs().get(name))[row])
            + ", which "
            + StudyText.brief(Objects.requireNonNull(distributions.get(name)))
            + " does not give";
    if (outside.cardinality() == table.size()) {
      throw new InvalidStudyException(
          "every row lies"
              + cause
              + "; check the distributions, their units and the order of the columns");
    }
    return result
        .select(IntStream.range(0, table.size()).filter(i -> !outside.get(i)).toArray())
        .warning(
            "outside-support",
            "left out "
                + outside.cardinality()
                + " of "
                + Wording.count(table.size(), "row")
                + cause
                + "; if they belong, correct the distribution");
  }

  private double nearest(double value) {
    double inside = Math.max(low, Math.min(high, value));
    if (distribution instanceof Distribution.Integers) {
      return Math.rint(inside);
    } else if (atoms.length == 0) {
      return inside;
    }
    int above = Math.min(Column.below(atoms, inside), atoms.length - 1);
    return above > 0 && inside - atoms[above - 1] < atoms[above] - inside
        ? atoms[above - 1]
        : atoms[above];
  }

  /** Whether the value is the nearest one in single precision, or printed with fewer digits. */
  private boolean isRounding(double value, double nearest) {
    double gap = Math.abs(value - nearest);
    double size = low < high ? Math.min(high - low, Math.abs(nearest)) : Math.abs(nearest);
    if (gap <= 1e-7 * size || (nearest == 0 && gap <= 1e-12 * (high - low))) {
      return true;
    }
    double lastDigit = Math.pow(10, -BigDecimal.valueOf(value).stripTrailingZeros().scale());
    return gap <= 0.5 * lastDigit && gap <= 0.005 * size;
  }
}
