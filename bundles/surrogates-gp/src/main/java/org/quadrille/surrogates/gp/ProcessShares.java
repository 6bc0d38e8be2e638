package org.quadrille.surrogates.gp;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.regression.Metric;
import org.quadrille.surrogates.gp.regression.Sample;

/** The variance and the Sobol' indices of a fit, with intervals that allow for what it misses. */
final class ProcessShares implements VarianceShares {
  /** No half-width is under this share of the variance, for round-off. */
  private static final double FLOOR = 1e-5;

  private final Setup setup;
  private final ProcessPredictor fit;
  private final CrossValidation folds;
  private final Exchanges exchanges;
  private final double[] whole;

  /** For each run, its squared deviation less that of its out-of-sample prediction. */
  private final double[] missed;

  /** Half the interval of what the fit's errors add to the variance. */
  private final double doubt;

  /** Takes the half-width of the mean, whose tails the variance shares. */
  ProcessShares(
      Setup setup, ProcessPredictor fit, Sample runs, CrossValidation folds, double meanHalfWidth) {
    this.setup = setup;
    this.fit = fit;
    this.folds = folds;
    exchanges = new Exchanges(setup, fit, folds.unexplained());
    whole = exchanges.total(IntStream.range(0, setup.dimension()).boxed().toList());
    double[] predictions = Sample.centred(Vectors.minus(runs.y(), folds.residuals()));
    missed =
        Vectors.minus(
            Vectors.product(runs.y(), runs.y()), Vectors.product(predictions, predictions));
    // An error e where the output deviates by y moves the variance by 2ye.
    double deviation =
        Math.sqrt(
            Sample.meanSquare(Vectors.product(runs.y(), folds.residuals()))
                / (folds.unexplained() + Double.MIN_NORMAL));
    doubt =
        Math.max(
            folds.critical(setup.confidence()) * folds.standardError(missed),
            2 * deviation * meanHalfWidth);
  }

  @Override
  public Estimate variance() {
    Estimate paired = exchanges.probes().estimate(setup.confidence(), means -> means[0], whole);
    Estimate direct = directVariance();
    Estimate own = direct.halfWidth() < paired.halfWidth() ? direct : paired;
    // A fit that smooths lacks the unexplained variance; one that errs to both sides does not.
    double gap = Sample.mean(missed) - folds.unexplained();
    double value = Math.max(0, own.value() + folds.unexplained() + gap / 2);
    double halfWidth = Math.hypot(own.halfWidth(), Math.hypot(doubt, gap)) + FLOOR * value;
    double square = fit.scale().unit() * fit.scale().unit();
    return new Estimate(
        square * value, square * Math.max(0, value - halfWidth), square * (value + halfWidth));
  }

  /**
   * Without exchanges more points are affordable, and a Gaussian subspace needs its own axes only.
   */
  private Estimate directVariance() {
    Metric metric = fit.metric();
    boolean isOwnLaw = metric.isReduced() && fit.space().isGaussian();
    List<Axis> axes = fit.space().axes().subList(0, isOwnLaw ? metric.rank() : setup.dimension());
    double work = fit.sum().weights().length + 5.0 * axes.size();
    Probes probes = Probes.of(setup, axes, Probes.affordable(2e7 / setup.outputs(), work, 1 << 17));
    double[] values = fit.sum().at(isOwnLaw ? metric.scaled(probes.x()) : metric.embed(probes.x()));
    return probes.estimate(
        setup.confidence(),
        means -> means[1] - means[0] * means[0],
        values,
        Vectors.product(values, values));
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    double variance = Math.max(0, Sample.mean(whole));
    double unexplained = folds.unexplained() / (variance + folds.unexplained() + Double.MIN_NORMAL);
    double error = doubt / (variance + folds.unexplained() + Double.MIN_NORMAL);
    return shares.stream().map(share -> index(share, unexplained, error)).toList();
  }

  /**
   * The part of the variance that the fit misses may belong to this share wholly or not at all. An
   * error e of the fit moves a share S by about 2·√(S(1 - S)) times e's projection on it.
   */
  private Estimate index(Share share, double unexplained, double error) {
    setup.workers().checkpoint();
    double[] part =
        switch (share.kind()) {
          case CLOSED -> exchanges.closed(share.inputs());
          case TOTAL -> exchanges.total(share.inputs());
          case INTERACTION -> exchanges.interaction(share.inputs());
        };
    Estimate own =
        exchanges.probes().estimate(setup.confidence(), means -> means[0] / means[1], part, whole);
    if (!own.isDefined() || !own.hasInterval()) {
      return new Estimate(0, 0, 1);
    }
    double value = clamp(own.value());
    double halfWidth = Math.hypot(own.halfWidth(), error * Math.sqrt(value * (1 - value))) + FLOOR;
    double least = value * (1 - unexplained);
    return new Estimate(value, clamp(least - halfWidth), clamp(least + unexplained + halfWidth));
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
