package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.optimize.Minimum;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.reliability.LimitState;

/**
 * A Gaussian process of one limit's margin, in the margin's standard deviations.
 *
 * @param offset the margin that the process takes as 0
 * @param inflation by how much its errors at runs that are left out exceed what it claims
 * @param nearest the least margin of any run, if none has passed the limit; else 0
 */
record MarginProcess(
    Hyperparameters parameters,
    Features.At runs,
    double offset,
    double unit,
    double[] weights,
    GaussianPosterior posterior,
    double inflation,
    double nearest)
    implements MarginModel {
  /** What it extrapolates past the last run towards the limit is taken to be off by this share. */
  private static final double EXTRAPOLATION = 0.1;

  /**
   * What is learnt of a margin, and kept from one batch to the next.
   *
   * @param logarithmic whether the process is of the output's logarithm, as suits products and
   *     ratios
   */
  record Hyperparameters(Covariance covariance, boolean logarithmic) {}

  /**
   * Learns from the runs that gave a number.
   *
   * @param afresh whether to start from the prior too, and to try both scales of the output
   */
  static Hyperparameters learn(
      LimitState.Limit limit,
      Features.At runs,
      double[] margins,
      Optional<Hyperparameters> before,
      boolean afresh,
      Workers workers) {
    int count = runs.coordinates().length;
    List<Hyperparameters> starts =
        new ArrayList<>(
            before.filter(own -> !own.logarithmic || hasLogarithm(limit, margins)).stream()
                .toList());
    if (afresh || starts.isEmpty()) {
      starts.add(new Hyperparameters(Covariance.usual(count), false));
      if (hasLogarithm(limit, margins)) {
        starts.add(new Hyperparameters(Covariance.usual(count), true));
      }
    }
    return Parallel.map(
            workers,
            starts.size(),
            k -> {
              Hyperparameters start = starts.get(k);
              double[] values = warped(limit, margins, start.logarithmic);
              OutputScale scale = OutputScale.of(values);
              Minimum found =
                  Likelihood.of(runs, scale.standardise(values))
                      .from(start.covariance, before.equals(Optional.of(start)) ? 15 : 30);
              // Densities of the margins themselves can be compared.
              double jacobian =
                  margins.length * Math.log(scale.unit())
                      + (start.logarithmic
                          ? Arrays.stream(margins)
                              .map(
                                  margin ->
                                      Math.log(Math.abs(limit.value() - limit.side() * margin)))
                              .sum()
                          : 0);
              return Map.entry(
                  found.value() + jacobian,
                  new Hyperparameters(new Covariance(found.point(), count), start.logarithmic));
            })
        .stream()
        .min(Map.Entry.comparingByKey())
        .orElseThrow()
        .getValue();
  }

  static MarginProcess fit(
      LimitState.Limit limit, Features.At runs, double[] margins, Hyperparameters learnt) {
    Hyperparameters parameters =
        new Hyperparameters(learnt.covariance, learnt.logarithmic && hasLogarithm(limit, margins));
    double[] values = warped(limit, margins, parameters.logarithmic);
    OutputScale scale = OutputScale.of(values);
    int size = values.length;
    GaussianPosterior posterior = posterior(parameters.covariance, runs);
    double[] weights = posterior.weights(scale.standardise(values));
    double[] precisions = posterior.leaveOneOutPrecisions(Workers.SERIAL);
    double inflation =
        Math.sqrt(
            IntStream.range(0, size)
                .mapToDouble(i -> weights[i] * weights[i] / precisions[i])
                .average()
                .orElseThrow());
    return new MarginProcess(
        parameters,
        runs,
        scale.offset() / scale.unit(),
        scale.unit(),
        weights,
        posterior,
        Math.max(1, inflation),
        Math.max(0, Arrays.stream(values).min().orElseThrow()) / scale.unit());
  }

  /** The output's value at a margin of this process. */
  double output(LimitState.Limit limit, double margin) {
    return parameters.logarithmic
        ? limit.value() * Math.exp(-limit.side() * Math.signum(limit.value()) * margin * unit)
        : limit.value() - limit.side() * margin * unit;
  }

  @Override
  public double[] means(Candidates points) {
    return means(parameters.covariance.between(runs, points.features()));
  }

  @Override
  public double[][] meansAndDeviations(Candidates points) {
    double[][] cross = parameters.covariance.between(runs, points.features());
    double[] means = means(cross);
    double[] left = posterior.variances(cross, parameters.covariance.variances(points.features()));
    Arrays.setAll(
        left,
        i ->
            inflation * Math.sqrt(Math.max(1e-14, left[i]))
                + (nearest > 0 ? EXTRAPOLATION * Math.max(0, nearest - means[i]) : 0));
    return new double[][] {means, left};
  }

  @Override
  public double[][] covariances(Candidates points) {
    Covariance covariance = parameters.covariance;
    double[][] matrix =
        posterior.covariances(
            covariance.between(runs, points.features()),
            covariance.between(points.features(), points.features()));
    Matrices.addToDiagonal(matrix, covariance.noise() + 1e-11);
    return matrix;
  }

  private double[] means(double[][] cross) {
    double[] means = Matrices.multiplyTransposed(cross, weights);
    Arrays.setAll(means, i -> means[i] + offset);
    return means;
  }

  /** With as much jitter as round-off demands. */
  private static GaussianPosterior posterior(Covariance covariance, Features.At runs) {
    Optional<GaussianPosterior> posterior = Optional.empty();
    for (double jitter = Likelihood.JITTER * runs.size();
        posterior.isEmpty() && jitter < 10;
        jitter *= 100) {
      double[][] matrix = covariance.between(runs, runs);
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] *= 1 + jitter;
      }
      posterior = covariance.posterior(matrix);
    }
    return posterior.orElseThrow();
  }

  private static boolean hasLogarithm(LimitState.Limit limit, double[] margins) {
    return limit.value() != 0
        && Arrays.stream(margins).allMatch(margin -> 1 - limit.side() * margin / limit.value() > 0);
  }

  private static double[] warped(LimitState.Limit limit, double[] margins, boolean logarithmic) {
    return logarithmic
        ? Arrays.stream(margins)
            .map(
                margin ->
                    -limit.side()
                        * Math.signum(limit.value())
                        * Math.log1p(-limit.side() * margin / limit.value()))
            .toArray()
        : margins;
  }
}
