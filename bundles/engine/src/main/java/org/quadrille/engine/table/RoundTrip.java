package org.quadrille.engine.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.drive.PlannedStudy;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;

/**
 * Runs that {@code sample} laid out and that were made elsewhere. Where the study's design is the
 * table's, they are analysed as {@code run} would have, with all that the design allows.
 */
final class RoundTrip {
  /** A table printed with six digits is still the design. */
  private static final double ROUNDING = 6e-6;

  private final RunSettings settings;
  private final ProviderRegistry registry;
  private final RunTable table;
  private final double[] numbers;
  private Optional<Warning> mismatch = Optional.empty();

  /** A design must differ in fewer rows than these to be the one that the table was made from. */
  private int fewestDifferent;

  RoundTrip(RunTable table, RunSettings settings, ProviderRegistry registry) {
    this.settings = settings;
    this.registry = registry;
    this.table = table;
    this.fewestDifferent = (table.size() + 1) / 2;
    double[] given =
        table
            .numbers()
            .filter(all -> DoubleStream.of(all).allMatch(number -> number >= 0))
            .orElseGet(() -> IntStream.range(0, table.size()).asDoubleStream().toArray());
    double first = DoubleStream.of(given).min().orElse(1) == 0 ? 0 : 1;
    this.numbers = DoubleStream.of(given).map(number -> number - first).toArray();
  }

  /** The answer, if the table is the design at the study's budget, or at the table's own. */
  Optional<Answer> replay(Study study) {
    long last = (long) DoubleStream.of(numbers).max().orElse(0) + 1;
    if (study.seed().isEmpty()) {
      return Optional.empty();
    }
    Optional<Answer> answer =
        LongStream.of(study.runs(), last)
            .distinct()
            .filter(budget -> budget >= last && budget <= 2L * table.size())
            .mapToObj(
                budget ->
                    replayAt(study.toBuilder().runs(budget).tolerance(null).executor(null).build()))
            .flatMap(Optional::stream)
            .findFirst();
    if (answer.isEmpty() && mismatch.isEmpty()) {
      settings
          .notes()
          .accept(
              "The table is not the design of this study's seed and method, so its rows are taken as independent runs.");
    }
    return answer;
  }

  /** After {@link #replay} gave nothing: whether the table is the design with some rows changed. */
  Optional<Warning> mismatch() {
    return mismatch;
  }

  private Optional<Answer> replayAt(Study study) {
    PlannedStudy planned;
    try {
      planned = PlannedStudy.ofPoints(study, table.outputs(), settings, registry::lease);
    } catch (InvalidStudyException | StudyFailedException unplanned) {
      // A study that cannot be planned has no design; what is wrong with its methods shows later.
      return Optional.empty();
    }
    try (planned) {
      int[] rows = rowsOfPoints((int) planned.runs());
      if (planned.isAdaptive()
          || rows.length == 0
          || !(matches(planned, rows) || (planned.usePlainPoints() && matches(planned, rows)))) {
        return Optional.empty();
      }
      Map<String, double[]> columns = new LinkedHashMap<>(table.results());
      columns.replaceAll((name, values) -> Column.select(values, rows));
      return Optional.of(
          planned.replay(new GivenOutputs(table.outputs(), columns, table.warnings())));
    }
  }

  /** Each point's row, or -1; nothing when a number is repeated or lies past the design. */
  private int[] rowsOfPoints(int points) {
    int[] rows = new int[points];
    Arrays.fill(rows, -1);
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] >= points || rows[(int) numbers[row]] >= 0) {
        return new int[0];
      }
      rows[(int) numbers[row]] = row;
    }
    return rows;
  }

  private boolean matches(PlannedStudy planned, int[] rows) {
    BitSet different = new BitSet();
    List<Input> inputs = planned.study().inputs();
    planned.points(
        block -> {
          double[][] points = block.inputs();
          for (int j = 0; j < points.length; j++) {
            double[] column = table.inputs().get(inputs.get(j).name());
            for (int i = 0; column != null && i < points[j].length; i++) {
              int row = rows[(int) block.first() + i];
              if (row >= 0
                  && !isSame(
                      column[row], points[j][i], points[j][0] - points[j][points[j].length / 2])) {
                different.set(row);
              }
            }
          }
        });
    if (!different.isEmpty() && different.cardinality() < fewestDifferent) {
      fewestDifferent = different.cardinality();
      mismatch =
          Optional.of(
              new Warning(
                  "design-mismatch",
                  "the table is the study's design except in "
                      + different.cardinality()
                      + " of its rows (the first at "
                      + table.place(different.nextSetBit(0))
                      + "), so all rows are taken as independent runs"));
    }
    return different.isEmpty();
  }

  private static boolean isSame(double cell, double point, double spread) {
    return Math.abs(cell - point) <= ROUNDING * Math.max(Math.abs(point), Math.abs(spread));
  }
}
