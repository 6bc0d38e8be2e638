package org.quadrille.engine.propagate;

import java.util.Map;
import java.util.Optional;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/**
 * How well one output's surrogate predicts runs that it has not seen, and where it saw none.
 *
 * @param learnt the number of runs that it was fitted on
 */
record FitQuality(
    Optional<OutOfSample> validation, int learnt, Lazy<Gaps> gaps, Lazy<RunRange> range) {
  static FitQuality of(
      OutputAnalysis analysis,
      TrainingRuns training,
      int output,
      RunBlock head,
      InputSpace inputs) {
    OutputEvidence evidence = analysis.evidence();
    Optional<OutOfSample> validation =
        evidence
            .fit()
            .validation()
            .or(() -> evidence.crossFit().map(fit -> acrossFolds(fit, training.designRuns(output))))
            .or(
                () ->
                    evidence
                        .surrogate()
                        .filter(own -> training.designRuns(output).values().length == 0)
                        .flatMap(Surrogate::predictor)
                        .map(predictor -> onUnseen(predictor, head, output)));
    // A grid of the surrogate's own is checked by the design's runs, which leave no gap.
    boolean onGrid = training.designRuns(output).values().length == 0;
    return new FitQuality(
        validation,
        training.size(),
        new Lazy<>(
            () ->
                onGrid
                    ? new Gaps(0, Map.of())
                    : Gaps.of(inputs, training.inputs(output), training.units(output))),
        new Lazy<>(() -> RunRange.of(inputs, onGrid ? head.inputs() : training.inputs(output))));
  }

  /** The share of the variance that it predicts; NaN if that is not known. */
  double q2() {
    return validation.map(OutOfSample::q2).orElse(Double.NaN);
  }

  private static OutOfSample acrossFolds(CrossFit fit, TrainingRuns.Runs runs) {
    return OutOfSample.of(runs.values(), fit.at(runs.inputs(), runs.extras(), runs.groups())[0]);
  }

  private static OutOfSample onUnseen(Predictor predictor, RunBlock runs, int output) {
    int[] rows = Columns.finiteRows(runs.outputs()[output]);
    return OutOfSample.of(
        Columns.select(runs.outputs()[output], rows),
        predictor.predict(Columns.select(runs.inputs(), rows)));
  }
}
