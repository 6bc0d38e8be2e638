package org.quadrille.optimize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.reliability.Unseen;
import org.quadrille.reliability.active.FittedLimits;

/**
 * The statistics at one design, with intervals that allow for what no run near it has seen.
 *
 * @param cells the probability of the combinations of discrete values that none had
 * @param beyond that of the likeliest region beyond them
 */
record Estimates(Processes processes, double[] design, double cells, double beyond) {
  /** No probability is followed below this. */
  static final double LEAST = 1e-10;

  private static final int QUICK = 1024;
  private static final int POINTS = 8192;
  private static final int ALTERNATIVES = 400;

  static Estimates at(Processes processes, double[] design) {
    Problem problem = processes.problem();
    // The standard normal space is the same for every design.
    Unseen unseen =
        Unseen.by(
            problem.context(), problem.near(processes.runs(), design, problem.today(), 1).inputs());
    return new Estimates(processes, design, unseen.cells(), unseen.beyond());
  }

  /** Some points around the failures, if the processes are so many standard deviations off. */
  static TailSample sample(Problem problem, FittedLimits limits, double shift, double least) {
    return TailSample.quick(
        points -> limits.margins(points, shift), limits.dimension(), least, QUICK, problem.seed());
  }

  /** A probability by the processes alone, to within a tenth. */
  static Estimate probability(Problem problem, FittedLimits limits, double least) {
    TailSample sample = sample(problem, limits, 0, least);
    Estimate own = sample.probability(0, problem.reach());
    return new Estimate(
        own.value(),
        sample
            .withMargins(limits.margins(sample.points(), problem.reach()))
            .probability(0, problem.reach())
            .low(),
        Math.max(
            Math.max(least, own.high()),
            sample(problem, limits, -problem.reach(), least)
                .probability(0, problem.reach())
                .high()));
  }

  /** Those of a goal. Its probabilities are those of the processes alone. */
  List<Estimate> of(Goal goal) {
    return goal.statistics().stream().map(this::of).toList();
  }

  Estimate of(Statistic statistic) {
    FittedLimits limits = processes.at(statistic, design);
    if (statistic.isProbability()) {
      return probability(processes.problem(), limits, LEAST);
    }
    return withMeasurements(
        statistic,
        statistic.isMoment()
            ? moment(statistic, limits, moments(statistic, limits, POINTS))
            : quantile(statistic, limits));
  }

  /** Adds how far a statistic moves under the measured inputs' alternatives. */
  private Estimate withMeasurements(Statistic statistic, Estimate exact) {
    Problem problem = processes.problem();
    if (problem.measured().tables().isEmpty()) {
      return exact;
    }
    Anchor anchor =
        statistic.isMoment()
            ? MomentAnchor.of(processes, statistic, design, 0, POINTS)
            : TailAnchor.of(processes, statistic, design, 0, statistic.tail(), QUICK);
    double stated = anchor.at(Goal.column(design))[0];
    double[] moves =
        IntStream.range(0, ALTERNATIVES)
            .mapToObj(k -> anchor.with(processes.changed(problem.measured().change(k))))
            .mapToDouble(other -> other.at(Goal.column(design))[0] - stated)
            .sorted()
            .toArray();
    int past = (int) (ALTERNATIVES * (1 - problem.context().setup().confidence()) / 2);
    double low = exact.value() - Math.hypot(exact.value() - exact.low(), Math.min(0, moves[past]));
    return new Estimate(
        exact.value(),
        statistic.kind() == Statistic.Kind.SD ? Math.max(0, low) : low,
        exact.value()
            + Math.hypot(
                exact.high() - exact.value(), Math.max(0, moves[ALTERNATIVES - 1 - past])));
  }

  Moments moments(Statistic statistic, FittedLimits limits, int points) {
    return Moments.of(
        statistic, limits, processes.problem().normalPoints(limits.dimension(), points));
  }

  /**
   * What is unseen may lie as far off as any run does, or beyond the runs as far as they scatter.
   */
  Estimate moment(Statistic statistic, FittedLimits limits, Moments moments) {
    DoubleSummaryStatistics all =
        Arrays.stream(processes.runs().outputs()[statistic.column()])
            .filter(Double::isFinite)
            .summaryStatistics();
    double range = all.getMax() - all.getMin();
    double apart = Math.min(1, cells + crashes(limits));
    double low = moments.at(statistic.kind(), -processes.problem().reach());
    double high = moments.at(statistic.kind(), processes.problem().reach());
    double further = beyond * moments.sd();
    return statistic.kind() == Statistic.Kind.MEAN
        ? new Estimate(
            moments.mean(), low - apart * range - further, high + apart * range + further)
        : new Estimate(
            moments.sd(),
            Math.max(0, low - further),
            Math.hypot(high + further, Math.sqrt(apart) * range));
  }

  /**
   * As for a probability, the outer end takes the greater of its own error and what lies beyond.
   */
  private Estimate quantile(Statistic statistic, FittedLimits fitted) {
    double apart = cells + crashes(fitted);
    Problem problem = processes.problem();
    FittedLimits limits = fitted.withoutCrashes();
    double tail = statistic.tail();
    TailSample sample = TailAnchor.sample(problem, limits, 0, tail, POINTS);
    double error = sample.probability(sample.level(tail), problem.reach()).high() / tail;
    double value = limits.output(sample.level(tail));
    double inner =
        limits.output(
            sample
                .withMargins(limits.margins(sample.points(), problem.reach()))
                .level(Math.min(1, tail * Math.max(1, error) + apart)));
    double outer =
        apart + beyond >= tail
            ? statistic.side() * Double.POSITIVE_INFINITY
            : limits.output(
                Math.min(
                    sample.level(tail - apart - beyond),
                    TailAnchor.sample(problem, limits, -problem.reach(), tail, POINTS)
                        .level((tail - apart) / Math.max(1, error))));
    return new Estimate(
        value, Math.min(value, Math.min(inner, outer)), Math.max(value, Math.max(inner, outer)));
  }

  /** The probability that a run gives no number. */
  private double crashes(FittedLimits limits) {
    return limits
        .working(processes.problem().normalPoints(limits.dimension(), QUICK), 0)
        .map(
            margins ->
                (double) Arrays.stream(margins).filter(margin -> margin <= 0).count() / QUICK)
        .orElse(0.0);
  }
}
