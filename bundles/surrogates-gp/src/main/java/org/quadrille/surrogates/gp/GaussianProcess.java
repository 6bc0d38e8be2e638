package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.integration.OneControl;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.validation.PredictorWithError;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.surrogates.gp.integration.KernelIntegrals;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.KernelMeans;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Learnt;
import org.quadrille.surrogates.gp.regression.Sample;

/** The fit of one output. It keeps the posterior's mean, and none of its matrices. */
final class GaussianProcess implements Surrogate {
  private final GaussianProcessPlan plan;
  private final Sample runs;
  private final ProcessPredictor predictor;
  private final Learnt learnt;
  private final double integral;
  private final double posteriorSd;

  /** The fit does not tell apart values that are closer than its least noise. */
  private final double resolution;

  private final Data description;
  private final Lazy<Optional<CrossValidation>> validation;
  private final Lazy<Optional<VarianceShares>> shares;
  private final Lazy<Moment> variance;
  private final Lazy<OptionalDouble> reweighted;

  GaussianProcess(
      GaussianProcessPlan plan, Training training, double[] weights, double[][] x, int output) {
    this.plan = plan;
    Setup setup = plan.setup();
    OutputScale scale = OutputScale.of(training.outputs()[output]);
    runs = new Sample(x, scale.standardise(training.outputs()[output]));
    Fit fit = plan.learner().learn(runs.distinct());
    learnt = fit.learnt();
    KernelSum sum = fit.posterior().mean();
    predictor = new ProcessPredictor(plan.space(), fit.metric(), sum, scale);
    KernelMeans means =
        KernelIntegrals.of(sum, fit.metric(), plan.space().measures(), setup.workers());
    integral = sum.integral(means);
    posteriorSd = Math.sqrt(fit.posterior().integralVariance(means));
    resolution = Math.sqrt(fit.posterior().leastNoise());
    description = FitDescription.of(fit, scale);
    validation =
        new Lazy<>(() -> CrossValidation.of(plan, runs, training.units(), weights, learnt));
    variance = new Lazy<>(() -> ProcessVariance.of(setup, predictor));
    shares =
        new Lazy<>(
            () ->
                validation
                    .get()
                    .map(
                        folds ->
                            ProcessShares.of(
                                setup, predictor, folds.runs(), mean(folds), variance.get())));
    reweighted =
        new Lazy<>(() -> Reweighting.integral(setup, plan.kernel(), training.inputs(), runs.y()));
  }

  @Override
  public String id() {
    return GaussianProcessFitter.ID;
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(
        new PredictorWithError(predictor, points -> Optional.of(deviations(points))));
  }

  private double[] deviations(double[][] points) {
    Fit fit =
        Fit.of(
            learnt.kernel(),
            learnt.metric(),
            learnt.nugget(),
            runs.distinct(),
            plan.setup().workers());
    double[][] x = plan.space().standardise(points);
    double[] posterior = fit.deviations(x);
    return Vectors.times(
        predictor.scale().unit(),
        validation
            .get()
            .map(
                folds ->
                    PredictorWithError.localised(
                        posterior, x, runs.x(), folds.runs().residuals(), fit.workers()))
            .orElse(posterior));
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(
        new OneControl(
            GaussianProcessFitter.ID, predictor, predictor.scale().restore(integral), 0));
  }

  @Override
  public Optional<Estimate> integral() {
    double value = reweighted.get().orElse(integral);
    return Optional.of(
        validation
            .get()
            .map(
                folds ->
                    interval(
                        folds,
                        Moment.of(value, resolution + Math.abs(value - integral))
                            .atLeast(mean(folds).leastError())))
            .orElse(Estimate.withoutInterval(predictor.scale().restore(value))));
  }

  /** In a subspace the posterior takes the directions as known, so it is no evidence. */
  private Moment mean(CrossValidation folds) {
    return Moment.of(integral, resolution)
        .atLeast(
            Math.max(
                Math.hypot(folds.disagreement(), integral - folds.correctedIntegral()),
                learnt.metric().isReduced() ? 0 : posteriorSd));
  }

  private Estimate interval(CrossValidation folds, Moment mean) {
    return SurrogateIntervals.of(
            folds.runs(), predictor.scale(), mean, variance.get(), plan.setup().confidence())
        .mean();
  }

  @Override
  public Optional<Estimate> correctedIntegral() {
    return isExact() ? Optional.empty() : asControlVariate();
  }

  /** The residuals correct what the folds disagree on, apart from the folds' correlation. */
  private Optional<Estimate> asControlVariate() {
    return validation
        .get()
        .map(
            folds ->
                interval(
                    folds,
                    Moment.of(folds.correctedIntegral(), resolution)
                        .atLeast(folds.disagreement() / 2)));
  }

  private boolean isExact() {
    return !learnt.metric().isReduced() || learnt.isExact();
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return shares.get();
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    return validation.get().map(folds -> predictor.scale().restore(folds.runs().predictions()));
  }

  /** The average change, over some runs, when the input is set to each value. */
  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    double[][] x = runs.atMost(256).x().clone();
    double base = Vectors.mean(predictor.standardAt(x));
    double[] effect = new double[values.length];
    x[input] = new double[x[0].length];
    for (int i = 0; i < values.length; i++) {
      plan.setup().workers().checkpoint();
      Arrays.fill(x[input], plan.space().axes().get(input).standardise(values[i]));
      effect[i] = integral + Vectors.mean(predictor.standardAt(x)) - base;
    }
    return Optional.of(predictor.scale().restore(effect));
  }

  @Override
  public Data details() {
    OutputScale scale = predictor.scale();
    Data details =
        description
            .with(
                "posterior",
                Data.EMPTY
                    .with("mean", scale.restore(integral))
                    .with("sd", scale.unit() * posteriorSd))
            .with("integral", integral().orElseThrow())
            .with("corrected_integral", asControlVariate().orElse(Estimate.UNDEFINED));
    return learnt.metric().isReduced()
        ? FitDescription.withSubspace(
            details, FitDescription.subspace(plan, predictor, runs).with("exact", isExact()))
        : details.with("lengths", FitDescription.lengths(plan.setup(), learnt.metric()));
  }

  @Override
  public List<Warning> warnings() {
    int most = plan.trainingLimit();
    return runs.size() < most || Math.max(runs.size(), plan.setup().budget()) == most
        ? List.of()
        : List.of(
            new Warning(
                "subset",
                "`gp` is fitted on at most "
                    + most
                    + " runs; the others serve only to check or correct it"));
  }
}
