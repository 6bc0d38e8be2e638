package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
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
  private static final double NOISE_SLACK = 0.25;
  private static final OutputFit NONE =
      new OutputFit(Optional.empty(), Optional.empty(), Optional.empty());

  /** Fits every output, or takes the surrogate that the experiment made of it. */
  static List<OutputFit> all(
      Scope scope,
      MethodChoice methods,
      Conclusion conclusion,
      List<String> names,
      TrainingRuns training) {
    // A question that has no use for the outputs' estimates, or gives them itself, needs no fit.
    boolean isUnread =
        !conclusion.outputs().isEmpty()
            || (!methods.wantsOutputs()
                && conclusion.surrogates().isEmpty()
                && scope.study().surrogate().isEmpty());
    if (isUnread || methods.surrogate().capabilities().isEmpty()) {
      return Collections.nCopies(names.size(), NONE);
    }
    OutputFit[] fits = new OutputFit[names.size()];
    Arrays.fill(fits, refused("the " + training.size() + " runs to fit it on show no variation"));
    Consumer<TrainingRuns.Batch> fitter =
        all -> {
          List<Integer> open = new ArrayList<>();
          for (int output : all.outputs()) {
            Surrogate given = conclusion.surrogates().get(names.get(output));
            if (given == null) {
              open.add(output);
            } else {
              Surrogate whole = completed(given, scope, methods, training, output);
              fits[output] = of(whole, scope, training, output);
            }
          }
          TrainingRuns.Batch batch = new TrainingRuns.Batch(open, all.rows());
          try {
            Iterator<Surrogate> found = fit(scope, methods, training, batch).iterator();
            open.forEach(output -> fits[output] = of(found.next(), scope, training, output));
          } catch (InvalidStudyException cannot) {
            open.forEach(output -> fits[output] = refused(cannot.getMessage()));
          }
        };
    List<TrainingRuns.Batch> batches = training.batches();
    scope.workers().forEach(batches.size(), task -> fitter.accept(batches.get(task)));
    return List.of(fits);
  }

  private static List<Surrogate> fit(
      Scope scope, MethodChoice methods, TrainingRuns training, TrainingRuns.Batch batch) {
    if (batch.outputs().isEmpty()) {
      return List.of();
    }
    return scope.isStochastic()
        ? new NoisyFit(scope, methods.fitter().setup(), training).fit(batch)
        : training.fit(batch);
  }

  /**
   * This fit with the noise that its residuals show.
   *
   * @param head the design's first runs, which check a surrogate that learnt on a grid of its own
   */
  OutputFit withNoise(SurrogateDraws draws, NoisyFit fitter, RunBlock head, int output) {

    Optional<Predictor> predictor = surrogate.flatMap(Surrogate::predictor);
    if (predictor.isEmpty()) {
      return this;
    }
    Surrogate own = surrogate.orElseThrow();
    double[][] points = Matrices.pick(head.inputs(), Columns.finiteRows(head.outputs()[output]));
    OutOfSample runs = validation.orElseGet(() -> onDesign(predictor.get(), head, output));
    Optional<Noise> noise =
        validation.isPresent()
            ? fitter.noise(own, output)
            : fitter.noise(
                points,
                runs.predictions(),
                runs,
                Matrices.transpose(new double[][] {runs.values()}));
    Optional<Surrogate> noisy = noise.map(found -> NoisySurrogate.of(own, found, runs, draws));
    return noisy.isEmpty() ? this : new OutputFit(noisy, Optional.of(runs), refusal);
  }

  /** How a surrogate that learnt on a grid of its own predicts the design's runs. */
  static OutOfSample onDesign(Predictor predictor, RunBlock head, int output) {
    int[] rows = Columns.finiteRows(head.outputs()[output]);
    return OutOfSample.of(
        Vectors.pick(head.outputs()[output], rows),
        predictor.predict(Matrices.pick(head.inputs(), rows)));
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

  private static OutputFit of(Surrogate surrogate, Scope scope, TrainingRuns training, int output) {
    Optional<OutOfSample> validation = training.validation(surrogate, output);
    // Where nearly all is noise, a fit that finds next to nothing is right.
    double slack = scope.isStochastic() ? NOISE_SLACK : 0;
    if (validation.filter(runs -> FitGrade.of(runs.q2() + slack) == FitGrade.USELESS).isEmpty()) {
      return new OutputFit(Optional.of(surrogate), validation, Optional.empty());
    }
    String message =
        "the surrogate predicts worse than the runs' average does, so no number comes from it and there are no indices"
            + FittedOutput.advice(scope.isStochastic());
    return new OutputFit(
        Optional.empty(), validation, Optional.of(new Warning("poor-fit", message)));
  }

  private static OutputFit refused(String reason) {
    String message = "no surrogate was fitted, so the mean is the runs' plain average: " + reason;
    return new OutputFit(
        Optional.empty(), Optional.empty(), Optional.of(new Warning("no-surrogate", message)));
  }
}
