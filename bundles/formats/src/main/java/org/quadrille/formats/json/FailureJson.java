package org.quadrille.formats.json;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.quadrille.api.method.Finding;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Figure;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Study;

/** The result's {@code failure}. */
final class FailureJson {
  private FailureJson() {}

  static Data toData(Finding<Failure> finding, Study study) {
    Failure failure = finding.value();
    OptionalDouble allowed =
        study.failure().map(FailureCriterion::allowed).orElse(OptionalDouble.empty());
    Map<String, Object> details = new LinkedHashMap<>(finding.details().asMap());
    details.remove(Figure.KEY);
    return Data.EMPTY
        .with("method", finding.method())
        .with("probability", failure.probability())
        .with("beta", failure.beta())
        .with("allowed", allowed.orElse(Double.NaN))
        .with(
            "verdict",
            allowed.isPresent() ? Option.word(failure.verdict(allowed.getAsDouble())) : Double.NaN)
        .with(
            "design_points",
            failure.designPoints().stream()
                .map(
                    point ->
                        Data.EMPTY
                            .with("share", point.share())
                            .with("inputs", named(point.inputs(), study)))
                .toList())
        .with("importance", failure.importance())
        .with("details", details);
  }

  private static Map<String, Object> named(Map<String, Double> values, Study study) {
    Map<String, Object> named = new LinkedHashMap<>();
    study.inputs().stream()
        .filter(input -> values.containsKey(input.name()))
        .forEach(
            input -> named.put(input.name(), input.shown(values.getOrDefault(input.name(), 0.0))));
    return named;
  }
}
