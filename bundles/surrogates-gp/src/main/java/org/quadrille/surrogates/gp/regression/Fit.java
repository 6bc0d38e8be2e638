package org.quadrille.surrogates.gp.regression;

import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;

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

  public static final double MOST_NUGGET = 1e3;

  /** Conditions on the runs, with a larger nugget if round-off asks for one. */
  public static Fit of(Kernel kernel, Metric metric, double nugget, Sample runs, Workers workers) {
    workers.checkpoint();
    boolean isLowRank =
        kernel != Kernel.MATERN52 && metric.isReduced() && metric.rank() <= MOST_LOW_RANK;
    Sample embedded = new Sample(metric.embed(runs.x()), runs.y());
    double least = isLowRank ? LowRankPosterior.LEAST_NUGGET : DensePosterior.LEAST_NUGGET;
    for (double tried = Math.max(least, Math.min(nugget, MOST_NUGGET));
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

  /**
   * The mean squared error at each quarter of the runs, given the rest and these hyperparameters.
   */
  public double heldOutError() {
    double sum = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      int out = quarter;
      Sample kept =
          runs.subset(IntStream.range(0, runs.size()).filter(i -> quarterOf(i) != out).toArray());
      Sample held =
          runs.subset(IntStream.range(0, runs.size()).filter(i -> quarterOf(i) == out).toArray());
      KernelSum mean = of(kernel, metric, nugget, kept, workers).posterior.mean();
      double[] errors = Vectors.minus(held.y(), mean.at(metric.embed(held.x())));
      sum += Vectors.dot(errors, errors);
    }
    return sum / runs.size();
  }

  private int quarterOf(int run) {
    return 4 * run / runs.size();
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
