package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.reliability.active.FittedLimits;

/**
 * The problem with every statistic anchored at one design.
 *
 * @param rows the objective, and then the constraints, each of which holds where it is at most 0
 */
record LocalProblem(Problem problem, List<Row> rows) {
  /** A design's runs should give numbers in all but this share of the cases. */
  private static final double CRASHES = 0.01;

  /** No probability is anchored above this. */
  private static final double LIKELY = 0.9;

  /**
   * The objective or a constraint.
   *
   * @param excess at designs that are given as columns
   * @param scale an excess that is large
   */
  record Row(Function<double[][], double[]> excess, double scale, List<Anchor> anchors) {}

  /**
   * How cautious a problem is.
   *
   * @param shift how many standard errors each statistic is taken to be worse than expected
   * @param offsets what is added to each constraint's excess; for a probability, to its logarithm
   * @param size how many points a statistic is worked out from
   */
  record Caution(double shift, double[] offsets, int size) {
    Caution shifted(double other) {
      return new Caution(other, offsets, size);
    }
  }

  static LocalProblem at(Processes processes, double[] design, Caution caution) {
    Problem problem = processes.problem();
    List<Goal> goals = problem.goals();
    List<Row> rows =
        new ArrayList<>(
            Parallel.map(
                problem.context().setup().workers(),
                goals.size(),
                // A design is chosen for the objective that is expected of it, if that is known
                // well.
                g ->
                    g == 0
                        ? row(
                            processes,
                            goals.get(0),
                            design,
                            Math.min(1, caution.shift),
                            0,
                            caution.size)
                        : row(
                            processes,
                            goals.get(g),
                            design,
                            caution.shift,
                            caution.offsets[g - 1],
                            caution.size)));
    problem.statistics().stream()
        .filter(statistic -> !statistic.isProbability())
        .flatMap(statistic -> working(processes, statistic, Math.min(1, caution.shift)).stream())
        .forEach(rows::add);
    return new LocalProblem(problem, rows);
  }

  static Row row(
      Processes processes, Goal goal, double[] design, double shift, double offset, int size) {
    List<Statistic> statistics = goal.statistics();
    double[] rough =
        statistics.stream()
            .mapToDouble(
                own ->
                    goal.isBound()
                        ? Math.log(goal.allowed()) - offset
                        : rough(processes, own, design))
            .toArray();
    double[] directions = goal.directions(design, rough);
    List<Anchor> anchors = new ArrayList<>();
    for (int k = 0; k < rough.length; k++) {
      Statistic own = statistics.get(k);
      double worse = shift * directions[k];
      anchors.add(
          own.isMoment()
              ? MomentAnchor.of(processes, own, design, worse, size)
              : TailAnchor.of(
                  goal.isBound() ? processes.outermost() : processes,
                  own,
                  design,
                  -worse * own.side(),
                  own.isProbability() ? Math.min(LIKELY, Math.exp(rough[k])) : own.tail(),
                  size));
    }
    boolean byRatio = goal.hasProbability() && !goal.equals(processes.problem().objective());
    double scale = goal.size(design, rough);
    return new Row(
        designs ->
            Vectors.minus(
                goal.excess(
                    designs,
                    IntStream.range(0, rough.length)
                        .mapToObj(
                            k ->
                                statistics.get(k).isProbability() && !goal.isProbability()
                                    ? belowOne(anchors.get(k).at(designs))
                                    : anchors.get(k).at(designs))
                        .toArray(double[][]::new),
                    byRatio),
                -offset),
        byRatio || !(scale > 0) ? 1 : scale,
        anchors);
  }

  /**
   * Far from its anchor a probability grows past 1, where a formula of it may turn round. These
   * logarithms stay under that, and keep a slope.
   */
  private static double[] belowOne(double[] logarithms) {
    double knee = Math.log(LIKELY);
    return Arrays.stream(logarithms)
        .map(log -> log > knee ? knee * knee / (2 * knee - log) : log)
        .toArray();
  }

  /** A statistic's value, just well enough to tell which way is worse and where to anchor it. */
  private static double rough(Processes processes, Statistic statistic, double[] design) {
    FittedLimits limits = processes.at(statistic, design);
    if (statistic.isProbability()) {
      return Math.log(
          Math.max(
              Estimates.LEAST,
              Estimates.sample(processes.problem(), limits, 0, Estimates.LEAST)
                  .probability(0, 0)
                  .value()));
    }
    double[][] points = processes.problem().normalPoints(limits.dimension(), 64);
    double[] values =
        statistic
            .formula()
            .map(own -> own.at(limits, points).values())
            .orElseGet(() -> limits.outputs(points).get(0)[0]);
    return statistic.kind() == Statistic.Kind.SD ? Moments.deviation(values) : Vectors.mean(values);
  }

  /** A mean is of no use where the model crashes, so such designs are ruled out. */
  private static Optional<Row> working(Processes processes, Statistic statistic, double shift) {
    double[][] points =
        processes.problem().normalPoints(processes.of(statistic).dimension(), (int) (1 / CRASHES));
    return processes
        .of(statistic)
        .working(points, 0)
        .map(
            any ->
                new Row(
                    designs ->
                        processes
                            .over(
                                statistic,
                                points,
                                designs,
                                (limits, all) ->
                                    new double[][] {limits.working(all, -shift).orElseThrow()})
                            .stream()
                            .mapToDouble(margins -> -Arrays.stream(margins[0]).min().orElseThrow())
                            .toArray(),
                    1,
                    List.of()));
  }

  /** Each row's excess at designs that are given as rows. */
  double[][] excess(List<double[]> designs) {
    double[][] columns = Matrices.transpose(designs.toArray(double[][]::new));
    return rows.stream().map(row -> row.excess.apply(columns)).toArray(double[][]::new);
  }

  /** The same problem without one of its constraints. */
  LocalProblem without(int constraint) {
    List<Row> fewer = new ArrayList<>(rows);
    fewer.set(
        1 + constraint, new Row(designs -> Vectors.filled(designs[0].length, -1), 1, List.of()));
    return new LocalProblem(problem, fewer);
  }

  /** How good some designs are. */
  List<Solution> judged(List<double[]> designs) {
    double[][] excess = Matrices.transpose(excess(designs));
    return IntStream.range(0, excess.length)
        .mapToObj(i -> judged(designs.get(i), excess[i], new double[rows.size()]))
        .toList();
  }

  /**
   * How good one is.
   *
   * @param slack for each row, an excess that is too small to count
   */
  Solution judged(double[] design, double[] excess, double[] slack) {
    double violation = Double.isFinite(excess[0]) ? 0 : Double.POSITIVE_INFINITY;
    for (int k = 1; k < excess.length; k++) {
      violation += excess[k] <= slack[k] ? 0 : weight(k) * excess[k] / rows.get(k).scale;
    }
    return new Solution(
        design, excess[0], Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation, this);
  }

  /** Where not all can hold, the constraints on the design alone come first. */
  double weight(int row) {
    return rows.get(row).anchors.isEmpty() ? 1000 : 1;
  }
}
