package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.reliability.MeasuredTails;
import org.quadrille.reliability.Unseen;

/** Chooses the inputs of the runs at one design. */
final class RunsAtDesign {
  /** What is unseen no longer matters at this share of the least probability in question. */
  private static final double UNSEEN = 0.1;

  /** For a mean or a standard deviation, a probability that is small. */
  private static final double SMALL = 0.05;

  /** A statistic gets runs if it is in this much doubt, beside the one that is in most. */
  private static final double FAIR_SHARE = 0.2;

  /** A run at the edge of what counts as near is not relied on, since the design may yet move. */
  private static final double WELL_NEAR = 0.85;

  private RunsAtDesign() {}

  /**
   * The inputs' values in some runs, as rows.
   *
   * @param checks whether they go first where no run near the design has been
   * @param first the number of runs so far
   */
  static List<double[]> at(Search search, double[] design, boolean checks, int first, int count) {
    Processes processes = search.processes();
    Problem problem = processes.problem();
    List<Supplier<Optional<double[]>>> sources =
        doubtful(search, design, checks).stream().map(Anchor::mostTelling).toList();
    double[][] near = problem.near(processes.runs(), design, problem.today(), WELL_NEAR).inputs();
    Unseen unseen = Unseen.by(problem.context(), near);
    double target = target(problem);
    int dimension = problem.context().setup().dimension();
    UnaryOperator<double[][]> outermost = problem.measured().outermost(MeasuredTails.FARTHEST);
    List<double[]> points = new ArrayList<>();
    new MeasuredTails(problem.context(), problem.measured())
        .unseen(List.of(Matrices.transpose(near)), target).stream()
            .limit(checks ? count : 0)
            .forEach(far -> points.add(placed(problem, Goal.column(far), design)));
    for (int number = first + points.size(); number < first + count; number++) {
      long seed = Seeds.derive(problem.seed(), number);
      boolean beyond = checks && unseen.beyond() > target;
      double[] point =
          beyond
              ? unseen.beyond(target, 1, any -> 1, seed)
              : sources
                  .get(number % sources.size())
                  .get()
                  .orElseGet(
                      () -> Matrices.transpose(new NormalStream(seed).points(dimension, 1))[0]);
      point = unseen.visit(point, checks || number % 2 == 0 ? target : 1);
      double[][] values = problem.context().fromStandardNormal(Goal.column(point));
      points.add(
          beyond
              ? placed(problem, values, outwards(problem, design, point))
              : placed(problem, outermost.apply(values), design));
    }
    return points;
  }

  private static double[] placed(Problem problem, double[][] point, double[] design) {
    return Matrices.transpose(problem.placed(point, Goal.column(design)))[0];
  }

  /** The design may yet move, so a run in a tail of a variable's scatter goes a little further. */
  private static double[] outwards(Problem problem, double[] design, double[] point) {
    double[] moved = design.clone();
    Arrays.setAll(
        moved,
        v ->
            problem
                .variables()
                .get(v)
                .further(design[v], Math.signum(point[problem.columns()[v]])));
    return moved;
  }

  /** How likely what is unseen may stay. */
  static double target(Problem problem) {
    DoubleStream bounds =
        problem.constraints().stream().filter(Goal::isBound).mapToDouble(Goal::allowed);
    DoubleStream others =
        problem.goals().stream()
            .filter(goal -> !goal.isBound())
            .flatMap(goal -> goal.statistics().stream())
            .mapToDouble(own -> own.isMoment() ? SMALL : own.isProbability() ? 1e-4 : own.tail());
    return Math.max(
        Unseen.LEAST, UNSEEN * DoubleStream.concat(bounds, others).reduce(SMALL, Math::min));
  }

  /** The statistics of the objective, and of each constraint that the design may break. */
  private static List<Anchor> doubtful(Search search, double[] design, boolean checks) {
    Processes processes = search.processes();
    LocalProblem local =
        LocalProblem.at(processes, design, search.caution().shifted(processes.problem().reach()));
    double[][] excess = local.excess(List.of(design));
    List<Anchor> anchors = new ArrayList<>();
    for (int k = 0; k < excess.length; k++) {
      LocalProblem.Row row = local.rows().get(k);
      anchors.addAll(k == 0 || !(excess[k][0] < -0.1 * row.scale()) ? row.anchors() : List.of());
    }
    if (anchors.isEmpty()) {
      local.rows().forEach(row -> anchors.addAll(row.anchors()));
    }
    double[] doubts = anchors.stream().mapToDouble(Anchor::doubt).toArray();
    Stream<Anchor> reported =
        processes.problem().failure().filter(goal -> checks && !goal.isBound()).stream()
            .flatMap(
                goal ->
                    LocalProblem.row(processes, goal, design, 0, 0, search.caution().size())
                        .anchors()
                        .stream());
    return Stream.concat(
            IntStream.range(0, doubts.length)
                .filter(k -> !(doubts[k] < FAIR_SHARE * Math.min(1, Vectors.largest(doubts))))
                .mapToObj(anchors::get),
            reported)
        .toList();
  }
}
