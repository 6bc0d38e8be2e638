package org.quadrille.engine.propagate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/**
 * A vector output's indices: its elements', weighted by their variances (Gamboa, Janon, Klein and
 * Lagnoux, "Sensitivity analysis for multidimensional and functional outputs").
 */
final class SeriesSummary {
  private SeriesSummary() {}

  static Result.Series of(List<String> elements, Map<String, OutputResult> outputs) {
    List<OutputResult> varying =
        elements.stream()
            .map(outputs::get)
            .filter(output -> output != null && output.variance().value() > 0)
            .toList();
    return new Result.Series(
        List.copyOf(elements),
        weighted(varying, Indices::first),
        weighted(varying, Indices::total));
  }

  /** Neighbouring elements err together, so their bounds are averaged as their values are. */
  private static Map<String, Estimate> weighted(
      List<OutputResult> elements, Function<Indices, Map<String, Estimate>> kind) {
    double whole = elements.stream().mapToDouble(element -> element.variance().value()).sum();
    Map<String, Estimate> sums = new LinkedHashMap<>();
    for (OutputResult element : elements) {
      double weight = element.variance().value() / whole;
      kind.apply(element.indices())
          .forEach(
              (input, index) ->
                  sums.merge(
                      input,
                      new Estimate(
                          weight * index.value(), weight * index.low(), weight * index.high()),
                      (a, b) ->
                          new Estimate(
                              a.value() + b.value(), a.low() + b.low(), a.high() + b.high())));
    }
    return Collections.unmodifiableMap(sums);
  }
}
