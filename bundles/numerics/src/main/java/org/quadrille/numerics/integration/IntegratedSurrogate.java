package org.quadrille.numerics.integration;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.validation.OutOfSample;

/** A surrogate whose mean, variance and indices come from integrating its predictions. */
public record IntegratedSurrogate(
    Surrogate inner, Predictor function, OutOfSample runs, SurrogateIntegrals integrals)
    implements Surrogate {
  /** What all outputs of a study share for each part of the answer, for each of six inputs. */
  private static final double EVALUATIONS = 1e5;

  private static final double LEAST_EVALUATIONS = 4e4;

  /** The surrogate of a predictor, whose record out of sample is known. */
  public static IntegratedSurrogate of(
      Surrogate inner, Predictor function, OutOfSample runs, Setup setup, JointDistribution joint) {
    double evaluations =
        EVALUATIONS * Math.max(6, Math.min(30, setup.dimension())) / Math.sqrt(setup.outputs());
    return new IntegratedSurrogate(
        inner,
        function,
        runs,
        new SurrogateIntegrals(
            setup, joint, function, runs, Math.max(LEAST_EVALUATIONS, evaluations)));
  }

  @Override
  public String id() {
    return inner.id();
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(function);
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(
        new OneControl(id(), function, integrals.mean().value(), integrals.integrationError()));
  }

  @Override
  public Optional<Estimate> integral() {
    return Optional.of(integrals.mean());
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return hasTooFewRuns() ? Optional.empty() : Optional.of(integrals);
  }

  @Override
  public boolean hasTooFewRuns() {
    return inner.hasTooFewRuns();
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    return Optional.of(runs.predictions());
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return Optional.of(integrals.mainEffect(input, values));
  }

  @Override
  public Data details() {
    return inner.details();
  }

  @Override
  public List<Warning> warnings() {
    return inner.warnings();
  }
}
