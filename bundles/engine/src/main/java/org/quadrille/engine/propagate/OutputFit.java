package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * What came of fitting one output.
 *
 * @param surrogate nothing when there is none, or when it predicts worse than the runs' average
 *     does
 * @param validation how it predicts runs that it has not seen, if it says so itself
 * @param refusal why a study that asked for a surrogate has none
 */
record OutputFit(
    Optional<Surrogate> surrogate, Optional<OutOfSample> validation, Optional<Warning> refusal) {
  private static final OutputFit NONE =
      new OutputFit(Optional.empty(), Optional.empty(), Optional.empty());

  /** Fits every output, or takes the surrogate that the experiment made of it. */
  static List<OutputFit> all(
      Scope scope,
      MethodChoice methods,
      Conclusion conclusion,
      List<String> names,
      TrainingRuns training) {
    if (methods.surrogate().capabilities().isEmpty()) {
      return Collections.nCopies(names.size(), NONE);
    }
    OutputFit[] fits = new OutputFit[names.size()];
    Arrays.fill(fits, refused("the " + training.size() + " runs to fit it on show no variation"));
    List<TrainingRuns.Batch> batches = training.batches();
    scope
        .workers()
        .forEach(
            batches.size(),
            task -> {
              TrainingRuns.Batch batch = batches.get(task);
              List<Integer> open = new ArrayList<>();
              for (int output : batch.outputs()) {
                Surrogate given = conclusion.surrogates().get(names.get(output));
                if (given == null) {
                  open.add(output);
                } else {
                  fits[output] =
                      of(completed(given, scope, methods, training, output), training, output);
                }
              }
              try {
                List<Surrogate> surrogates =
                    open.isEmpty()
                        ? List.of()
                        : training.fit(new TrainingRuns.Batch(open, batch.rows()));
                IntStream.range(0, open.size())
                    .forEach(k -> fits[open.get(k)] = of(surrogates.get(k), training, open.get(k)));
              } catch (InvalidStudyException cannot) {
                open.forEach(output -> fits[output] = refused(cannot.getMessage()));
              }
            });
    return List.of(fits);
  }

  private static Surrogate completed(
      Surrogate given, Scope scope, MethodChoice methods, TrainingRuns training, int output) {
    double[] predictions = given.outOfSamplePredictions().orElseThrow();
    int count = training.values(output).length;
    if (given.integral().isPresent() && predictions.length == count) {
      return given;
    }
    return IntegratedSurrogate.of(
        given,
        given.predictor().orElseThrow(),
        training.outOfSample(output, Arrays.copyOf(predictions, count)),
        methods.fitter().setup(),
        scope.inputs().joint());
  }

  private static OutputFit of(Surrogate surrogate, TrainingRuns training, int output) {
    Optional<OutOfSample> validation =
        surrogate
            .outOfSamplePredictions()
            .map(predictions -> training.outOfSample(output, predictions));
    if (validation.filter(runs -> FitGrade.of(runs.q2()) == FitGrade.USELESS).isEmpty()) {
      return new OutputFit(Optional.of(surrogate), validation, Optional.empty());
    }
    return new OutputFit(
        Optional.empty(),
        validation,
        Optional.of(
            new Warning(
                "poor-fit",
                "the surrogate predicts worse than the runs' average does, so no number comes from it and there are no indices; more runs would help, unless the model is noisy")));
  }

  private static OutputFit refused(String reason) {
    return new OutputFit(
        Optional.empty(),
        Optional.empty(),
        Optional.of(
            new Warning(
                "no-surrogate",
                "no surrogate was fitted, so the mean is the runs' plain average: " + reason)));
  }
}
