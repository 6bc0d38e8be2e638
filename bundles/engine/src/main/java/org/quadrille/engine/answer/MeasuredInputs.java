package org.quadrille.engine.answer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;
import org.quadrille.engine.plan.Scope;
import org.quadrille.formats.text.Wording;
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
    double squares = 0;
    for (Map.Entry<String, Measurements> input : study.measurements().entrySet()) {
      double first =
          output.indices().first().getOrDefault(input.getKey(), Estimate.UNDEFINED).high();
      int count = input.getValue().count();
      double variance =
          output.variance().value()
              * (Double.isNaN(first) ? 1 : Math.max(0, Math.min(1, first)))
              / count;
      variances.put(input.getKey(), variance);
      squares += variance * Math.pow(CriticalValues.student(confidence, count - 1), 2);
    }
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
    draft.detail(
        "measurements",
        Data.EMPTY
            .with("mean", wide)
            .with("shares", variances)
            .with("extend", most)
            .with(Finding.SUMMARY, ""));
    if (count < MANY && study.questions().isEmpty() && wide.halfWidth() > 2 * mean.halfWidth()) {
      draft
          .warnings()
          .add(
              new Warning(
                  "few-measurements",
                  "the distribution of "
                      + Wording.quoted(most)
                      + " rests on "
                      + count
                      + " measurements, which limits the answer more than the runs do. The mean's second interval allows for that, and the other intervals do not; more measurements of it would help most"));
    }
  }
}
