package org.quadrille.engine.propagate;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.validation.OutOfSample;

/** One output's surrogate, and its controls once a method has asked for them. */
final class OutputEvidence implements Evidence {
  private final RunSet averaged;

  private final Optional<Surrogate> surrogate;
  private final @Nullable Function<Controls, CrossFit> crossFitter;
  private final OutputFit fit;
  private final InputSpace inputs;
  private final Setup setup;
  private @Nullable Controls asked;
  private @Nullable CrossFit crossFit;

  /** Evidence without a cross-fitter is of runs that the surrogate has not seen. */
  OutputEvidence(
      RunSet averaged,
      OutputFit fit,
      InputSpace inputs,
      Setup setup,
      @Nullable Function<Controls, CrossFit> crossFitter) {
    this.averaged = averaged;

    this.fit = fit;
    this.inputs = inputs;
    this.setup = setup;
    this.surrogate = fit.surrogate();
    this.crossFitter = crossFitter;
  }

  @Override
  public Layout layout() {
    return averaged.layout();
  }

  @Override
  public long runs() {
    return averaged.size();
  }

  @Override
  public Optional<Surrogate> surrogate() {
    return surrogate;
  }

  @Override
  public boolean isHeldOut() {
    return crossFitter == null;
  }

  @Override
  public KnownMeans controls() {
    if (asked == null) {
      asked =
          surrogate
              .flatMap(Surrogate::controls)
              .orElseThrow(() -> new IllegalStateException("the surrogate has no controls"));
      crossFit = crossFitter == null ? null : crossFitter.apply(asked);
    }
    return crossFit == null ? new KnownMeans(asked.names(), asked.means()) : crossFit.known();
  }

  @Override
  public boolean hasDependentInputs() {
    return inputs.isDependent();
  }

  @Override
  public double q2() {
    return fit.validation().map(OutOfSample::q2).orElse(Double.NaN);
  }

  @Override
  public Optional<double[]> fittedValues() {
    return fit.validation().map(OutOfSample::values);
  }

  @Override
  public Optional<double[][]> draw(IntFunction<double[][]> points) {
    return Optional.of(inputs.joint().points(points.apply(inputs.joint().coordinates())));
  }

  @Override
  public Optional<VarianceShares> integratedShares() {
    Optional<Predictor> predictor = surrogate.flatMap(Surrogate::predictor);
    if (predictor.isEmpty() || fit.validation().isEmpty()) {
      return Optional.empty();
    }
    Surrogate own = surrogate.orElseThrow();
    Surrogate integrated =
        IntegratedSurrogate.of(own, predictor.get(), fit.validation().get(), setup, inputs.joint());
    return own instanceof NoisySurrogate noisy
        ? new NoisySurrogate(integrated, noisy.noise(), noisy.shares()).varianceShares()
        : integrated.varianceShares();
  }

  OutputFit fit() {
    return fit;
  }

  /** The standard error of the mean of the control that was asked for. */
  double controlError() {
    return asked == null ? 0 : asked.meanError();
  }

  boolean carriesControls() {
    return asked != null;
  }

  Optional<CrossFit> crossFit() {
    return Optional.ofNullable(crossFit);
  }

  double[][] controlsAt(RunBlock runs, int[] groups) {
    if (asked == null) {
      return new double[0][];
    }
    return crossFit == null
        ? asked.at(runs.inputs(), runs.extras())
        : crossFit.at(runs.inputs(), runs.extras(), groups);
  }
}
