package org.quadrille.engine.answer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.Result;

/**
 * A vector output's indices: its elements', weighted by their variances (Gamboa, Janon, Klein and
 * Lagnoux, "Sensitivity analysis for multidimensional and functional outputs").
 */
final class SeriesSummary {
  private SeriesSummary() {}

  static Result.Series of(List<String> elements, Map<String, OutputDraft> outputs) {
    List<OutputDraft> varying =
        elements.stream()
            .map(outputs::get)
            .filter(output -> output != null && output.weight() > 0)
            .toList();
    return new Result.Series(
        List.copyOf(elements),
        weighted(varying, Indices::first),
        weighted(varying, Indices::total));
  }

  private static Map<String, Estimate> weighted(
      List<OutputDraft> elements, Function<Indices, Map<String, Estimate>> kind) {
    Map<String, Estimate> indices = new LinkedHashMap<>();
    for (OutputDraft element : elements) {
      kind.apply(element.result().indices())
          .keySet()
          .forEach(input -> indices.put(input, Estimate.UNDEFINED));
    }
    indices.replaceAll((input, none) -> weighted(elements, kind, input));
    return Collections.unmodifiableMap(indices);
  }

  /**
   * Neighbouring elements err together, so their bounds are averaged as their values are. An
   * element without an index may have any from 0 to 1.
   */
  private static Estimate weighted(
      List<OutputDraft> elements, Function<Indices, Map<String, Estimate>> kind, String input) {
    double whole = elements.stream().mapToDouble(OutputDraft::weight).sum();
    double value = 0;
    double low = 0;
    double high = 0;
    double unknown = 0;
    for (OutputDraft element : elements) {
      double weight = element.weight() / whole;
      Estimate index =
          kind.apply(element.result().indices()).getOrDefault(input, Estimate.UNDEFINED);
      if (index.isDefined()) {
        value += weight * index.value();
        low += weight * index.low();
        high += weight * index.high();
      } else {
        unknown += weight;
      }
    }
    return unknown < 0.5
        ? new Estimate(value / (1 - unknown), low, high + unknown)
        : Estimate.UNDEFINED;
  }
}
