package org.quadrille.report.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/**
 * The indices of one output or of several together, with what they may be read as.
 *
 * @param dependent the inputs that depend on others; with any, the Sobol' indices change their
 *     meaning
 * @param undecided the inputs whose small total index does not show that they can be fixed
 * @param doubt why these indices give no shares to rely on; empty if they do
 */
public record ShownIndices(
    Indices indices, Ranking ranking, Set<String> dependent, Set<String> undecided, String doubt) {
  /** The indices of one output. */
  public static ShownIndices of(Answer answer, String output) {
    return of(answer, List.of(output), answer.result().output(output).indices());
  }

  /** The indices of a whole series: its elements', weighted by their variances. */
  public static ShownIndices ofSeries(Answer answer, Result.Series series) {
    Map<String, Estimate> shapley =
        average(
            answer.result(),
            series.elements(),
            output -> shapley(output.indices()),
            output -> output.variance().value());
    return of(answer, series.elements(), shares(series.first(), series.total(), shapley));
  }

  /** The indices of all outputs, each of which counts the same. */
  public static ShownIndices ofAll(Answer answer) {
    List<String> outputs = List.copyOf(answer.result().outputs().keySet());
    return of(
        answer,
        outputs,
        shares(
            Map.of(),
            average(answer.result(), outputs, output -> output.indices().total(), output -> 1),
            average(answer.result(), outputs, output -> shapley(output.indices()), output -> 1)));
  }

  /** Whether Shapley effects rank inputs that depend on each other. */
  public boolean isDependent() {
    return !dependent.isEmpty() && ranking.measure().equals(Indices.SHAPLEY);
  }

  /** The inputs from the first to the last, and then those whose share the runs cannot tell. */
  public List<String> inputs() {
    List<String> inputs = new ArrayList<>(ranking.names());
    inputs.addAll(unknown());
    return inputs;
  }

  /** The shares of the variance that there are, by the titles of their columns. */
  public Map<String, Map<String, Estimate>> shares() {
    Map<String, Map<String, Estimate>> columns = new LinkedHashMap<>();
    if (ranking.isShare()) {
      columns.put("Shapley", shapley(indices));
      columns.put(dependent.isEmpty() ? "first" : "with shared", indices.first());
      columns.put(dependent.isEmpty() ? "total" : "by itself", indices.total());
      columns.values().removeIf(column -> column.values().stream().noneMatch(Estimate::isDefined));
    }
    return columns;
  }

  /** The other measures, by name. */
  public Map<String, Map<String, Estimate>> measures() {
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>(indices.measures());
    measures.remove(Indices.SHAPLEY);
    measures.computeIfPresent(
        OutputResult.Noise.KEY,
        (name, sizes) -> sizes.values().stream().anyMatch(size -> size.value() > 0) ? sizes : null);
    return measures;
  }

  /** The groups of which the runs tell something. */
  public Map<String, Indices.Group> groups() {
    Map<String, Indices.Group> groups = new LinkedHashMap<>(indices.groups());
    groups
        .values()
        .removeIf(group -> !Digits.isKnown(group.closed()) && !Digits.isKnown(group.total()));
    return groups;
  }

  /** What the columns of {@link #shares} mean. */
  public String meaning() {
    String shapley =
        shapley(indices).isEmpty()
            ? ""
            : "The Shapley effects divide the variance fairly among the inputs, and add up to 1. ";
    return shapley
        + (dependent.isEmpty()
            ? "The first-order index is the share of the variance that an input causes alone; the total adds its interactions."
            : "\"With shared\" is the first-order index: what an input explains, with what it shares with correlated inputs. \"By itself\" is the total index: what only this input brings, so it may be the smaller one.");
  }

  /** A table of some inputs' shares. */
  public ShownTable shareTable(Names names, List<String> inputs) {
    return withColumns(
        ShownTable.of("input", inputs, names::input), inputs, shares(), Digits::share);
  }

  /** A table of some inputs, with the other measures beside what it holds. */
  public ShownTable withMeasures(ShownTable table, List<String> inputs) {
    return withColumns(table, inputs, measures(), Digits::brief);
  }

  /** A table of some inputs' other measures alone. */
  public ShownTable measureTable(Names names, List<String> inputs) {
    return withMeasures(ShownTable.of("input", inputs, names::input), inputs);
  }

  /** What the other measures are given for, inputs or groups, in the order of the ranking. */
  public List<String> measured() {
    Set<String> rows = new LinkedHashSet<>(inputs());
    Set<String> given = new LinkedHashSet<>();
    measures().values().forEach(measure -> given.addAll(measure.keySet()));
    rows.retainAll(given);
    rows.addAll(given);
    return List.copyOf(rows);
  }

  List<String> unknown() {
    return ranking.scores().keySet().stream()
        .filter(name -> ranking.isShare() && ranking.score(name).isDefined())
        .filter(name -> !Digits.isKnown(ranking.score(name)))
        .toList();
  }

  private static ShownTable withColumns(
      ShownTable table,
      List<String> inputs,
      Map<String, Map<String, Estimate>> columns,
      Function<Estimate, String> digits) {
    ShownTable wider = table;
    for (Map.Entry<String, Map<String, Estimate>> column : columns.entrySet()) {
      Map<String, Estimate> values = column.getValue();
      wider =
          wider.with(
              column.getKey(),
              inputs,
              input -> digits.apply(values.getOrDefault(input, Estimate.UNDEFINED)));
    }
    return wider;
  }

  private static ShownIndices of(Answer answer, List<String> outputs, Indices indices) {
    Ranking ranking = Ranking.of(indices);
    Set<String> dependent = new HashSet<>();
    Set<String> undecided = new HashSet<>();
    int poorFits = 0;
    for (String output : outputs) {
      Diagnostics own = answer.diagnostics().get(output);
      if (own != null) {
        dependent.addAll(own.conditions().dependentInputs());
        undecided.addAll(own.undecidedInputs());
        // Indices that come from the runs themselves do not suffer from a poor fit.
        poorFits +=
            own.conditions().warningCodes().contains("poor-fit")
                    && own.undecidedInputs().containsAll(indices.total().keySet())
                ? 1
                : 0;
      }
    }
    Set<String> codes = Caveats.codes(answer.result().warnings());
    String doubt = "";
    if (codes.contains("suspect-inputs")) {
      doubt = "one of these columns may be no input";
    } else if (codes.contains("suspect-values")) {
      doubt = "some results may only mark failed runs";
    } else if (codes.contains("dependent-inputs") && dependent.isEmpty()) {
      doubt = "the method takes the inputs as independent, and they are not";

    } else if (codes.contains("law-mismatch") && codes.contains("assumed-inputs")) {
      doubt = "the runs do not follow the guessed distributions";
    } else if (2 * poorFits > outputs.size()) {
      doubt = "the surrogate fits poorly";
    }
    return new ShownIndices(indices, ranking, dependent, undecided, doubt);
  }

  private static Map<String, Estimate> shapley(Indices indices) {
    return indices.measures().getOrDefault(Indices.SHAPLEY, Map.of());
  }

  private static Indices shares(
      Map<String, Estimate> first, Map<String, Estimate> total, Map<String, Estimate> shapley) {
    return new Indices(
        first,
        total,
        List.of(),
        Map.of(),
        shapley.isEmpty() ? Map.of() : Map.of(Indices.SHAPLEY, shapley));
  }

  /** The outputs err together, so their bounds are averaged as their values are. */
  private static Map<String, Estimate> average(
      Result result,
      List<String> outputs,
      Function<OutputResult, Map<String, Estimate>> shares,
      ToDoubleFunction<OutputResult> weight) {
    Map<String, double[]> sums = new LinkedHashMap<>();
    for (String name : outputs) {
      double own = weight.applyAsDouble(result.output(name));
      for (var entry : shares.apply(result.output(name)).entrySet()) {
        Estimate share = entry.getValue();
        if (own > 0 && Digits.isKnown(share)) {
          double[] parts = {share.value(), share.low(), share.high(), 1};
          double[] sum = sums.computeIfAbsent(entry.getKey(), key -> new double[4]);
          Arrays.setAll(sum, k -> sum[k] + own * parts[k]);
        }
      }
    }
    Map<String, Estimate> averages = new LinkedHashMap<>();
    sums.forEach(
        (key, sum) ->
            averages.put(key, new Estimate(sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3])));
    return averages;
  }
}
