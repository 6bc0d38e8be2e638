package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.PredictorWithError;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.ExtrapolationError;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Response;
import org.quadrille.surrogates.polynomial.fit.Runs;

/** A fit in the output's own unit, as the engine sees it. */
final class ChaosSurrogate implements Surrogate {
  /** Terms are not worth predicting with while they add only this share to the squared error. */
  private static final double SPARED_ERROR = 0.01;

  /** However even the design, the mean's error counts as this share of that of random points. */
  private static final double LEAST_EVENNESS = 0.3;

  private final Runs runs;
  private final Response response;
  private final Fit fit;
  private final Lazy<SurrogateIntervals> intervals;
  private final int controlTerms;
  private final Expansion expansion;

  ChaosSurrogate(Response response, Fit fit, double confidence, int controlTerms) {
    this.runs = fit.runs();
    this.response = response;
    this.fit = fit;
    this.intervals = new Lazy<>(() -> intervals(confidence));
    this.controlTerms = controlTerms;
    this.expansion =
        fit.expansion()
            .pruned(Integer.MAX_VALUE, SPARED_ERROR * Math.min(1, fit.meanSquaredError()))
            .rescaled(response.scale().offset(), response.scale().unit());
  }

  @Override
  public String id() {
    return ChaosFitter.ID;
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(
        new PredictorWithError(
            expansion,
            points ->
                fit.influence()
                    .deviations(points)
                    .map(
                        own ->
                            PredictorWithError.localised(
                                own, points, runs.points(), fit.residuals(), Workers.SERIAL))
                    .map(own -> Vectors.times(response.scale().unit(), own))));
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(expansion.pruned(controlTerms, 0).asControls(ChaosFitter.ID));
  }

  @Override
  public Optional<Estimate> integral() {
    return Optional.of(intervals.get().mean());
  }

  private SurrogateIntervals intervals(double confidence) {
    OutOfSample validation = response.missedBy(fit.residuals());
    ExtrapolationError beyond = ExtrapolationError.of(fit);
    double[] onMean = fit.influence().onMean();
    return SurrogateIntervals.of(
        validation,
        response.scale(),
        Moment.of(
                mean(validation, onMean), beyond.mean() + Response.ARITHMETIC + response.roundOff())
            .atLeast(fit.influence().meanSpread())
            .withInfluence(Vectors.times(evenness(onMean), onMean)),
        Moment.of(fit.expansion().variance(), beyond.variance()).withInfluence(fit.onVariance()),
        confidence);
  }

  /**
   * The jackknife takes the residuals as independent, but an even design makes them cancel in part.
   * The posterior knows the design, and is trusted halfway.
   */
  private double evenness(double[] onMean) {
    double ratio =
        fit.influence().meanSpread() / Vectors.norm(Vectors.product(onMean, fit.residuals()));
    return ratio > 0 ? Math.max(LEAST_EVENNESS, Math.min(1, Math.sqrt(ratio))) : 1;
  }

  /**
   * An even design often integrates what no fit can follow. So the fit's correction to the plain
   * average shrinks by the share that the fit misses, but by no more than half of what its
   * residuals could have made (Efron and Morris, "Limiting the risk of Bayes and empirical Bayes
   * estimators").
   */
  private double mean(OutOfSample runs, double[] onMean) {
    double mean = fit.expansion().mean();
    if (Arrays.stream(runs.weights()).distinct().count() > 1) {
      return mean;
    }
    double correction = mean - Vectors.mean(runs.values());
    double most =
        Vectors.norm(Vectors.product(Vectors.minus(onMean, 1.0 / runs.size()), fit.residuals()));
    double shrinkage = Math.abs(correction) * Math.min(1, fit.meanSquaredError());
    return mean - Math.copySign(Math.min(most / 2, shrinkage), correction);
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return hasTooFewRuns() ? Optional.empty() : Optional.of(ChaosShares.of(fit, intervals.get()));
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    return Optional.of(response.scale().restore(Vectors.minus(response.values(), fit.residuals())));
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return Optional.of(expansion.mainEffect(input, values));
  }

  @Override
  public Data details() {
    int terms = expansion.terms().size();
    return fit.details()
        .with("terms", terms)
        .with(
            Finding.SUMMARY,
            "The surrogate is a polynomial chaos expansion of "
                + terms
                + (terms == 1 ? " term." : " terms."));
  }

  @Override
  public List<Warning> warnings() {
    if (!hasTooFewRuns()) {
      return List.of();
    }
    return List.of(
        new Warning(
            "too-few-runs",
            runs.size()
                + " runs cannot tell how "
                + runs.dimension()
                + " inputs share the variance, so no indices are given; they need at least "
                + leastRuns()
                + " runs, and about "
                + (12 * runs.dimension() + 8)
                + " to be sharp"));
  }

  private int leastRuns() {
    return Math.max(8, 2 * runs.dimension() + 2);
  }

  /** Fewer runs than a slope and a curvature for each input do only if they are predicted well. */
  @Override
  public boolean hasTooFewRuns() {
    return runs.size() < leastRuns() && fit.meanSquaredError() > (runs.size() < 20 ? 1e-4 : 0.3);
  }
}
