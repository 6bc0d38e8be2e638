package org.quadrille.report;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.Ranking;
import org.quadrille.report.text.ShownIndices;
import org.quadrille.report.text.Summary;

/** Many outputs at a glance: a line for each, and a shade for each of its inputs. */
final class OutputsOverview {
  private static final int MOST_OUTPUTS = 1000;
  private static final int MOST_INPUTS = 24;

  private OutputsOverview() {}

  static void add(Html html, Answer answer, Summary summary) {
    Result result = answer.result();
    Names names = new Names(answer.study());
    List<String> outputs = summary.singles();
    List<String> shown = IndexFigures.first(outputs, MOST_OUTPUTS);
    html.element("h2", "All outputs")
        .numbers(
            summary
                .overview("output", shown, names::output)
                .with("Q²", shown, name -> fit(result.output(name))));
    if (shown.size() < outputs.size()) {
      html.element(
          "p",
          IndexFigures.part(shown.size(), outputs.size(), "first outputs")
              + " result.json has them all.");
    }
    Ranking ranking = ShownIndices.ofAll(answer).ranking();
    List<String> inputs = IndexFigures.first(ranking.names(), MOST_INPUTS);
    if (!inputs.isEmpty()) {
      List<Data> rows = new ArrayList<>();
      for (String name : shown) {
        double[] shares = shares(result.output(name), inputs);
        rows.add(Data.EMPTY.with("name", names.brief(name)).with("values", shares));
      }
      html.figure(
          "shades",
          "Which inputs drive which outputs",
          (ranking.measure().equals(Indices.SHAPLEY) ? "Shapley effects" : "Total indices")
              + ": the darker, the more of that output's variance involves that input. The inputs that matter most come first, as many as fit.",
          Data.EMPTY
              .with("rows", rows)
              .with("columns", inputs.stream().map(names::brief).toList()));
    }
  }

  private static String fit(OutputResult output) {
    return Double.isFinite(output.q2()) ? Phrases.q2(output.q2()).replace("= ", "") : "";
  }

  private static double[] shares(OutputResult output, List<String> inputs) {
    Ranking ranking = Ranking.of(output.indices());
    return inputs.stream()
        .map(ranking::score)
        .mapToDouble(
            share ->
                ranking.isShare() && Digits.isKnown(share)
                    ? Math.rint(1e4 * share.value()) / 1e4
                    : Double.NaN)
        .toArray();
  }
}
