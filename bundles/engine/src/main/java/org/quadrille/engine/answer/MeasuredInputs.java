package org.quadrille.engine.answer;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Sample;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.Scope;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.fitting.MeasuredProbability;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * The mean's second interval, which allows for distributions that were fitted to few measurements.
 * Another n measurements of an input would move the mean as an average of n values of that input's
 * main effect does, so by √(Var y · S / n), with S its first-order index.
 */
final class MeasuredInputs {
  /**
   * The measurements are worth a warning when there are fewer than these, and they set the width.
   */
  private static final int MANY = 100;

  private MeasuredInputs() {}

  static void addSecondInterval(OutputDraft draft, Scope scope) {
    Study study = scope.study();
    OutputResult output = draft.result();
    double confidence = scope.confidence();
    Map<String, Double> variances = new LinkedHashMap<>();
    // The copies of an input with a `count` share their measurements, and so their errors add.
    Map<Object, Double> errors = new LinkedHashMap<>();
    for (Input input : scope.inputs().varying()) {
      Measurements measured = study.measurements().get(input.name());
      if (measured == null) {
        continue;
      }
      double first = output.indices().first().getOrDefault(input.name(), Estimate.UNDEFINED).high();
      Sample sample = study.sample(input.name());
      double seen =
          measured.count() * sample.histogram().map(MeasuredInputs::uncensored).orElse(1.0);
      double variance =
          output.variance().value()
              * (Double.isNaN(first) ? 1 : Math.max(0, Math.min(1, first)))
              / seen;
      variances.put(input.name(), variance);
      errors.merge(
          sample.histogram().isPresent() ? sample : input.name(),
          Math.sqrt(variance) * CriticalValues.student(confidence, measured.count() - 1),
          Double::sum);
    }
    double squares = errors.values().stream().mapToDouble(error -> error * error).sum();
    if (!(squares > 0) || !output.mean().hasInterval()) {
      return;
    }
    Estimate mean = output.mean();
    Estimate wide =
        new Estimate(
            mean.value(),
            mean.value() - Math.hypot(mean.value() - mean.low(), Math.sqrt(squares)),
            mean.value() + Math.hypot(mean.high() - mean.value(), Math.sqrt(squares)));
    double total = variances.values().stream().mapToDouble(variance -> variance).sum();
    variances.replaceAll((name, variance) -> variance / total);
    String most = Collections.max(variances.entrySet(), Map.Entry.comparingByValue()).getKey();
    int count = Objects.requireNonNull(study.measurements().get(most)).count();
    Data details =
        Data.EMPTY
            .with("mean", wide)
            .with("shares", variances)
            .with("extend", most)
            .with(Finding.SUMMARY, "");
    draft.detail(
        "measurements",
        exceedance(draft, scope).map(chance -> details.with("exceedance", chance)).orElse(details));
    if (count < MANY && study.questions().isEmpty() && wide.halfWidth() > 2 * mean.halfWidth()) {
      draft
          .warnings()
          .add(
              new Warning(
                  "few-measurements",
                  "more measurements of "
                      + Wording.quoted(most)
                      + " would sharpen the answer more than runs would. The variance, the quantiles and the indices take its distribution as exact"));
    }
  }

  /** The share of the values that are not censored. A mean is known as well as that many tell. */
  private static double uncensored(Distribution.Histogram sample) {
    List<Double> weights = sample.weights();
    double open = weights.get(0) + weights.get(weights.size() - 1);
    return 1 - open / weights.stream().mapToDouble(weight -> weight).sum();
  }

  /** The probability of passing the output's own limit, under the inputs' alternatives. */
  private static Optional<Estimate> exceedance(OutputDraft draft, Scope scope) {
    Optional<OutputResult.Exceedance> limit = draft.result().exceedance();
    Optional<Predictor> predictor = draft.fit().predictor();
    if (limit.isEmpty()
        || predictor.isEmpty()
        || !limit.get().chance().hasInterval()
        || !scope.study().limits().containsKey(draft.name())) {
      return Optional.empty();
    }
    RunRange range = draft.fit().range().get();
    return Optional.of(
        MeasuredProbability.of(
                scope.study(), scope.inputs().varying(), scope.inputs()::correlate, scope.workers())
            .widen(
                limit.get().chance(),
                points ->
                    Arrays.stream(predictor.get().predict(points))
                        .map(y -> Math.nextUp(limit.get().limit() - y))
                        .toArray(),
                range.low(),
                range.high())
            .probability());
  }
}
