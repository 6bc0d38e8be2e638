package org.quadrille.optimize;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.reliability.active.FittedLimits;

/**
 * A probability or a quantile, by the level that the margin is under with a given probability.
 *
 * @param shift how many standard deviations the processes are off
 * @param decay by how much the margin falls while its probability falls by the factor e
 * @param points some at that level
 * @param margins theirs, at the design
 */
record TailAnchor(
    Processes processes,
    Statistic statistic,
    double[] design,
    double shift,
    double probability,
    TailSample sample,
    double level,
    double decay,
    double[][] points,
    double[] margins)
    implements Anchor {
  private static final int POINTS = 24;

  /** A probability from which ordinary points tell the level better than a search does. */
  private static final double COMMON = 0.05;

  static TailAnchor of(
      Processes processes,
      Statistic statistic,
      double[] design,
      double shift,
      double probability,
      int size) {
    TailSample sample =
        sample(
            processes.problem(),
            seen(statistic, processes.at(statistic, design)),
            shift,
            probability,
            size);
    double spread = Math.min(0.5, (1 - probability) / 2);
    int[] rows =
        sample.rowsAt(
            IntStream.range(0, POINTS)
                .mapToDouble(i -> probability * (1 + spread * (2.0 * i / (POINTS - 1) - 1)))
                .toArray());
    double[] margins = Vectors.pick(sample.margins(), rows);
    double decay = (margins[POINTS - 1] - margins[0]) / Math.log((1 + spread) / (1 - spread));
    return new TailAnchor(
        processes,
        statistic,
        design,
        shift,
        probability,
        sample,
        sample.level(probability),
        Math.max(1e-6, decay),
        Matrices.pick(sample.points(), rows),
        margins);
  }

  /** Points around the level that a margin is under with a probability. */
  static TailSample sample(
      Problem problem, FittedLimits limits, double shift, double probability, int size) {
    if (probability < COMMON) {
      return TailSample.ofLevel(
          points -> limits.margins(points, shift),
          limits.dimension(),
          probability,
          size,
          problem.seed());
    }
    double[][] points = problem.normalPoints(limits.dimension(), size);
    return new TailSample(points, limits.margins(points, shift), Vectors.filled(size, 1));
  }

  /** A run without a number may be a failure, but has no place among the quantiles. */
  private static FittedLimits seen(Statistic statistic, FittedLimits limits) {
    return statistic.isProbability() ? limits : limits.withoutCrashes();
  }

  @Override
  public double[] at(double[][] designs) {
    return processes
        .over(
            statistic,
            points,
            designs,
            (limits, all) -> new double[][] {seen(statistic, limits).margins(all, shift)})
        .stream()
        .mapToDouble(found -> levelOf(found[0]))
        .map(
            own ->
                statistic.isProbability()
                    ? Math.log(probability) - own / decay
                    : processes.of(statistic).output(own))
        .toArray();
  }

  @Override
  public Anchor with(Processes others) {
    return new TailAnchor(
        others, statistic, design, shift, probability, sample, level, decay, points, margins);
  }

  /** In an exponential tail, each point's share of the probability grows as its margin falls. */
  private double levelOf(double[] others) {
    double[] gains = Vectors.minus(others, margins);
    double least = Arrays.stream(gains).min().orElseThrow();
    return level
        + least
        - decay
            * Math.log(
                Arrays.stream(gains)
                    .map(gain -> Math.exp((least - gain) / decay))
                    .average()
                    .orElseThrow());
  }

  @Override
  public Supplier<Optional<double[]>> mostTelling() {
    FittedLimits limits = processes.at(statistic, design);
    return limits.mostTelling(
        sample, sample.withMargins(limits.margins(sample.points(), 0)).level(probability));
  }

  @Override
  public double doubt() {
    FittedLimits limits = processes.at(statistic, design);
    return Vectors.mean(Vectors.minus(limits.margins(points, 1), limits.margins(points, 0)))
        / decay;
  }
}
