package org.quadrille.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.reliability.LimitState;
import org.quadrille.reliability.active.FittedLimits;

/** Every output at the chosen design. */
record DesignOutputs(Estimates estimates) {
  /** Of more outputs than these, each takes the covariance of one that stands before it. */
  private static final int MOST_LEARNT = 12;

  /** All outputs share about so many points. */
  private static final int ALL_POINTS = 1 << 15;

  Map<String, OutputResult> results() {
    Problem problem = estimates.processes().problem();
    List<String> names = problem.responses().outputs();
    int each = (names.size() + MOST_LEARNT - 1) / MOST_LEARNT;
    int points = Math.max(256, Integer.highestOneBit(ALL_POINTS / (names.size() + 1)));
    Map<String, OutputResult> results = new ConcurrentHashMap<>();
    problem
        .context()
        .setup()
        .workers()
        .forEach(
            (names.size() + each - 1) / each,
            group -> {
              Optional<FittedLimits> before = Optional.empty();
              for (int k = group * each; k < Math.min(names.size(), (group + 1) * each); k++) {
                Statistic mean = Statistic.of(Statistic.Kind.MEAN, names.get(k), k, 0.5);
                Optional<FittedLimits> fitted = fit(mean, before);
                results.put(names.get(k), result(mean, fitted, points));
                before = fitted.isPresent() ? fitted : before;
              }
            });
    return results;
  }

  private Optional<FittedLimits> fit(Statistic mean, Optional<FittedLimits> before) {
    Processes processes = estimates.processes();
    return Optional.ofNullable(processes.fits().get(mean.state()))
        .or(
            () ->
                Processes.fit(
                    processes.problem(),
                    processes.runs(),
                    mean.state(),
                    before,
                    before.isPresent()
                        ? FittedLimits.Learning.NONE
                        : FittedLimits.Learning.AFRESH));
  }

  private OutputResult result(Statistic mean, Optional<FittedLimits> fitted, int points) {
    Problem problem = estimates.processes().problem();
    Study study = problem.context().study();
    LimitState.Limit output = mean.state().limits().get(0);
    double[] seen =
        Arrays.stream(estimates.processes().runs().outputs()[output.column()])
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    OutputResult.Methods methods =
        new OutputResult.Methods(OptimizeQuestion.KEY, "gp", "surrogate", "none");
    if (fitted.isEmpty() || seen.length == 1) {
      Estimate value = seen.length == 1 ? Estimate.exact(seen[0]) : Estimate.UNDEFINED;
      return new OutputResult(
          methods,
          value,
          seen.length == 1 ? Estimate.exact(0) : value,
          Double.NaN,
          List.of(),
          Optional.empty(),
          Indices.NONE,
          Data.EMPTY);
    }
    FittedLimits limits =
        fitted
            .get()
            .moved((values, any) -> problem.placed(values, Goal.column(estimates.design())));
    Moments moments = estimates.moments(mean, limits, points);
    Estimate sd =
        estimates.moment(
            Statistic.of(Statistic.Kind.SD, output.output(), output.column(), 0.5),
            limits,
            moments);
    // The sorted bounds of the same points bound each quantile.
    double[][] normal = problem.normalPoints(limits.dimension(), points);
    double[][] values = limits.outputs(normal).get(0);
    double[][] sorted =
        DoubleStream.of(0, -1, 1)
            .mapToObj(
                way ->
                    Arrays.stream(Vectors.plus(values[0], way * problem.reach(), values[1]))
                        .sorted()
                        .toArray())
            .toArray(double[][]::new);
    return new OutputResult(
        methods,
        estimates.moment(mean, limits, moments),
        new Estimate(sd.value() * sd.value(), sd.low() * sd.low(), sd.high() * sd.high()),
        Double.NaN,
        study.quantiles().stream()
            .map(p -> new OutputResult.Quantile(p, quantile(sorted, p)))
            .toList(),
        Optional.ofNullable(study.limits().get(output.output()))
            .map(limit -> new OutputResult.Exceedance(limit, above(sorted, limit))),
        Indices.NONE,
        Data.EMPTY);
  }

  private Estimate quantile(double[][] sorted, double probability) {
    int size = sorted[0].length;
    int from = (int) Math.floor((probability - error(probability, size)) * size);
    int to = (int) Math.ceil((probability + error(probability, size)) * size);
    return new Estimate(
        sorted[0][(int) (probability * size)],
        from < 0 ? Double.NEGATIVE_INFINITY : sorted[1][from],
        to >= size ? Double.POSITIVE_INFINITY : sorted[2][to]);
  }

  private Estimate above(double[][] sorted, double limit) {
    int size = sorted[0].length;
    double[] shares =
        Arrays.stream(sorted)
            .mapToDouble(own -> (double) Arrays.stream(own).filter(y -> y > limit).count() / size)
            .toArray();
    return new Estimate(
        shares[0],
        Math.max(0, shares[1] - error(shares[1], size)),
        Math.min(1, shares[2] + 3.0 / size + error(shares[2], size)));
  }

  /** That of a share of the points, with what no run has seen. */
  private double error(double share, int size) {
    return 2 * Math.sqrt(share * (1 - share) / size)
        + estimates.cells()
        + estimates.beyond() * Math.min(share, 1 - share);
  }
}
