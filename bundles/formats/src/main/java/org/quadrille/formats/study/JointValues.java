package org.quadrille.formats.study;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;

/**
 * A column of a table whose rows are drawn whole.
 *
 * @param group the same for all columns of that table
 * @param alone the column's distribution by itself
 */
public record JointValues(String group, List<Double> rows, Empirical alone)
    implements Distribution.Custom {
  /** The column that has these values, in the order of the rows. */
  public static JointValues of(String group, List<Double> rows) {
    return new JointValues(group, rows, Empirical.of(rows.stream().mapToDouble(x -> x).toArray()));
  }

  @Override
  public Data table() {
    return Data.EMPTY.with("dist", Empirical.DIST).with("values", rows).with("joint", group);
  }

  @Override
  public double quantile(double probability) {
    return alone.quantile(probability);
  }

  @Override
  public Optional<Distribution> equivalent() {
    return alone.equivalent();
  }
}
