package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.reliability.LimitState;

/**
 * The runs that the processes learn from.
 *
 * @param values their inputs, as columns
 * @param normal the same in the standard normal space
 * @param margins {@code [limit][run]}
 * @param all the system's margin in every run that was told, of which these may be a part
 */
record KnownRuns(
    ExperimentContext context,
    LimitState state,
    Features features,
    double[][] values,
    double[][] normal,
    double[][] margins,
    double[] all) {
  private static final int LEAST_RUNS = 4;

  /**
   * The runs that were told. Of too many, half are those nearest to the limit, and half are spread
   * over the others.
   */
  static KnownRuns of(
      ExperimentContext context, LimitState state, Features features, List<Runs> told, int most) {
    double[][] inputs = joined(told.stream().map(Runs::inputs).toList());
    double[][] margins = joined(told.stream().map(state::margins).toList());
    double[] system =
        state.combined(
            Arrays.stream(margins)
                .map(own -> Vectors.times(1 / LimitState.spread(own), own))
                .toArray(double[][]::new));
    double[] signs = state.combined(margins);
    int[] rows = IntStream.range(0, system.length).toArray();
    if (rows.length > most) {
      double nearest =
          Arrays.stream(system).map(Math::abs).sorted().skip(most / 2).findFirst().orElseThrow();
      rows =
          IntStream.concat(
                  IntStream.of(rows).filter(row -> Math.abs(system[row]) < nearest),
                  IntStream.of(Seeds.permutation(rows.length, 1)).limit(most))
              .distinct()
              .limit(most)
              .sorted()
              .toArray();
    }
    double[][] values = Matrices.pick(inputs, rows);
    return new KnownRuns(
        context,
        state,
        features.covering(values),
        values,
        context.toStandardNormal(values),
        Matrices.pick(margins, rows),
        signs);
  }

  /** Whether each limit's output has varied in a few runs. */
  boolean canBeFitted() {
    return Arrays.stream(margins)
            .allMatch(own -> Arrays.stream(own).filter(Double::isFinite).count() >= LEAST_RUNS)
        && Arrays.stream(margins)
            .anyMatch(own -> Arrays.stream(own).filter(Double::isFinite).distinct().count() > 1);
  }

  long failures() {
    return Arrays.stream(all).filter(margin -> margin <= 0).count();
  }

  long crashes() {
    return Arrays.stream(all).filter(Double::isNaN).count();
  }

  List<MarginProcess.Hyperparameters> learn(
      List<MarginProcess.Hyperparameters> before, boolean afresh) {
    Workers workers = context.setup().workers();
    Features.At at = features.ofValues(values);
    return Parallel.map(
        workers,
        margins.length,
        k ->
            MarginProcess.learn(
                state.limits().get(k),
                at.rows(worked(k)),
                Vectors.pick(margins[k], worked(k)),
                before.stream().skip(k).findFirst(),
                afresh,
                workers));
  }

  SystemModel fit(List<MarginProcess.Hyperparameters> parameters) {
    Workers workers = context.setup().workers();
    Features.At at = features.ofValues(values);
    double[] system = state.combined(margins);
    int[] crashed =
        IntStream.range(0, system.length).filter(run -> Double.isNaN(system[run])).toArray();
    int[] others =
        IntStream.range(0, system.length).filter(run -> !Double.isNaN(system[run])).toArray();
    return new SystemModel(
        state,
        features,
        Parallel.map(
            workers,
            margins.length,
            k ->
                MarginProcess.fit(
                    state.limits().get(k),
                    at.rows(worked(k)),
                    Vectors.pick(margins[k], worked(k)),
                    parameters.get(k))),
        crashed.length == 0
            ? Optional.empty()
            : Optional.of(
                new CrashRegion(Matrices.pick(normal, crashed), Matrices.pick(normal, others))),
        workers);
  }

  private int[] worked(int limit) {
    return IntStream.range(0, margins[limit].length)
        .filter(run -> Double.isFinite(margins[limit][run]))
        .toArray();
  }

  private static double[][] joined(List<double[][]> parts) {
    return IntStream.range(0, parts.get(0).length)
        .mapToObj(j -> parts.stream().flatMapToDouble(part -> Arrays.stream(part[j])).toArray())
        .toArray(double[][]::new);
  }
}
