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
 * A mean or a standard deviation.
 *
 * @param shift how many standard errors are added to it
 * @param points the first few of those that gave the moments
 * @param here their mean, their standard deviation and the process's typical error, at the design
 */
record MomentAnchor(
    Processes processes,
    Statistic statistic,
    double[] design,
    double shift,
    Moments moments,
    double[][] points,
    double[] here)
    implements Anchor {
  /** Runs that are spread so much wider than the inputs tell more of the slopes. */
  private static final double WIDER = 1.3;

  private static final int CANDIDATES = 256;

  static MomentAnchor of(
      Processes processes, Statistic statistic, double[] design, double shift, int size) {
    FittedLimits limits = processes.at(statistic, design);
    double[][] all = processes.problem().normalPoints(limits.dimension(), size);
    double[][] points = Matrices.pick(all, IntStream.range(0, size > 2048 ? 256 : 64).toArray());
    return new MomentAnchor(
        processes,
        statistic,
        design,
        shift,
        Moments.of(limits, all),
        points,
        summaries(processes, statistic, points, Goal.column(design))[0]);
  }

  private static double[][] summaries(
      Processes processes, Statistic statistic, double[][] points, double[][] designs) {
    return processes.over(statistic, points, designs, FittedLimits::outputs).stream()
        .map(
            found ->
                new double[] {
                  Vectors.mean(found[0]),
                  Moments.deviation(found[0]),
                  Vectors.norm(found[1]) / Math.sqrt(found[1].length)
                })
        .toArray(double[][]::new);
  }

  @Override
  public double[] at(double[][] designs) {
    double off = moments.at(statistic.kind(), shift) - moments.at(statistic.kind(), 0);
    return Arrays.stream(summaries(processes, statistic, points, designs))
        .mapToDouble(
            there -> {
              double value =
                  statistic.kind() == Statistic.Kind.MEAN
                      ? moments.mean() + there[0] - here[0]
                      : here[1] > 0 ? moments.sd() * there[1] / here[1] : there[1];
              return value + off * there[2] / Math.max(here[2], Double.MIN_NORMAL);
            })
        .toArray();
  }

  @Override
  public Anchor with(Processes others) {
    return new MomentAnchor(others, statistic, design, shift, moments, points, here);
  }

  @Override
  public Supplier<Optional<double[]>> mostTelling() {
    FittedLimits limits = processes.at(statistic, design);
    double[][] wide = processes.problem().normalPoints(limits.dimension(), CANDIDATES);
    Arrays.stream(wide).forEach(column -> Vectors.scale(column, WIDER));
    return limits.mostTelling(
        new TailSample(wide, new double[CANDIDATES], Vectors.filled(CANDIDATES, 1)), Double.NaN);
  }

  @Override
  public double doubt() {
    return here[2] / Math.max(moments.sd(), Double.MIN_NORMAL);
  }
}
