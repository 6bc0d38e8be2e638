package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.reliability.LimitState;
import org.quadrille.reliability.active.FittedLimits;

/**
 * What the runs say of each statistic's outputs, over the designs and the inputs together.
 *
 * @param change what happens to the values of today's inputs before a design moves them
 */
record Processes(
    Problem problem,
    Runs runs,
    Map<LimitState, FittedLimits> fits,
    UnaryOperator<double[][]> change) {
  /** Past this score, a normal distribution's probabilities underflow. */
  private static final double FARTHEST = 30;

  /** Nothing while an output has too few runs with a number. */
  static Optional<Processes> of(
      Problem problem, Runs runs, Optional<Processes> before, FittedLimits.Learning learning) {
    List<LimitState> states =
        problem.statistics().stream().map(Statistic::state).distinct().toList();
    List<Optional<FittedLimits>> fitted =
        Parallel.map(
            problem.context().setup().workers(),
            states.size(),
            k ->
                fit(
                    problem,
                    runs,
                    states.get(k),
                    before.map(own -> own.fits.get(states.get(k))),
                    learning));
    Map<LimitState, FittedLimits> fits = new HashMap<>();
    IntStream.range(0, states.size())
        .forEach(k -> fitted.get(k).ifPresent(own -> fits.put(states.get(k), own)));
    return Optional.of(new Processes(problem, runs, fits, UnaryOperator.identity()))
        .filter(own -> fits.size() == states.size());
  }

  static Optional<FittedLimits> fit(
      Problem problem,
      Runs runs,
      LimitState state,
      Optional<FittedLimits> before,
      FittedLimits.Learning learning) {
    if (!Double.isNaN(state.limits().get(0).value())) {
      return FittedLimits.of(problem.frame(), state, false, List.of(runs), before, learning);
    }
    // An output without a limit is measured from its first value, which later runs leave as it is.
    List<LimitState.Limit> limits = new ArrayList<>();
    for (LimitState.Limit each : state.limits()) {
      double origin =
          Arrays.stream(runs.outputs()[each.column()])
              .filter(Double::isFinite)
              .findFirst()
              .orElse(0);
      limits.add(new LimitState.Limit(each.output(), each.column(), origin, each.side()));
    }
    LimitState own = new LimitState(limits, false);
    return FittedLimits.of(problem.frame(), own, true, List.of(runs), before, learning);
  }

  FittedLimits of(Statistic statistic) {
    return Objects.requireNonNull(fits.get(statistic.state()));
  }

  /** A statistic's process at one design. */
  FittedLimits at(Statistic statistic, double[] design) {
    return of(statistic)
        .moved((values, points) -> problem.placed(change.apply(values), Goal.column(design)));
  }

  /**
   * A function of a statistic's process at the same points in each of some designs.
   *
   * @param designs as columns
   * @return for each design, the part of the function's columns that belongs to it
   */
  List<double[][]> over(
      Statistic statistic,
      double[][] points,
      double[][] designs,
      BiFunction<FittedLimits, double[][], double[][]> function) {
    int each = points[0].length;
    int count = designs[0].length;
    double[][] all = new double[points.length + designs.length][each * count];
    for (int j = 0; j < all.length; j++) {
      for (int i = 0; i < each * count; i++) {
        all[j][i] = j < points.length ? points[j][i % each] : designs[j - points.length][i / each];
      }
    }
    FittedLimits moved =
        of(statistic)
            .moved(
                (values, some) ->
                    problem.placed(
                        change.apply(values),
                        Arrays.copyOfRange(some, points.length, some.length)));
    double[][] found = function.apply(moved, all);
    return IntStream.range(0, count)
        .mapToObj(k -> Matrices.pick(found, IntStream.range(k * each, (k + 1) * each).toArray()))
        .toList();
  }

  /** The same with another change, which comes before this one's. */
  Processes changed(UnaryOperator<double[][]> first) {
    return new Processes(problem, runs, fits, values -> change.apply(first.apply(values)));
  }

  /** The same with every measured input as wide as it may well be. */
  Processes outermost() {
    return changed(problem.measured().outermost(FARTHEST));
  }

  /** The same with one input's scatter about its mean halved. */
  Processes tightened(int column) {
    double mean = Marginal.of(problem.context().setup().inputs().get(column).distribution()).mean();
    return changed(
        values -> {
          double[][] tighter = values.clone();
          tighter[column] =
              Arrays.stream(values[column]).map(value -> (value + mean) / 2).toArray();
          return tighter;
        });
  }
}
