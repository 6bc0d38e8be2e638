package org.quadrille.surrogates.gp.regression;

import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * A Gaussian process with certain hyperparameters, given certain runs.
 *
 * @param nugget the variance of the noise over that of the kernel
 */
public record Fit(
    Kernel kernel,
    Metric metric,
    double nugget,
    Sample runs,
    Posterior posterior,
    Workers workers) {
  /** In more dimensions than this, a few features no longer stand for the kernel. */
  public static final int MOST_LOW_RANK = 4;

  /** A nugget under this would be lost in round-off. */
  public static final double LEAST_NUGGET = 1e-12;

  public static final double MOST_NUGGET = 1e3;

  /** Conditions on the runs, with a larger nugget if round-off asks for one. */
  public static Fit of(Kernel kernel, Metric metric, double nugget, Sample runs, Workers workers) {
    workers.checkpoint();
    boolean isLowRank = kernel.isSmooth() && metric.isReduced() && metric.rank() <= MOST_LOW_RANK;
    Sample embedded = new Sample(metric.embed(runs.x()), runs.y());

    for (double tried = Math.max(LEAST_NUGGET, Math.min(nugget, MOST_NUGGET));
        tried <= MOST_NUGGET;
        tried *= 10) {
      Optional<Posterior> posterior =
          isLowRank
              ? LowRankPosterior.of(kernel, embedded, tried, workers)
              : DensePosterior.of(kernel, embedded, tried, workers);
      if (posterior.isPresent()) {
        return new Fit(kernel, metric, tried, runs, posterior.get(), workers);
      }
    }
    throw new InvalidStudyException("`gp` cannot fit these runs: the kernel's matrix is singular");
  }

  public Fit with(Metric other, double otherNugget) {
    return of(kernel, other, otherNugget, runs, workers);
  }

  public Learnt learnt() {
    return new Learnt(kernel, metric, nugget, noise());
  }

  public double cost() {
    return posterior.cost();
  }

  /** The variance of the noise, as a share of the output's. */
  public double noise() {
    return nugget * posterior.variance();
  }

  /** Each quarter of the runs, as the rest and these hyperparameters predict it. */
  public OutOfSample heldOut() {
    Folds folds = Folds.of(IntStream.range(0, runs.size()).toArray(), 4);
    return OutOfSample.of(
        runs.y(),
        folds.predict(
            Workers.SERIAL,
            fold ->
                of(kernel, metric, nugget, runs.subset(folds.kept(fold)), workers)
                    .posterior
                    .mean()
                    .at(metric.embed(Matrices.pick(runs.x(), folds.held(fold))))));
  }

  /** The posterior's standard deviation at some coordinates: that of an integral over one point. */
  public double[] deviations(double[][] x) {
    double[][] places = metric.embed(x);
    double[][] known = posterior.mean().centres();
    double[] deviations = new double[places[0].length];
    workers.forEach(
        deviations.length,
        i -> {
          double[] atCentres = kernel.correlate(Kernel.distances(known, places, i));
          deviations[i] = Math.sqrt(posterior.integralVariance(new KernelMeans(atCentres, 1)));
        });
    return deviations;
  }

  /** The runs less the posterior mean. */
  public double[] residuals() {
    return Vectors.times(nugget, posterior.duals());
  }
}
