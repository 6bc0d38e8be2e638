package org.quadrille.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/** Many outputs at a glance: a line for each, and a shade for each of its inputs. */
final class Overview {
  private static final int MOST_OUTPUTS = 1000;
  private static final int MOST_INPUTS = 24;

  private Overview() {}

  /** The inputs by the sum of their shares over all outputs. */
  static List<String> leaders(Result result) {
    Map<String, Estimate> sums = new LinkedHashMap<>();
    result
        .outputs()
        .values()
        .forEach(
            output ->
                output
                    .indices()
                    .total()
                    .forEach(
                        (name, index) -> {
                          if (index.isDefined()) {
                            sums.merge(
                                name,
                                index,
                                (sum, more) -> Estimate.exact(sum.value() + more.value()));
                          }
                        }));
    return Ranking.of(new Indices(Map.of(), sums, List.of(), Map.of(), Map.of())).names();
  }

  static void add(Html html, Result result, List<String> outputs, List<String> leaders) {
    List<String> shown = outputs.subList(0, Math.min(MOST_OUTPUTS, outputs.size()));
    String part = IndexFigures.part(shown.size(), outputs.size(), "first outputs");
    html.element("h2", "All outputs");
    List<List<String>> lines = new ArrayList<>();
    for (String name : shown) {
      OutputResult output = result.output(name);
      lines.add(
          List.of(
              name,
              Digits.mean(output),
              Digits.value(Phrases.deviation(output.variance()), 3),
              Ranking.of(output.indices()).leaders(2),
              Double.isFinite(output.q2()) ? Phrases.q2(output.q2()).replace("= ", "") : ""));
    }
    html.numbers(List.of("output", "mean", "sd", "leading inputs", "Q²"), lines);
    if (!part.isEmpty()) {
      html.element("p", part + " result.json has them all.");
    }
    List<String> inputs = leaders.subList(0, Math.min(MOST_INPUTS, leaders.size()));
    if (!inputs.isEmpty()) {
      List<Data> rows =
          shown.stream()
              .map(
                  name ->
                      Data.EMPTY
                          .with("name", name)
                          .with("values", totals(result.output(name), inputs)))
              .toList();
      html.figure(
          "shades",
          "Which inputs drive which outputs",
          "Total indices: the darker, the more of that output's variance involves that input. The inputs that matter most come first, as many as fit.",
          Data.EMPTY.with("rows", rows).with("columns", inputs));
    }
  }

  private static double[] totals(OutputResult output, List<String> inputs) {
    return inputs.stream()
        .mapToDouble(
            input ->
                Math.rint(
                        1e4
                            * output
                                .indices()
                                .total()
                                .getOrDefault(input, Estimate.UNDEFINED)
                                .value())
                    / 1e4)
        .toArray();
  }
}
