package org.quadrille.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.text.Names;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.Ranking;
import org.quadrille.report.text.SeriesExtremes;
import org.quadrille.report.text.ShownIndices;

/** A vector output along its elements, such as over time. */
record SeriesFigures(Html html, FigureBudget room, Answer answer, String name) {
  private static final int MOST_ELEMENTS = 300;
  private static final int MOST_INPUTS = 6;

  void add(Result.Series series) {
    Names names = new Names(answer.study());
    int[] at =
        SeriesExtremes.withEvenlySpaced(answer, series, Math.min(MOST_ELEMENTS, room.points()));
    List<OutputResult> elements =
        Arrays.stream(at).mapToObj(i -> answer.result().output(series.elements().get(i))).toList();
    Data axis =
        Data.EMPTY.with(
            "x", Plotted.of(Arrays.stream(at).mapToDouble(i -> names.along(name, i)).toArray()));
    Data figure = Data.EMPTY.with("xTitle", names.axis(name));
    Data band =
        axis.with("name", name)
            .with("y", column(elements, output -> output.mean().value()))
            .with("low", column(elements, output -> output.mean().value() - deviation(output)))
            .with("high", column(elements, output -> output.mean().value() + deviation(output)));
    html.figure(
        "lines",
        "The mean along the series",
        "The band reaches one standard deviation to each side.",
        figure.with("curves", List.of(band)).with("yTitle", names.briefWithUnit(name)));

    ShownIndices whole = ShownIndices.ofSeries(answer, series);
    List<String> inputs = whole.ranking().names();
    List<Ranking> rankings = elements.stream().map(output -> Ranking.of(output.indices())).toList();
    String ranked = whole.ranking().measure();
    List<Data> curves = new ArrayList<>();
    for (String input : IndexFigures.first(inputs, MOST_INPUTS)) {
      List<Estimate> shares =
          rankings.stream()
              .map(own -> own.measure().equals(ranked) ? own.score(input) : Estimate.UNDEFINED)
              .toList();
      curves.add(
          axis.with("name", names.brief(input))
              .with("y", column(shares, Estimate::value))
              .with("low", column(shares, Estimate::low))
              .with("high", column(shares, Estimate::high)));
    }
    if (!curves.isEmpty()) {
      String measure = whole.ranking().title();
      html.figure(
          "lines",
          "Indices along the series",
          "Each input's "
              + measure
              + ", with its interval as a band."
              + IndexFigures.part(curves.size(), inputs.size(), "largest"),
          figure
              .with("curves", curves)
              .with("yTitle", curves.size() > 1 ? measure : measure + " of " + inputs.get(0)));
    }
    new IndexFigures(html, room, names).add(whole);
  }

  private static double deviation(OutputResult output) {
    return Phrases.deviation(output.variance()).value();
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return Plotted.of(rows.stream().mapToDouble(value).toArray());
  }
}
