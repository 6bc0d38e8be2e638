package org.quadrille.engine.surrogate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.joint.CategoryCoding;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/**
 * A plan whose surrogates are used for their predictions alone.
 *
 * @param setup that of the study's own inputs, not of the coded ones
 */
public record IntegratedPlan(
    SurrogatePlan inner, Setup setup, JointDistribution joint, CategoryCoding coding)
    implements SurrogatePlan {
  /** A plan for the inputs as they are. One that cannot predict stays as it is. */
  public static SurrogatePlan of(SurrogatePlan plan, Setup setup, JointDistribution joint) {
    if (plan instanceof IntegratedPlan integrated) {
      return new IntegratedPlan(integrated.inner, setup, joint, integrated.coding);
    }
    return !plan.capabilities().contains(Capability.PREDICTION)
        ? plan
        : new IntegratedPlan(plan, setup, joint, new CategoryCoding(List.of()));
  }

  @Override
  public Set<Capability> capabilities() {
    return EnumSet.of(
        Capability.PREDICTION,
        Capability.CONTROLS,
        Capability.INTEGRAL,
        Capability.VARIANCE_SHARES);
  }

  @Override
  public int trainingLimit() {
    return inner.trainingLimit();
  }

  @Override
  public SurrogatePlan quick() {
    return new IntegratedPlan(inner.quick(), setup, joint, coding);
  }

  @Override
  public int folds() {
    return inner.folds();
  }

  @Override
  public List<Surrogate> fit(Training training) {
    return fit(training, Optional.empty());
  }

  @Override
  public List<Surrogate> fit(Training training, double[] weights) {
    return fit(training, Optional.of(weights));
  }

  @Override
  public Optional<List<Surrogate>> fitNoisy(Training given, double[] weights, double[] noise) {
    Training training = coded(given);
    return inner
        .fitNoisy(training, weights, noise)
        .map(fits -> integrated(training, Optional.of(weights), fits));
  }

  private List<Surrogate> fit(Training given, Optional<double[]> weights) {
    Training training = coded(given);
    return integrated(
        training,
        weights,
        weights.map(own -> inner.fit(training, own)).orElseGet(() -> inner.fit(training)));
  }

  private Training coded(Training given) {
    return coding.isNeeded()
        ? new Training(
            coding.coder().apply(given.inputs()), given.outputs(), given.units(), given.laterRuns())
        : given;
  }

  private List<Surrogate> integrated(
      Training training, Optional<double[]> weights, List<Surrogate> fits) {
    Lazy<double[][]> crossValidated = new Lazy<>(() -> crossValidate(training));
    List<Surrogate> integrated = new ArrayList<>();
    for (Surrogate fit : fits) {
      int k = integrated.size();
      double[] predictions = fit.outOfSamplePredictions().orElseGet(() -> crossValidated.get()[k]);
      OutOfSample plain = OutOfSample.of(training.outputs()[k], predictions, training.units());
      OutOfSample runs = weights.map(plain::weighted).orElse(plain);
      Predictor predictor = coding.decoded(fit.predictor().orElseThrow());
      integrated.add(IntegratedSurrogate.of(fit, predictor, runs, setup, joint));
    }
    return integrated;
  }

  private double[][] crossValidate(Training training) {
    Folds folds = Folds.of(training.units(), inner.folds());
    double[][] predictions = new double[training.outputs().length][training.size()];
    setup.workers().forEach(folds.count(), fold -> predict(training, folds, fold, predictions));
    return predictions;
  }

  private void predict(Training training, Folds folds, int fold, double[][] predictions) {
    int[] kept = folds.kept(fold);
    int[] held = folds.held(fold);
    double[][] inputs = training.inputs();
    List<Surrogate> fits =
        inner.fit(
            new Training(
                Matrices.pick(inputs, kept),
                Matrices.pick(training.outputs(), kept),
                Columns.select(training.units(), kept),
                0));
    for (int k = 0; k < predictions.length; k++) {
      double[] predicted =
          fits.get(k).predictor().orElseThrow().predict(Matrices.pick(inputs, held));
      for (int i = 0; i < held.length; i++) {
        predictions[k][held[i]] = predicted[i];
      }
    }
  }
}
