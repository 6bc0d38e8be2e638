package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.StudyText;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;

/** The inputs' distributions as the table's own columns suggest them, for want of a study. */
public final class AssumedDistributions {
  private static final int MOST_FITTED = 4_000;
  private static final int MOST_SHOWN = 4;

  private AssumedDistributions() {}

  /** A distribution for each input column. */
  public static List<Input> of(RunTable read) {
    RunTable table = read.select(CheckedRuns.complete(read));
    Map<String, Distribution> discrete = new HashMap<>();
    table
        .inputs()
        .forEach(
            (name, values) ->
                DistributionFit.discrete(values)
                    .ifPresent(distribution -> discrete.put(name, distribution)));
    boolean mayRepeat =
        discrete.size() == table.inputs().size()
            && CheckedRuns.mayRepeat(
                discrete.values().stream().map(Marginal::of).toList(), table.size());
    Arranged arranged = Arranged.merged(table, mayRepeat);
    int[] rows =
        Column.some(
            arranged.independent(),
            Math.max(200, Math.min(MOST_FITTED, 400_000 / table.inputs().size())));
    List<Input> inputs = new ArrayList<>();
    arranged
        .table()
        .inputs()
        .forEach(
            (name, values) -> {
              double[] range = Column.range(values);
              inputs.add(
                  new Input(
                      name,
                      DistributionFit.discrete(values)
                          .map(choice -> named(choice, table.categories().get(name)))
                          .orElseGet(
                              () ->
                                  new DistributionFit(
                                          Column.select(values, rows),
                                          range,
                                          arranged.independent().length)
                                      .continuous())));
            });
    return inputs;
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
