package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.reliability.Unseen;

/** Points that test the surrogate, since a margin may turn where no run has been. */
final class Exploration {
  /** The number of points of each kind that a test is chosen from. */
  private static final int DIRECTIONS = 200;

  /** A run that fails as expected can hide a second way to fail, and is worth this much. */
  private static final double FAILING = 0.3;

  /** A run is near the limit with at most this share of the margin at the origin. */
  private static final double NEAR = 0.35;

  private final KnownRuns runs;
  private final SystemModel model;
  private final Unseen unseen;
  private final double target;
  private final NormalStream random;
  private double[][] made;
  private Unseen nearLimit;
  private Unseen atRest;
  private double[][] scouts = new double[0][];
  private double[] distances = new double[0];
  private double[] promise = new double[0];

  private Exploration(KnownRuns runs, SystemModel model, Unseen unseen, double target, long seed) {
    this.runs = runs;
    this.model = model;
    this.unseen = unseen;
    this.nearLimit = unseen;
    this.atRest = unseen;
    this.target = target;
    this.random = new NormalStream(seed);
    this.made = Matrices.transpose(runs.normal());
  }

  static Exploration of(
      KnownRuns runs, SystemModel model, Unseen unseen, double probability, long seed) {
    Exploration own =
        new Exploration(runs, model, unseen, Unseen.target(runs.context(), probability), seed);
    double radius = Math.min(7, Math.max(1.5, -StandardNormal.quantile(own.target)));
    own.scout(radius);
    double[] margins = model.margins(runs.normal(), 0);
    double near = NEAR * Math.abs(model.margins(new double[runs.normal().length][1], 0)[0]);
    // A combination of discrete values may do its harm only under load, so it needs a run with and
    // one without. What a run far out shows, the process can put down to the distance.
    double[][] loads = Arrays.stream(own.made).map(own::continuous).toArray(double[][]::new);
    IntPredicate likely =
        run -> Vectors.dot(loads[run], loads[run]) <= radius * radius + loads[run].length;
    own.nearLimit = own.unseenBy(likely.and(run -> margins[run] < near));
    own.atRest = own.unseenBy(likely.and(run -> margins[run] > 0 || Vectors.norm(loads[run]) < 1));
    return own;
  }

  private Unseen unseenBy(IntPredicate some) {
    int[] rows = IntStream.range(0, made.length).filter(some).toArray();
    return Unseen.by(runs.context(), Matrices.pick(runs.values(), rows));
  }

  private double[] continuous(double[] point) {
    return IntStream.range(0, point.length)
        .filter(j -> !model.features().marginals().get(j).isDiscrete())
        .mapToDouble(j -> point[j])
        .toArray();
  }

  /** A point beyond all runs, while what lies there matters. */
  Optional<double[]> beyond() {
    return unseen.beyond() > target
        ? Optional.of(
            unseen.beyond(
                target,
                1,
                point ->
                    model.margins(Matrices.transpose(new double[][] {point}), 0)[0] > 0
                        ? 1
                        : FAILING,
                Double.doubleToLongBits(random.uniform())))
        : Optional.empty();
  }

  /** Whether the combinations of discrete values that no run had matter. */
  boolean lacksCells() {
    return unseen.cells() > target;
  }

  /** Tests take turns: at the radius of failure, between the runs, and far out. */
  double[] test(int number) {
    return switch (number % 3) {
      case 0 -> farthest(DIRECTIONS, scouts.length);
      case 1 -> between();
      default -> farthest(0, DIRECTIONS);
    };
  }

  /** A point for a combination of discrete values that lacks a run without load, or one with. */
  Optional<double[]> inCell(Doubt doubt) {
    if (lacksCells()) {
      return Optional.empty();
    } else if (atRest.cells() > target) {
      return Optional.of(atRest.visit(new double[made[0].length], target));
    }
    return nearLimit.cells() > target
        ? doubt.mostTelling().map(point -> nearLimit.visit(point, target))
        : Optional.empty();
  }

  /** Takes a point as run, in a new combination of discrete values if one matters and it may. */
  double[] visit(double[] point, boolean mayMove) {
    double[] moved = unseen.visit(point, mayMove ? target : 1);
    made = Arrays.copyOf(made, made.length + 1);
    made[made.length - 1] = moved;
    Arrays.setAll(
        distances, i -> Math.min(distances[i], Clusters.squaredDistance(point, scouts[i])));
    return moved;
  }

  /**
   * Lays out points with many inputs far out at once, which meet a slanting limit most often, and
   * then points as far from the origin as a failure can be and still matter.
   */
  private void scout(double radius) {
    int dimension = made[0].length;
    scouts = Matrices.transpose(random.points(dimension, 2 * DIRECTIONS));
    for (int i = 0; i < scouts.length; i++) {
      double[] point = scouts[i];
      if (i < DIRECTIONS) {
        Arrays.setAll(point, j -> 0.8 * radius * Math.max(-1, Math.min(1, point[j])));
      } else {
        // In few dimensions the shell is soon covered, and the inside is explored too.
        double length = radius * (i % 2 == 0 ? 0.5 + 0.5 * random.uniform() : 1);
        Vectors.scale(point, length / Vectors.norm(point));
      }
    }
    double[][] columns = Matrices.transpose(scouts);
    distances =
        Arrays.stream(Covariance.distances(columns, runs.normal()))
            .mapToDouble(row -> Math.pow(Arrays.stream(row).min().orElseThrow(), 2))
            .toArray();
    double[] margins = model.margins(columns, 0);
    double typical = Arrays.stream(margins).map(Math::abs).average().orElseThrow();
    promise =
        Arrays.stream(margins)
            .map(margin -> (margin > 0 ? 1 : FAILING) / (Math.abs(margin) + typical / 2 + 1e-12))
            .toArray();
  }

  /** Of some scouts, the one that is far from every run, and whose margin is small. */
  private double[] farthest(int from, int to) {
    int best =
        IntStream.range(from, to)
            .boxed()
            .max(Comparator.comparingDouble(i -> distances[i] * promise[i]))
            .orElseThrow();
    return distances[best] > 0 ? scouts[best] : between();
  }

  /** A point in each input's widest stretch without a run. It serves the mean and indices too. */
  private double[] between() {
    double[] point = new double[made[0].length];
    for (int j = 0; j < point.length; j++) {
      int input = j;
      double[] places =
          Arrays.stream(made).mapToDouble(run -> StandardNormal.cdf(run[input])).sorted().toArray();
      int widest =
          IntStream.range(1, places.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> places[i] - places[i - 1]))
              .orElseThrow();
      point[j] =
          model.features().marginals().get(j).isDiscrete()
              ? random.normal()
              : StandardNormal.quantile((places[widest] + places[widest - 1]) / 2);
    }
    return point;
  }
}
