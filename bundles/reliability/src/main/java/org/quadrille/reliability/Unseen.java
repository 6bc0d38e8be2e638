package org.quadrille.reliability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;

/**
 * What no run has seen: its probability, and the points that would show it. Points are in the
 * standard normal space.
 */
public final class Unseen {
  /** No search is believed further into a tail than this. */
  public static final double LEAST = 1e-10;

  /** What is unseen no longer matters at this share of the probability of failure. */
  private static final double SHARE = 0.05;

  /** Where nothing seems to fail, at this share of the allowed probability. */
  private static final double SHARE_OF_ALLOWED = 1e-3;

  private static final int CANDIDATES = 16;

  private final ExperimentContext context;
  private final List<Marginal> marginals;
  private final UnseenCells cells;
  private final UnseenTails tails;

  private Unseen(
      ExperimentContext context, List<Marginal> marginals, UnseenCells cells, UnseenTails tails) {
    this.context = context;
    this.marginals = marginals;
    this.cells = cells;
    this.tails = tails;
  }

  /** By some runs, whose inputs are columns in their own units. */
  public static Unseen by(ExperimentContext context, double[][] runs) {
    List<Input> inputs = context.setup().inputs();
    UnseenCells cells = UnseenCells.of(context, runs);
    Set<Integer> discrete = cells.columns();
    Unseen unseen =
        new Unseen(
            context,
            inputs.stream().map(own -> Marginal.of(own.distribution())).toList(),
            cells,
            UnseenTails.of(
                IntStream.range(0, runs.length)
                    .filter(j -> !discrete.contains(j) && !isDrawnAsRow(inputs.get(j)))
                    .toArray()));
    unseen.addValues(runs);
    return unseen;
  }

  /** Inputs that come as a file's rows have no other combinations, and nothing beyond them. */
  static boolean isDrawnAsRow(Input input) {
    return input.distribution() instanceof Distribution.Custom custom
        && custom.table().has("joint");
  }

  /** How likely what is unseen may stay, beside a probability of failure. */
  public static double target(ExperimentContext context, double probability) {
    FailureCriterion criterion = context.study().failure().orElseThrow();
    return Math.max(
        LEAST,
        probability > LEAST
            ? probability * Math.min(SHARE, criterion.tolerance().orElse(1) / 4)
            : criterion.allowed().orElse(0) * SHARE_OF_ALLOWED);
  }

  /** Takes a point as run, once it is moved into combinations that are likelier than a target. */
  public double[] visit(double[] point, double target) {
    double[] moved = inCell(point, target, Integer.MAX_VALUE);
    add(moved);
    return moved;
  }

  /** Takes a point as run. */
  public void add(double[] point) {
    addValues(context.fromStandardNormal(columns(point)));
  }

  /** The probability of the combinations of discrete values that no run had. */
  public double cells() {
    return cells.probability();
  }

  /** The probability of the likeliest half-space that lies beyond all runs. */
  public double beyond() {
    return tails.probability();
  }

  /**
   * An interval that allows for all this to fail. A method's own error and a second way to fail are
   * two accidents, so the upper end takes the greater.
   */
  public Estimate widened(Estimate own) {
    return new Estimate(
        own.value(),
        own.low(),
        Math.min(1, Math.max(own.high(), own.value() + beyond()) + cells()));
  }

  /**
   * A point beyond the runs, in several directions at once.
   *
   * @param share of the usual number of directions; one is the least
   * @param worth how much a run at a point is worth, from 0 to 1
   */
  public double[] beyond(double target, double share, ToDoubleFunction<double[]> worth, long seed) {
    // Half of the inputs can be far out, or all of them as far as their diagonals need.
    double size = Math.max(1, share * Math.max(1.5, marginals.size() / 2.0));
    return IntStream.range(0, CANDIDATES)
        .mapToObj(k -> tails.next(marginals.size(), target, size, Seeds.derive(seed, k)))
        .max(Comparator.comparingDouble(own -> tails.gain(own, target) * worth.applyAsDouble(own)))
        .orElseThrow();
  }

  /** A point with other discrete values, for at most so many tables of combinations at once. */
  double[] inCell(double[] point, double target, int most) {
    double[] values = Matrices.transpose(context.fromStandardNormal(columns(point)))[0];
    double[] moved =
        Matrices.transpose(context.toStandardNormal(columns(cells.moved(values, target, most))))[0];
    List<Input> inputs = context.setup().inputs();
    Arrays.setAll(
        moved,
        j -> marginals.get(j).isDiscrete() && !isDrawnAsRow(inputs.get(j)) ? moved[j] : point[j]);
    return moved;
  }

  boolean hides(double[] point) {
    return tails.hides(point);
  }

  /** The likelier of the two kinds, in words. */
  String likeliest() {
    return cells() > beyond()
        ? "no run has " + cells.likeliest()
        : "the runs stop short of " + tails.likeliest(context.setup().inputs());
  }

  private void addValues(double[][] runs) {
    if (runs[0].length == 0) {
      return;
    }
    double[][] points = Matrices.transpose(context.toStandardNormal(runs));
    double[][] values = Matrices.transpose(runs);
    for (int i = 0; i < points.length; i++) {
      double[] low = points[i].clone();
      double[] high = points[i].clone();
      for (int j = 0; j < low.length; j++) {
        Marginal marginal = marginals.get(j);
        double value = values[i][j];
        if (marginal.isDiscrete() || value == marginal.low()) {
          double middle = marginal.score(value);
          low[j] += score(marginal.cdf(Math.nextDown(value))) - middle;
          high[j] += score(marginal.cdf(value)) - middle;
        }
      }
      cells.add(values[i]);
      tails.add(low, high);
    }
  }

  private static double score(double probability) {
    return StandardNormal.quantile(Math.max(1e-16, Math.min(1 - 1e-16, probability)));
  }

  private static double[][] columns(double[] point) {
    return Matrices.transpose(new double[][] {point});
  }
}
