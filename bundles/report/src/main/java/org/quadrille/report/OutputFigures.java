package org.quadrille.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;

/** The pictures and the numbers of one output. */
final class OutputFigures {

  private static final int MOST_QUANTILES = 9;

  private final Html html;
  private final FigureBudget room;
  private final Answer answer;
  private final String name;
  private final OutputResult output;

  OutputFigures(Html html, FigureBudget room, Answer answer, String name) {
    this.html = html;
    this.room = room;
    this.answer = answer;
    this.name = name;
    output = answer.result().output(name);
  }

  void add() {
    Diagnostics diagnostics = answer.diagnostics().get(name);
    if (diagnostics == null || output.variance().value() == 0) {
      numbers();
      return;
    }
    new IndexFigures(html, room).add(output.indices());
    mainEffects(diagnostics.mainEffects());
    diagnostics.histogram().ifPresent(this::histogram);
    numbers();
    diagnostics.validation().filter(runs -> runs.actual().length > 0).ifPresent(this::validation);
    diagnostics.figures().forEach(new ProviderFigures(html, room)::add);
  }

  private void numbers() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("mean", Digits.mean(output)));
    rows.add(List.of("variance", Digits.of(output.variance())));
    rows.add(List.of("standard deviation", Digits.of(Phrases.deviation(output.variance()))));
    quantiles(room.rows())
        .forEach(
            quantile ->
                rows.add(
                    List.of(
                        Phrases.quantile(quantile.probability()), Digits.of(quantile.estimate()))));
    output
        .exceedance()
        .ifPresent(
            limit ->
                rows.add(
                    List.of(
                        "chance above " + Digits.exact(limit.limit()), Digits.of(limit.chance()))));
    html.numbers(List.of("quantity", "estimate"), rows)
        .element("p class=\"quiet\"", Phrases.method(output));
    Phrases.details(output.details()).forEach(line -> html.element("p class=\"quiet\"", line));
  }

  private List<OutputResult.Quantile> quantiles(int most) {
    return Arrays.stream(Plotted.spread(output.quantiles().size(), most))
        .mapToObj(output.quantiles()::get)
        .toList();
  }

  private void mainEffects(Map<String, Diagnostics.Curve> curves) {
    Map<String, double[]> inputs = answer.runs().inputs();
    double[] values = answer.runs().outputs().getOrDefault(name, new double[0]);
    // The first runs, since every n-th point of a low-discrepancy sequence is far from even.
    int[] runs =
        IntStream.range(0, values.length)
            .filter(run -> Double.isFinite(values[run]))
            .limit(room.points())
            .toArray();
    List<String> shown =
        Stream.concat(Ranking.of(output.indices()).names().stream(), inputs.keySet().stream())
            .filter(inputs::containsKey)
            .distinct()
            .limit(room.panels())
            .toList();
    if (runs.length == 0 || shown.isEmpty()) {
      return;
    }
    List<Data> panels = new ArrayList<>();
    for (String input : shown) {
      Data panel = panel(input, Plotted.of(Objects.requireNonNull(inputs.get(input)), runs));
      Diagnostics.Curve curve = curves.get(input);
      panels.add(
          curve == null
              ? panel
              : panel.with(
                  "curve",
                  Data.EMPTY
                      .with("x", Plotted.of(curve.input()))
                      .with("y", Plotted.of(curve.output()))));
    }
    String caption =
        (runs.length < answer.result().runs().used()
                ? "The dots are the first " + runs.length + " runs."
                : "Each dot is a run.")
            + (curves.isEmpty()
                ? " A trend shows that an input matters."
                : " The line is the input's main effect: the output's mean at that value. A flat line means no effect of its own.")
            + (shown.size() < inputs.size()
                ? " These are " + shown.size() + " of " + inputs.size() + " inputs."
                : "");
    html.figure(
        "scatter", "How each input acts", caption, scatter(panels, Plotted.of(values, runs), name));
  }

  private void histogram(Diagnostics.Histogram histogram) {
    List<Data> marks = new ArrayList<>();
    for (OutputResult.Quantile quantile : quantiles(MOST_QUANTILES)) {
      if (quantile.estimate().isDefined()) {
        marks.add(
            Data.EMPTY
                .with(
                    "name",
                    Digits.percent(quantile.probability())
                        + ": "
                        + Verdict.quantile(quantile, output))
                .with("value", quantile.estimate().value()));
      }
    }
    double[] edges = histogram.edges();
    double width = edges[edges.length - 1] - edges[0];
    // A limit far from all values would squeeze them into a sliver.
    output
        .exceedance()
        .filter(limit -> limit.limit() > edges[0] - width && limit.limit() < edges[0] + 2 * width)
        .ifPresent(
            limit ->
                marks.add(
                    Data.EMPTY
                        .with("name", "limit: " + Digits.exact(limit.limit()))
                        .with("value", limit.limit())
                        .with("limit", true)));
    html.figure(
        "histogram",
        "How the output is spread",
        "From "
            + (histogram.fromSurrogate() ? "many draws of the surrogate." : "the runs.")
            + (output.quantiles().isEmpty() ? "" : " The dashed lines are its quantiles."),
        Data.EMPTY
            .with("edges", Plotted.of(edges))
            .with("shares", Plotted.of(histogram.shares()))
            .with("marks", marks)
            .with("title", name));
  }

  private void validation(Diagnostics.Validation runs) {
    int[] shown = IntStream.range(0, Math.min(room.points(), runs.actual().length)).toArray();
    html.figure(
        "scatter",
        "How well the surrogate predicts",
        "Each run, as predicted by a surrogate that had not seen it: the nearer to the diagonal, the better. The root mean square error is "
            + Digits.number(error(runs), 2)
            + ".",
        scatter(
                List.of(panel("actual " + name, Plotted.of(runs.actual(), shown))),
                Plotted.of(runs.predicted(), shown),
                "predicted")
            .with("diagonal", true));
  }

  private static double error(Diagnostics.Validation runs) {
    double norm = 0;
    for (int i = 0; i < runs.actual().length; i++) {
      norm = Math.hypot(norm, runs.actual()[i] - runs.predicted()[i]);
    }
    return norm / Math.sqrt(runs.actual().length);
  }

  static Data panel(String axis, double[] values) {
    return Data.EMPTY.with("name", axis).with("values", values);
  }

  static Data scatter(List<Data> panels, double[] values, String axis) {
    return Data.EMPTY.with("panels", panels).with("values", values).with("title", axis);
  }
}
