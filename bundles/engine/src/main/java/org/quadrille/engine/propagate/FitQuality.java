package org.quadrille.engine.propagate;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Predictor;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;

/** How well one output's surrogate predicts runs that it has not seen. */
final class FitQuality {
  private final Optional<Diagnostics.Validation> validation;
  private final int learnt;

  FitQuality(OutputEvidence evidence, TrainingRuns training, int output, RunBlock head) {
    this.learnt = training.size();
    this.validation =
        evidence
            .surrogate()
            .flatMap(
                surrogate ->
                    surrogate
                        .outOfSamplePredictions()
                        .map(
                            predicted ->
                                new Diagnostics.Validation(training.values(output), predicted))
                        .or(
                            () ->
                                evidence
                                    .crossFit()
                                    .map(fit -> acrossFolds(fit, training.designRuns(output))))
                        .or(
                            () ->
                                training.designRuns(output).values().length > 0
                                    ? Optional.empty()
                                    : surrogate
                                        .predictor()
                                        .map(predictor -> onUnseen(predictor, head, output))));
  }

  Optional<Diagnostics.Validation> validation() {
    return validation;
  }

  /** The number of runs that the surrogate was fitted on. */
  int learnt() {
    return learnt;
  }

  /** The share of the variance that it predicts; NaN if that is not known. */
  double q2() {
    return validation.map(FitQuality::q2).orElse(Double.NaN);
  }

  private static double q2(Diagnostics.Validation runs) {
    double[] actual = runs.actual();
    Range range = Range.of(actual);
    double mean = Arrays.stream(actual).average().orElse(Double.NaN);
    double scale = range.most() - range.least();
    double missed = 0;
    double spread = 0;
    for (int i = 0; i < actual.length; i++) {
      missed += Math.pow((actual[i] - runs.predicted()[i]) / scale, 2);
      spread += Math.pow((actual[i] - mean) / scale, 2);
    }
    return 1 - missed / spread;
  }

  private static Diagnostics.Validation acrossFolds(CrossFit fit, TrainingRuns.Runs runs) {
    return new Diagnostics.Validation(
        runs.values(), fit.at(runs.inputs(), runs.extras(), runs.groups())[0]);
  }

  private static Diagnostics.Validation onUnseen(Predictor predictor, RunBlock runs, int output) {
    int[] rows = Columns.finiteRows(runs.outputs()[output]);
    return new Diagnostics.Validation(
        Columns.select(runs.outputs()[output], rows),
        predictor.predict(Columns.select(runs.inputs(), rows)));
  }
}
