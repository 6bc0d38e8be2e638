package org.quadrille.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.Ranking;
import org.quadrille.report.text.ShownIndices;
import org.quadrille.report.text.ShownOutput;
import org.quadrille.report.text.ShownTable;

/** The pictures and the numbers of one output. */
record OutputFigures(Html html, FigureBudget room, Names names, Answer answer, String name) {

  private static final int MOST_QUANTILES = 9;

  void add() {
    Diagnostics diagnostics = answer.diagnostics().get(name);
    OutputResult output = answer.result().output(name);
    if (!output.mean().isDefined()) {
      return;
    } else if (diagnostics == null || output.variance().value() == 0) {
      numbers();
      return;
    }
    // What the study asked comes first.
    boolean tailFirst = output.exceedance().isPresent();
    if (tailFirst) {
      diagnostics.histogram().ifPresent(this::histogram);
    }
    new IndexFigures(html, room, names).add(ShownIndices.of(answer, name));
    mainEffects(diagnostics.mainEffects(), !diagnostics.conditions().dependentInputs().isEmpty());
    diagnostics.figures().forEach(new ProviderFigures(html, room, names)::add);
    if (!tailFirst) {
      diagnostics.histogram().ifPresent(this::histogram);
    }
    numbers();
    diagnostics.validation().filter(runs -> runs.actual().length > 0).ifPresent(this::validation);
  }

  private void numbers() {
    ShownOutput shown = ShownOutput.of(answer, name);
    html.table(
            "numbers",
            List.of("quantity", "estimate"),
            ShownTable.pairs(shown.quantities("standard deviation", room.rows())))
        .element("p class=\"quiet\"", Phrases.method(answer, name));
    Phrases.details(shown.result().details()).forEach(line -> html.note("p class=\"quiet\"", line));
  }

  private void mainEffects(Map<String, Diagnostics.Curve> curves, boolean dependent) {
    Map<String, double[]> inputs = answer.runs().inputs();
    double[] values = answer.runs().outputs().getOrDefault(name, new double[0]);
    int[] runs = room.dots(values);
    List<String> ranked = Ranking.of(answer.result().output(name).indices()).names();
    List<String> drawn =
        Stream.concat(ranked.stream(), inputs.keySet().stream())
            .filter(inputs::containsKey)
            .distinct()
            .limit(room.panels())
            .toList();
    if (runs.length == 0 || drawn.isEmpty()) {
      return;
    }
    List<Data> panels = new ArrayList<>();
    for (String input : drawn) {
      Data panel = panel(names, input, Plotted.of(Objects.requireNonNull(inputs.get(input)), runs));
      Diagnostics.Curve curve = curves.get(input);
      if (curve != null) {
        Data line = Data.EMPTY.with("x", Plotted.of(curve.input()));
        panel = panel.with("curve", line.with("y", Plotted.of(curve.output())));
      }
      panels.add(panel);
    }
    String caption =
        (runs.length < answer.result().runs().used()
                ? "The dots are the first " + runs.length + " runs."
                : "Each dot is a run.")
            + (curves.isEmpty()
                ? " A trend shows that an input matters."
                : " The line is the output's mean at that value of the input"
                    + (dependent
                        ? ", with the effect of the inputs that are correlated with it."
                        : ": its main effect. A flat line means no effect of its own.")
                    + (drawn.stream().anyMatch(input -> !names.categories(input).isEmpty())
                        ? " A category has a dash."
                        : ""))
            + (answer.isSteeredByQuestion()
                ? " The runs were chosen for the study's question, so they are no fair sample."
                : "")
            + (drawn.size() < inputs.size()
                ? " These are " + drawn.size() + " of " + inputs.size() + " inputs."
                : "");
    html.figure(
        "scatter",
        "How each input acts",
        caption,
        scatter(panels, Plotted.of(values, runs), names.briefWithUnit(name)));
  }

  private void histogram(Diagnostics.Histogram histogram) {
    ShownOutput shown = ShownOutput.of(answer, name);
    OutputResult output = shown.result();
    List<Data> marks = new ArrayList<>();
    for (OutputResult.Quantile quantile : shown.quantiles(MOST_QUANTILES)) {
      Estimate estimate = quantile.estimate();
      if (estimate.isDefined() && !shown.isGuess(estimate)) {
        String label = Digits.percent(quantile.probability()) + ": " + shown.value(estimate);
        marks.add(mark(label, estimate.value()));
      }
    }
    double[] edges = histogram.edges();
    double width = edges[edges.length - 1] - edges[0];
    double limit = output.exceedance().map(OutputResult.Exceedance::limit).orElse(Double.NaN);
    // A limit far from all values would squeeze them into a sliver.
    if (limit > edges[0] - width && limit < edges[0] + 2 * width) {
      marks.add(mark("limit: " + Digits.exact(limit), limit).with("limit", true));
    }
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
            .with("title", names.briefWithUnit(name)));
  }

  private static Data mark(String label, double value) {
    return Data.EMPTY.with("name", label).with("value", value);
  }

  private void validation(Diagnostics.Validation runs) {
    int[] drawn = room.dots(runs.actual());
    Data actual =
        panel(names, "actual " + names.briefWithUnit(name), Plotted.of(runs.actual(), drawn));
    html.figure(
        "scatter",
        "How well the surrogate predicts",
        "Each run, as predicted by a surrogate that had not seen it: the nearer to the diagonal, the better. The root mean square error is "
            + Digits.number(error(runs), 2)
            + names.unit(name)
            + ".",
        scatter(List.of(actual), Plotted.of(runs.predicted(), drawn), "predicted")
            .with("diagonal", true));
  }

  private static double error(Diagnostics.Validation runs) {
    double norm = 0;
    for (int i = 0; i < runs.actual().length; i++) {
      norm = Math.hypot(norm, runs.actual()[i] - runs.predicted()[i]);
    }
    return norm / Math.sqrt(runs.actual().length);
  }

  /**
   * One scatter plot. An axis that is named after an input gets its label, its unit and its
   * categories.
   */
  static Data panel(Names names, String axis, double[] values) {
    return Data.EMPTY
        .with("name", names.briefWithUnit(axis))
        .with("categories", names.categories(axis))
        .with("values", values);
  }

  static Data scatter(List<Data> panels, double[] values, String axis) {
    return Data.EMPTY.with("panels", panels).with("values", values).with("title", axis);
  }
}
