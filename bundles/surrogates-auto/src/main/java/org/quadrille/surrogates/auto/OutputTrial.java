package org.quadrille.surrogates.auto;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.AutoCandidate;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Options;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.ModelSelection;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/** One candidate's trial on the runs of one output. */
final class OutputTrial implements AutoCandidate.Trial {
  private final AutoCandidate candidate;
  private final Setup setup;
  private final Training training;
  private final double[] weights;
  private final Map<Map<String, ?>, Optional<Attempt>> attempts = new ConcurrentHashMap<>();

  /** Whether the candidate has turned out not to validate its own fits. */
  private volatile boolean isCrossValidated;

  private record Attempt(SurrogatePlan plan, Surrogate fit, Lazy<double[]> crossValidated) {}

  /** The weights are as in {@link SurrogatePlan#fit(Training, double[])}. */
  OutputTrial(AutoCandidate candidate, Setup setup, Training training, double[] weights) {
    this.candidate = candidate;
    this.setup = setup;
    this.training = training;
    this.weights = weights;
  }

  @Override
  public Setup setup() {
    return setup;
  }

  @Override
  public Training training() {
    return training;
  }

  @Override
  public OutputTrial subset(int[] runs) {
    Training fewer =
        new Training(
            Matrices.pick(training.inputs(), runs),
            Matrices.pick(training.outputs(), runs),
            Arrays.stream(runs).map(run -> training.units()[run]).toArray(),
            training.laterRuns());
    return new OutputTrial(candidate, setup, fewer, Vectors.pick(weights, runs));
  }

  @Override
  public Optional<Surrogate> fit(Map<String, ?> options) {
    return attempts.computeIfAbsent(options, this::attempt).map(Attempt::fit);
  }

  private Optional<Attempt> attempt(Map<String, ?> options) {
    try {
      // The fitter sees one output, and no runs but these.
      SurrogatePlan plan =
          candidate.plan(
              new Setup(
                  setup.inputs(),
                  setup.groups(),
                  1,
                  training.size(),
                  setup.seed(),
                  setup.confidence(),
                  Options.of(candidate.descriptor(), options),
                  setup.providers(),
                  setup.workers()));
      if (!plan.capabilities().contains(Capability.PREDICTION)
          || plan.nodes().isPresent()
          || !plan.columns().isEmpty()) {
        return Optional.empty();
      }
      Surrogate fit = plan.fit(training, weights).get(0);
      return Optional.of(
          new Attempt(plan, fit, new Lazy<>(() -> crossValidate(options, plan.folds()))));
    } catch (InvalidStudyException cannotFit) {
      return Optional.empty();
    }
  }

  private double[] crossValidate(Map<String, ?> options, int count) {
    isCrossValidated = true;
    Folds folds = Folds.of(training.units(), count);
    return folds.predict(
        setup.workers(),
        fold -> {
          OutputTrial held = subset(folds.held(fold));
          return subset(folds.kept(fold))
              .fit(options)
              .map(held::predictions)
              .orElse(held.unknown());
        });
  }

  @Override
  public double[] predictions(Surrogate fit) {
    return fit.predictor().map(own -> own.predict(training.inputs())).orElse(unknown());
  }

  @Override
  public double[] outOfSample(Surrogate fit) {
    return fit.outOfSamplePredictions()
        .or(() -> attemptOf(fit).map(own -> own.crossValidated().get()))
        .orElse(unknown());
  }

  @Override
  public double unexplained(double[] predictions) {
    return beside(predictions).unexplained();
  }

  @Override
  public boolean prefers(double[] challenger, double[] current) {
    return ModelSelection.prefers(beside(challenger), beside(current));
  }

  /** A winner with all that auto's plan promised, if need be from its predictions. */
  Surrogate completed(Surrogate winner, Set<Capability> promised) {
    SurrogatePlan plan =
        attemptOf(winner)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "`"
                            + candidate.descriptor().id()
                            + "` offered a fit that its trial did not make"))
            .plan();
    boolean isFairSample = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    if (!plan.leavesIntegralsToEngine()
        && plan.capabilities().containsAll(promised)
        && (plan.usesWeights() || isFairSample)
        && !isCrossValidated) {
      return winner;
    }
    return IntegratedSurrogate.of(
        winner,
        winner.predictor().orElseThrow(),
        beside(outOfSample(winner)),
        setup,
        JointDistribution.independent(setup.inputs()));
  }

  private Optional<Attempt> attemptOf(Surrogate fit) {
    return attempts.values().stream()
        .flatMap(Optional::stream)
        .filter(own -> own.fit().equals(fit))
        .findAny();
  }

  private OutOfSample beside(double[] predictions) {
    return OutOfSample.of(training.outputs()[0], predictions, training.units()).weighted(weights);
  }

  private double[] unknown() {
    return Vectors.filled(training.size(), Double.NaN);
  }
}
