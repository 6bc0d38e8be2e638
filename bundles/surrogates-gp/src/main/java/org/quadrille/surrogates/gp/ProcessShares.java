package org.quadrille.surrogates.gp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.integration.SurrogateIntegrals;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.validation.SurrogateIntervals;

/**
 * The variance and the indices of a fit.
 *
 * @param whole each pair's estimate of the variance
 * @param general for Shapley effects, which gain nothing from the kernel's shape
 */
record ProcessShares(
    Setup setup,
    ProcessPickFreeze pickFreeze,
    double[] whole,
    SurrogateIntervals intervals,
    SurrogateIntegrals general)
    implements VarianceShares {
  /** Kernel evaluations for the Shapley effects of all outputs together. */
  private static final double SHAPLEY_BUDGET = 4e7;

  /** The runs and the moments are standardised. */
  static ProcessShares of(
      Setup setup, ProcessPredictor fit, OutOfSample runs, Moment mean, Moment variance) {
    ProcessPickFreeze pickFreeze = new ProcessPickFreeze(setup, fit, runs.meanSquaredError());
    double[] whole = pickFreeze.total(IntStream.range(0, setup.dimension()).boxed().toList());

    OutputScale scale = fit.scale();
    return new ProcessShares(
        setup,
        pickFreeze,
        whole,
        SurrogateIntervals.of(runs, scale, mean, variance, setup.confidence()),
        new SurrogateIntegrals(
            setup,
            JointDistribution.independent(setup.inputs()),
            fit,
            new OutOfSample(
                scale.restore(runs.values()),
                scale.restore(runs.predictions()),
                runs.units(),
                runs.weights()),
            SHAPLEY_BUDGET / setup.outputs() / Math.max(50, fit.sum().weights().length)));
  }

  @Override
  public Estimate variance() {
    return intervals.variance();
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    return shares.stream().map(this::index).toList();
  }

  @Override
  public Optional<List<Estimate>> shapley() {
    return general.shapley();
  }

  private Estimate index(Share share) {
    setup.workers().checkpoint();
    double[] part =
        switch (share.kind()) {
          case CLOSED -> pickFreeze.closed(share.inputs());
          case TOTAL -> pickFreeze.total(share.inputs());
          case INTERACTION -> pickFreeze.interaction(share.inputs());
        };
    Moment own = pickFreeze.sample().estimate(means -> means[0] / means[1], part, whole);
    return Double.isFinite(own.value() + own.error())
        ? intervals.share(own.value(), own.error())
        : new Estimate(0, 0, 1);
  }
}
