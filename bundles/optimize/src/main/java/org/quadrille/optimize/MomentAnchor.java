package org.quadrille.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
 * @param here what the carrier gives at the design
 */
record MomentAnchor(
    Processes processes,
    Statistic statistic,
    double[] design,
    double shift,
    Moments moments,
    Carrier carrier,
    double[] here)
    implements Anchor {
  /** Runs that are spread so much wider than the inputs tell more of the slopes. */
  private static final double WIDER = 1.3;

  private static final int CANDIDATES = 256;

  /** A loss may arise at only a few of the points, so a formula is carried by more of them. */
  private static final int FOR_FORMULA = 8;

  static MomentAnchor of(
      Processes processes, Statistic statistic, double[] design, double shift, int size) {
    FittedLimits limits = processes.at(statistic, design);
    double[][] all = processes.problem().normalPoints(limits.dimension(), size);
    int count = (size > 2048 ? 256 : 64) * (statistic.formula().isPresent() ? FOR_FORMULA : 1);
    double[][] points = Matrices.pick(all, IntStream.range(0, Math.min(size, count)).toArray());
    BiFunction<FittedLimits, double[][], double[][]> carried =
        statistic
            .formula()
            .map(formula -> formula.interpolated(limits, points))
            .orElse((moved, some) -> moved.outputs(some).get(0));
    Carrier carrier = (own, designs) -> summaries(own.over(statistic, points, designs, carried));
    return new MomentAnchor(
        processes,
        statistic,
        design,
        shift,
        Moments.of(statistic, limits, all),
        carrier,
        carrier.at(processes, Goal.column(design))[0]);
  }

  /** What the first few of the points that gave the moments show at other designs. */
  interface Carrier {
    /** For each design, their mean, their standard deviation and the process's typical error. */
    double[][] at(Processes processes, double[][] designs);
  }

  private static double[][] summaries(List<double[][]> designs) {
    return designs.stream()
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
    return Arrays.stream(carrier.at(processes, designs))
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
    return new MomentAnchor(others, statistic, design, shift, moments, carrier, here);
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
    // A formula's carrier has divided its outputs' errors by their scatter already.
    return statistic.formula().isPresent()
        ? here[2]
        : here[2] / Math.max(moments.sd(), Double.MIN_NORMAL);
  }
}
