package org.quadrille.reliability;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.quadrille.api.method.Finding;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.CriticalValues;

/** The probability of failure, allowing for distributions that were fitted to few measurements. */
final class MeasuredFailure {

  private MeasuredFailure() {}

  /**
   * The errors of a fitted location and scale move the score of the design point, and β with it.
   */
  static Finding<Failure> addTo(Finding<Failure> finding, Study study) {
    Failure failure = finding.value();
    List<Input> measured =
        study.inputs().stream()
            .filter(
                input ->
                    input.varies()
                        && study.measurements().containsKey(input.name())
                        && input.categories().isEmpty())
            .toList();
    if (measured.isEmpty()
        || failure.designPoints().isEmpty()
        || !failure.probability().hasInterval()) {
      return finding;
    }
    Map<String, Double> spreads = new LinkedHashMap<>();
    for (Input input : measured) {
      int count = Objects.requireNonNull(study.measurements().get(input.name())).count();
      double score =
          Marginal.of(input.distribution())
              .score(failure.designPoints().get(0).inputs().getOrDefault(input.name(), 0.0));
      double variance =
          (1.0 / count + score * score / (2.0 * (count - 1)))
              * failure.importance().getOrDefault(input.name(), 0.0);
      spreads.put(
          input.name(),
          CriticalValues.student(study.confidence(), count - 1) * Math.sqrt(variance));
    }
    double shift = spreads.values().stream().mapToDouble(spread -> spread).reduce(0, Math::hypot);
    Estimate beta = failure.beta();
    Estimate wide =
        new Estimate(
            failure.probability().value(),
            StandardNormal.cdf(
                -beta.value() - Math.hypot(Math.min(10, beta.high() - beta.value()), shift)),
            StandardNormal.cdf(-beta.value() + Math.hypot(beta.value() - beta.low(), shift)));
    String most = Collections.max(spreads.entrySet(), Map.Entry.comparingByValue()).getKey();
    Data details = Data.EMPTY.with("probability", wide).with("extend", most);
    OptionalDouble allowed = study.failure().orElseThrow().allowed();
    Finding<Failure> both =
        finding.with(
            "measurements",
            allowed.isEmpty()
                ? details
                : details.with(
                    "verdict",
                    Option.word(
                        new Failure(wide, beta, List.of(), Map.of())
                            .verdict(allowed.getAsDouble()))));
    return wide.high() < 1.5 * failure.probability().high()
        ? both
        : both.warning(
            "few-measurements",
            String.format(
                Locale.ROOT,
                "the tail of %s rests on %d measurements. Allowing for that, the probability of failure lies between %.1g and %.1g; more measurements of it would help most",
                "`" + most + "`",
                Objects.requireNonNull(study.measurements().get(most)).count(),
                wide.low(),
                wide.high()));
  }
}
