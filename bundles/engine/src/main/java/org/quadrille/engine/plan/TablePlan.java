package org.quadrille.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.numerics.statistics.Seeds;

/** Lays out runs that exist already as if they had been planned. */
public final class TablePlan {
  private TablePlan() {}

  /** The plan for a table, or a refusal. */
  public static RunPlan of(Scope scope, MethodChoice methods, GivenRuns given) {
    if (methods.surrogate().nodes().isPresent()) {
      throw new InvalidStudyException(
          Scope.key(SurrogateFitter.class),
          "the surrogate `"
              + methods.fitter().id()
              + "` needs runs at points of its own, which a table lacks; choose another");
    }
    double[][] inputs = scope.inputs().withoutConstants(given.inputs());
    Optional<Map.Entry<String, SensitivityAnalyser.Pattern>> pattern =
        methods.inPattern(
            scope,
            own ->
                own.provider()
                    .recognise(own.setup(), inputs)
                    .map(found -> Map.entry(own.id(), found)));
    Layout layout = pattern.map(found -> found.getValue().layout()).orElse(given.layout());
    RunBlock table = given.outputs().at(inputs, methods.surrogate().columns());
    int size = table.size();
    int limit = methods.surrogate().trainingLimit();

    // Tables are often sorted, so their first rows are no fair sample to learn from or to plot.
    boolean partlySeen = limit == 0 ? pattern.isEmpty() : size > limit;
    int[] order =
        partlySeen
            ? shuffled(size, layout.runsPerUnit(), scope.seed())
            : IntStream.range(0, size).toArray();
    RunSet whole = rows(table, order, layout, 0, size);
    int learnt =
        pattern.isEmpty() && methods.learnsFirst() && size > limit ? whole.wholeUnits(limit) : size;
    Optional<RunSet> heldOut =
        learnt < size ? Optional.of(rows(table, order, layout, learnt, size)) : Optional.empty();
    methods.checkStrategy(layout, heldOut.orElse(whole).size());
    return new RunPlan(
        Optional.empty(),
        rows(table, order, layout, 0, learnt),
        heldOut,
        pattern.map(found -> Map.of(found.getKey(), found.getValue().reader())).orElse(Map.of()),
        List.of(),
        Optional.empty());
  }

  /** The rows that stand from one place to another in an order. */
  public static RunSet rows(RunBlock table, int[] order, Layout layout, int from, int to) {
    return new RunSet(
        from,
        to - from,
        layout,
        table.inputs().length + table.outputs().length,
        true,
        (first, count) ->
            table.select(
                from + first,
                Arrays.copyOfRange(order, from + (int) first, from + (int) first + count)));
  }

  /** Whole units change places; rows past the last whole unit stay. */
  private static int[] shuffled(int size, int unit, long seed) {
    int[] units = Seeds.permutation(size / unit, seed);
    return IntStream.range(0, size)
        .map(row -> row / unit < units.length ? units[row / unit] * unit + row % unit : row)
        .toArray();
  }
}
