package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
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
 * @param tellsSigns whether most runs only bound the margin
 * @param saturates whether the output stops at a safe value where the process passes the limit
 */
record MarginProcess(
    LimitState.Limit limit,
    Hyperparameters parameters,
    Features.At runs,
    double offset,
    double unit,
    double[] weights,
    GaussianPosterior posterior,
    double inflation,
    double nearest,
    boolean saturates,
    boolean tellsSigns,
    Optional<MarginNoise> noise) {
  /** So many runs must have been safe where they were expected to fail. */
  private static final int SATURATED_RUNS = 3;

  /** That of an output that stops at its limit, which is safe. */
  private static final double LEAST_MARGIN = 1e-6;

  /** Less than this share of the variance that the runs scatter by may be the noise's own error. */
  private static final double ROUGH = 0.3;

  /** What it extrapolates past the last run towards the limit is taken to be off by this share. */
  private static final double EXTRAPOLATION = 0.1;

  /**
   * What is learnt of a margin, and kept from one batch to the next.
   *
   * @param origin if there is one, the process is of the logarithm of the output's distance from
   *     it, as suits products and ratios
   */
  record Hyperparameters(Covariance covariance, OptionalDouble origin) {
    boolean suit(MarginBounds bounds) {
      return origin.isEmpty() || bounds.hasLogarithm(origin.getAsDouble());
    }
  }

  /**
   * Learns from the runs that gave a number.
   *
   * @param afresh whether to start from the prior too, and to try both scales of the output
   * @param anyOrigin whether the logarithm's origin is learnt too, and is not 0
   */
  static Hyperparameters learn(
      MarginBounds bounds,
      Features.At runs,
      Optional<Hyperparameters> before,
      boolean afresh,
      boolean anyOrigin,
      Workers workers) {
    int count = runs.coordinates().length;
    boolean shifts = anyOrigin && LogOrigin.canBeLearnt(bounds);
    Optional<Hyperparameters> warm =
        before
            .map(own -> shifts ? LogOrigin.likeliest(bounds, runs, own.covariance) : own)
            .filter(own -> own.suit(bounds));
    List<Hyperparameters> starts = new ArrayList<>(warm.stream().toList());
    if (afresh || starts.isEmpty()) {
      Covariance usual = bounds.usual(count);
      starts.add(new Hyperparameters(usual, OptionalDouble.empty()));
      Optional.of(
              shifts
                  ? LogOrigin.likeliest(bounds, runs, usual)
                  : new Hyperparameters(usual, OptionalDouble.of(0)))
          .filter(own -> own.origin.isPresent() && own.suit(bounds))
          .ifPresent(starts::add);
    }
    return Parallel.map(
            workers,
            starts.size(),
            k -> learnFrom(starts.get(k), k == 0 && warm.isPresent() ? 15 : 30, bounds, runs))
        .stream()
        .min(Map.Entry.comparingByKey())
        .orElseThrow()
        .getValue();
  }

  /** The likeliest near a start, after minus the logarithm of their posterior. */
  private static Map.Entry<Double, Hyperparameters> learnFrom(
      Hyperparameters start, int iterations, MarginBounds bounds, Features.At runs) {
    MarginBounds own = bounds.from(start.origin);
    OutputScale scale = scale(own);

    // The sites of censored runs depend on the covariance, so the two take turns.
    int turns = IntStream.range(0, runs.size()).allMatch(own::isMeasured) ? 1 : iterations / 10;
    Covariance covariance = start.covariance;
    Sites sites = Sites.of(own, scale, covariance, runs);
    for (int turn = 0; turn < turns; turn++) {
      Minimum found = Likelihood.of(runs, sites, own).from(covariance, iterations / turns);
      covariance = new Covariance(found.point(), covariance.coordinates());
      sites = Sites.of(own, scale, covariance, runs);
    }
    // Densities of the margins themselves can be compared.
    double jacobian = bounds.logJacobian(start.origin, scale.unit());
    double[] logs = covariance.logs();
    return Map.entry(
        Likelihood.of(runs, sites, own).evaluate(logs, new double[logs.length])
            - sites.correction()
            + jacobian,
        new Hyperparameters(covariance, start.origin));
  }

  static MarginProcess fit(MarginBounds bounds, Features.At runs, Hyperparameters learnt) {
    Covariance covariance = learnt.covariance;
    OptionalDouble origin = learnt.suit(bounds) ? learnt.origin : OptionalDouble.empty();
    MarginBounds own = bounds.from(origin);
    OutputScale scale = scale(own);
    Sites sites = Sites.of(own, scale, covariance, runs);
    GaussianPosterior posterior = sites.posterior(covariance, covariance.between(runs, runs));
    double[] weights = posterior.weights(sites.values());
    double least = Arrays.stream(own.margins()).min().orElseThrow();
    long belied =
        IntStream.range(0, runs.size())
            .filter(
                run ->
                    own.low()[run] == Double.NEGATIVE_INFINITY
                        && scale.restore(sites.values()[run] - sites.noises()[run] * weights[run])
                            < -own.step())
            .count();
    MarginProcess process =
        new MarginProcess(
            bounds.limit(),
            new Hyperparameters(covariance, origin),
            runs,
            scale.offset() / scale.unit(),
            scale.unit(),
            weights,
            posterior,
            Math.max(1, sites.inflation(weights, posterior.leaveOneOutPrecisions(Workers.SERIAL))),
            Math.max(0, least) / scale.unit(),
            Arrays.stream(bounds.margins()).allMatch(margin -> margin > 0)
                && (belied >= SATURATED_RUNS
                    || Arrays.stream(own.margins()).allMatch(margin -> margin == least)),
            isMostlyBounded(own),
            Optional.empty());
    return own.isNoisy() ? process.withNoise(own, sites) : process;
  }

  /** Tells the noise from the process, and trusts each run by the size of its own. */
  private MarginProcess withNoise(MarginBounds bounds, Sites sites) {
    double shared = parameters.covariance.noise();
    MarginNoise first = MarginNoise.of(bounds, runs, sites, shared, posterior, offset);
    // What the repeats do not show as noise is a rough model, and stays in doubt.
    double rough = shared - Vectors.sum(first.variances()) / runs.size();
    Covariance covariance =
        parameters.covariance.withNoise(rough > ROUGH * shared ? rough : LEAST_MARGIN * shared);
    Sites noisy = new Sites(sites.values(), Vectors.plus(sites.noises(), 1, first.variances()), 0);
    GaussianPosterior weighed = noisy.posterior(covariance, covariance.between(runs, runs));
    return new MarginProcess(
        limit,
        new Hyperparameters(covariance, parameters.origin),
        runs,
        offset,
        unit,
        weighed.weights(noisy.values()),
        weighed,
        inflation,
        nearest,
        saturates,
        tellsSigns,
        Optional.of(
            bounds.isFlag()
                ? first
                : MarginNoise.of(bounds, runs, noisy, covariance.noise(), weighed, offset)));
  }

  /** Clamped runs hide the margin's spread, and its range is then the better guess. */
  private static OutputScale scale(MarginBounds bounds) {
    OutputScale scale = OutputScale.of(bounds.margins());
    DoubleSummaryStatistics range = Arrays.stream(bounds.margins()).summaryStatistics();
    return isMostlyBounded(bounds)
        ? new OutputScale(scale.offset(), Math.max(scale.unit(), range.getMax() - range.getMin()))
        : scale;
  }

  private static boolean isMostlyBounded(MarginBounds bounds) {
    long bounded =
        Arrays.stream(Vectors.minus(bounds.high(), bounds.low()))
            .filter(Double::isInfinite)
            .count();
    return 2 * bounded > bounds.margins().length;
  }

  /** The output's value at a margin of this process. */
  double output(double margin) {
    double origin = parameters.origin.orElse(Double.NaN);
    double distance = limit.value() - origin;
    return parameters.origin.isPresent()
        ? origin + distance * Math.exp(-limit.side() * Math.signum(distance) * margin * unit)
        : limit.value() - limit.side() * margin * unit;
  }

  /** The expected margin. */
  double[] means(Features.At points) {
    return means(parameters.covariance.between(runs, points));
  }

  /** The expected margin, and its standard deviation. */
  double[][] meansAndDeviations(Features.At points) {
    double[][] cross = parameters.covariance.between(runs, points);
    double[] means = means(cross);
    double[] left = posterior.variances(cross, parameters.covariance.variances(points));
    Arrays.setAll(
        left,
        i ->
            saturates
                ? LEAST_MARGIN / 100
                : inflation * Math.sqrt(Math.max(1e-14, left[i]))
                    + (nearest > 0 ? EXTRAPOLATION * Math.max(0, nearest - means[i]) : 0));
    return new double[][] {means, left};
  }

  /**
   * The margin of runs whose noise has these normal scores, and its deviation if that is wanted.
   */
  double[][] belief(Features.At points, double[] scores, boolean deviations) {
    double[][] belief = deviations ? meansAndDeviations(points) : new double[][] {means(points)};
    noise.ifPresent(own -> own.addTo(belief, points, scores));
    return belief;
  }

  /** The probability that the margin is negative. */
  double[] chances(Features.At points) {
    double[][] belief = meansAndDeviations(points);
    return IntStream.range(0, points.size())
        .mapToDouble(i -> StandardNormal.cdf(-belief[0][i] / belief[1][i]))
        .toArray();
  }

  /** The covariances of its errors among some points. */
  double[][] errors(Features.At points) {
    Covariance covariance = parameters.covariance;
    double[][] matrix =
        posterior.covariances(covariance.between(runs, points), covariance.between(points, points));
    Matrices.addToDiagonal(matrix, covariance.noise() + 1e-11);
    return matrix;
  }

  /** The same for runs at those points, with their noise. */
  double[][] covariances(Features.At points) {
    double[][] matrix = errors(points);
    if (noise.isPresent()) {
      double[] variances = noise.get().variances(points, means(points));
      IntStream.range(0, matrix.length).forEach(i -> matrix[i][i] += variances[i]);
    }
    return matrix;
  }

  private double[] means(double[][] cross) {
    double[] means = Matrices.multiplyTransposed(cross, weights);
    Arrays.setAll(
        means,
        i -> saturates ? Math.max(nearest + LEAST_MARGIN, means[i] + offset) : means[i] + offset);
    return means;
  }
}
