package org.quadrille.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/** A vector output along its elements, such as over time. */
final class SeriesFigures {
  private static final int MOST_ELEMENTS = 300;
  private static final int MOST_INPUTS = 6;

  private SeriesFigures() {}

  static void add(Html html, String name, Result result, FigureBudget room) {
    Result.Series series = Objects.requireNonNull(result.series().get(name));
    int[] at = Plotted.spread(series.elements().size(), Math.min(MOST_ELEMENTS, room.points()));
    List<OutputResult> elements =
        Arrays.stream(at).mapToObj(i -> result.output(series.elements().get(i))).toList();
    Data axis = Data.EMPTY.with("x", Arrays.stream(at).map(i -> i + 1).toArray());
    Data figure = Data.EMPTY.with("xTitle", "position in " + name);
    Data band =
        axis.with("name", name)
            .with("y", column(elements, output -> output.mean().value()))
            .with("low", column(elements, output -> output.mean().value() - deviation(output)))
            .with("high", column(elements, output -> output.mean().value() + deviation(output)));
    html.figure(
        "lines",
        "The mean along the series",
        "The band reaches one standard deviation to each side.",
        figure.with("curves", List.of(band)).with("yTitle", name));

    Indices whole = new Indices(series.first(), series.total(), List.of(), Map.of(), Map.of());
    List<String> inputs = Ranking.of(whole).names();
    List<Data> curves = new ArrayList<>();
    for (String input : inputs.subList(0, Math.min(MOST_INPUTS, inputs.size()))) {
      List<Estimate> totals =
          elements.stream()
              .map(output -> output.indices().total().getOrDefault(input, Estimate.UNDEFINED))
              .toList();
      curves.add(
          axis.with("name", input)
              .with("y", column(totals, Estimate::value))
              .with("low", column(totals, Estimate::low))
              .with("high", column(totals, Estimate::high)));
    }
    if (!curves.isEmpty()) {
      html.figure(
          "lines",
          "Indices along the series",
          "Each input's total index, with its interval as a band."
              + IndexFigures.part(curves.size(), inputs.size(), "largest"),
          figure
              .with("curves", curves)
              .with(
                  "yTitle", curves.size() > 1 ? "total index" : "total index of " + inputs.get(0)));
    }
    new IndexFigures(html, room).add(whole);
  }

  private static double deviation(OutputResult output) {
    return Phrases.deviation(output.variance()).value();
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return Plotted.of(rows.stream().mapToDouble(value).toArray());
  }
}
