package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.StudyText;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.Guess;

/** The inputs' distributions as the table's own columns suggest them, for want of a study. */
public final class AssumedDistributions {
  private static final int MOST_FITTED = 4_000;
  private static final int MOST_SHOWN = 4;
  private static final int MOST_LEVELS = 20;

  private AssumedDistributions() {}

  /** A distribution for each input column. */
  public static List<Input> of(RunTable read) {
    RunTable table = read.select(CheckedRuns.complete(read));
    List<Marginal> discrete =
        table.inputs().values().stream()
            .flatMap(values -> discrete(values).stream())
            .map(Marginal::of)
            .toList();
    boolean mayRepeat =
        discrete.size() == table.inputs().size() && CheckedRuns.mayRepeat(discrete, table.size());
    Arranged arranged = Arranged.merged(table, mayRepeat);
    int[] rows =
        Column.some(
            arranged.independent(),
            Math.max(200, Math.min(MOST_FITTED, 400_000 / table.inputs().size())));
    List<Input> inputs = new ArrayList<>();
    for (Map.Entry<String, double[]> column : arranged.table().inputs().entrySet()) {
      double[] values = column.getValue();
      int draws = arranged.independent().length;
      Distribution guess =
          discrete(values)
              .orElseGet(() -> Guess.of(Column.select(values, rows), Column.range(values), draws));
      inputs.add(new Input(column.getKey(), named(guess, table.categories().get(column.getKey()))));
    }
    return inputs;
  }

  /** The distribution of a column that takes a few values often, if it is one. */
  private static Optional<Distribution> discrete(double[] column) {
    Map<Double, Double> counts = new TreeMap<>();
    for (int row = 0; row < column.length && counts.size() <= MOST_LEVELS; row++) {
      counts.merge(column[row] + 0.0, 1.0, Double::sum);
    }
    if (counts.size() == 1) {
      return Optional.of(new Distribution.Constant(column[0]));
    } else if (counts.size() > Math.min(MOST_LEVELS, column.length / 4)
        && (counts.size() > 2 || column.length < 4)) {
      return Optional.empty();
    }
    double even = (double) column.length / counts.size();
    double pearson =
        counts.values().stream().mapToDouble(count -> (count - even) * (count - even) / even).sum();
    // Equal weights stand unless the counts are three standard deviations of chi-square against
    // them.
    boolean equal = pearson < counts.size() - 1 + 3 * Math.sqrt(2.0 * (counts.size() - 1));
    return Optional.of(
        new Distribution.Choice(
            List.copyOf(counts.keySet()),
            counts.values().stream().map(count -> equal ? 1 : count).toList()));
  }

  /** A choice among positions as one among the names, if the column has any. */
  private static Distribution named(Distribution guess, @Nullable List<String> names) {
    if (names == null || !(guess instanceof Distribution.Choice choice)) {
      return guess;
    }
    // A name that only incomplete rows have keeps its position, with no weight.
    List<Double> weights = new ArrayList<>(Collections.nCopies(names.size(), 0.0));
    for (int i = 0; i < choice.values().size(); i++) {
      weights.set(choice.values().get(i).intValue(), choice.weights().get(i));
    }
    return Distribution.categories(names, weights);
  }

  /**
   * Says what was assumed.
   *
   * @param file where the user finds all of these distributions
   */
  public static Warning warning(RunTable table, List<Input> inputs, String file) {
    List<String> distributions =
        inputs.stream()
            .map(
                input -> Wording.quoted(input.name()) + " " + StudyText.brief(input.distribution()))
            .toList();
    return new Warning(
        "assumed-inputs",
        "without --inputs, the other columns are taken as inputs, and their distributions are guessed: "
            + Wording.firstFew(distributions, MOST_SHOWN)
            + (table.leftOut().isEmpty()
                ? ""
                : ". Not taken as inputs: " + Wording.list(table.leftOut()))
            + ". The intervals are wider for it; for a sharp answer, copy "
            + file
            + ", correct it and give it as --inputs");
  }
}
