package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * The noise of a stochastic simulator's margin, on the scale of its process.
 *
 * @param variances its variance at each run
 * @param scores the normal score of each run's own noise, by which limits are correlated
 */
record MarginNoise(Noise noise, double[] variances, double[] scores) {
  /** The doubt about the noise is scaled to one standard error from an interval of so many. */
  private static final double CRITICAL = 2;

  private static final double CONFIDENCE = 0.95;

  /**
   * From a process's residuals. Signs alone tell no more than the noise that it has learnt.
   *
   * @param shared the variance that it adds to every run
   * @param offset the margin that the process takes as 0
   */
  static MarginNoise of(
      MarginBounds bounds,
      Features.At runs,
      Sites sites,
      double shared,
      GaussianPosterior posterior,
      double offset) {
    double[] weights = posterior.weights(sites.values());
    double[] precisions = posterior.leaveOneOutPrecisions(Workers.SERIAL);
    double[] values = Arrays.stream(sites.values()).map(value -> value + offset).toArray();
    double[] fitted = new double[values.length];
    double[] predicted = new double[values.length];
    Arrays.setAll(fitted, i -> values[i] - (sites.noises()[i] + shared) * weights[i]);
    Arrays.setAll(predicted, i -> values[i] - weights[i] / precisions[i]);
    long failures = Arrays.stream(bounds.margins()).filter(margin -> margin <= 0).count();
    Optional<Noise> measured =
        bounds.isFlag()
            ? Optional.empty()
            : Noise.fit(
                column -> 0,
                runs.coordinates(),
                fitted,
                OutOfSample.of(values, predicted),
                Matrices.transpose(new double[][] {values}),
                CONFIDENCE);
    Noise noise =
        measured.orElseGet(
            () ->
                Noise.normal(
                    Math.sqrt(shared),
                    (double) Math.max(1, Math.min(failures, values.length - failures))));
    double[] deviations = noise.scale().at(runs.coordinates(), fitted);
    double[] standardised = new double[values.length];
    Arrays.setAll(standardised, i -> (values[i] - predicted[i]) / deviations[i]);
    double[] sorted = Arrays.stream(standardised).sorted().toArray();
    return new MarginNoise(
        noise,
        Vectors.product(deviations, deviations),
        Arrays.stream(standardised)
            .map(
                own ->
                    StandardNormal.quantile(
                        (Arrays.binarySearch(sorted, own) + 0.5) / sorted.length))
            .toArray());
  }

  /** Its variance at points with these expected margins. */
  double[] variances(Features.At points, double[] means) {
    double[] deviations = noise.scale().at(points.coordinates(), means);
    return Vectors.product(deviations, deviations);
  }

  /** Turns the means, and the deviations if there are any, into those of runs with these scores. */
  void addTo(double[][] belief, Features.At points, double[] at) {
    if (belief.length > 1) {
      double[] doubts = noise.doubt(points.coordinates(), belief[0], at, CRITICAL);
      Arrays.setAll(belief[1], i -> Math.hypot(belief[1][i], doubts[i] / CRITICAL));
    }
    Vectors.addScaled(belief[0], 1, noise.at(points.coordinates(), belief[0], at));
  }

  /**
   * The matrix that gives independent scores the correlations of these.
   *
   * @param scores of each noisy limit, in the same runs
   */
  static double[][] mixing(double[][] scores) {
    double[][] units =
        Arrays.stream(scores)
            .map(own -> Vectors.times(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(own)), own))
            .toArray(double[][]::new);
    double[][] correlations = new double[units.length][units.length];
    for (int a = 0; a < units.length; a++) {
      for (int b = 0; b < units.length; b++) {
        // Two limits on one output have the same noise.
        correlations[a][b] = a == b ? 1 : Vectors.dot(units[a], units[b]) * (1 - 1e-6);
      }
    }
    Cholesky factor = Cholesky.of(correlations, Workers.SERIAL).orElseThrow();
    return Arrays.stream(correlations).map(factor::solveLower).toArray(double[][]::new);
  }
}
