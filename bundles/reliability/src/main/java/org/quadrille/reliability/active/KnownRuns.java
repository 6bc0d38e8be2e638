package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
 * @param asGiven whether an output that is clamped or rounded is modelled as it is, and not as a
 *     bound
 */
record KnownRuns(
    ExperimentContext context,
    LimitState state,
    Features features,
    double[][] values,
    double[][] normal,
    double[][] margins,
    double[] all,
    boolean asGiven) {
  private static final int LEAST_RUNS = 4;

  /**
   * The runs that were told. Of too many, half are those nearest to the limit, and the rest are the
   * worst and a spread of the others.
   */
  static KnownRuns of(
      ExperimentContext context, LimitState state, Features features, List<Runs> told, int most) {
    double[][] inputs = Matrices.stack(told.stream().map(Runs::inputs).toList());
    double[][] margins = Matrices.stack(told.stream().map(state::margins).toList());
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
      double worst = Arrays.stream(system).sorted().skip(most / 10).findFirst().orElseThrow();
      rows =
          IntStream.concat(
                  IntStream.of(rows)
                      .filter(row -> Math.abs(system[row]) < nearest || system[row] < worst),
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
        signs,
        false);
  }

  /** The same runs, for the outputs' own values in place of their side of a limit. */
  KnownRuns takenAsGiven() {
    return new KnownRuns(context, state, features, values, normal, margins, all, true);
  }

  /** Whether each limit's output has a number in a few runs. */
  boolean areEnough() {
    return Arrays.stream(margins)
        .allMatch(own -> Arrays.stream(own).filter(Double::isFinite).count() >= LEAST_RUNS);
  }

  boolean areSuitedBy(List<MarginProcess.Hyperparameters> parameters) {
    return IntStream.range(0, parts()).allMatch(k -> parameters.get(k).suit(bounds(k)));
  }

  /** Whether one of them has also varied. */
  boolean canBeFitted() {
    return areEnough()
        && Arrays.stream(margins)
            .anyMatch(own -> Arrays.stream(own).filter(Double::isFinite).distinct().count() > 1);
  }

  long failures() {
    return Arrays.stream(all).filter(margin -> margin <= 0).count();
  }

  long crashes() {
    return Arrays.stream(all).filter(Double::isNaN).count();
  }

  /** The covariances of each limit's process, and then of that of the crashes. */
  List<MarginProcess.Hyperparameters> learn(
      List<MarginProcess.Hyperparameters> before, boolean afresh, boolean anyOrigin) {
    Workers workers = context.setup().workers();
    Features.At at = features.ofValues(values);
    return Parallel.map(
        workers,
        parts(),
        k ->
            MarginProcess.learn(
                bounds(k),
                at.rows(worked(k)),
                before.stream().skip(k).findFirst(),
                afresh,
                anyOrigin,
                workers));
  }

  SystemModel fit(List<MarginProcess.Hyperparameters> parameters) {
    Workers workers = context.setup().workers();
    Features.At at = features.ofValues(values);
    List<MarginProcess> parts =
        Parallel.map(
            workers,
            parts(),
            k -> MarginProcess.fit(bounds(k), at.rows(worked(k)), parameters.get(k)));
    return new SystemModel(
        state,
        features,
        parts.subList(0, margins.length),
        parts.stream().skip(margins.length).findFirst(),
        mixing(parts),
        workers);
  }

  private double[][] mixing(List<MarginProcess> parts) {
    if (parts.stream().allMatch(part -> part.noise().isEmpty())) {
      return new double[0][];
    }
    double[][] scores = new double[margins.length][values[0].length];
    for (int k = 0; k < scores.length; k++) {
      int[] rows = worked(k);
      double[] own = parts.get(k).noise().map(MarginNoise::scores).orElse(new double[0]);
      for (int i = 0; i < own.length; i++) {
        scores[k][rows[i]] = own[i];
      }
    }
    return MarginNoise.mixing(scores);
  }

  /** Whether any limit's margin may differ between runs at one point. */
  boolean isNoisy() {
    return IntStream.range(0, margins.length).anyMatch(this::isNoisy);
  }

  /** A model may take a seed and have no noise. Counts and flags often agree by chance. */
  private boolean isNoisy(int k) {
    if (k == margins.length || !context.study().isStochastic()) {
      return false;
    }
    double[] own = margins[k];
    int[] first = firstAtItsPoint();
    int[] repeats =
        IntStream.range(0, own.length)
            .filter(run -> first[run] != run && Double.isFinite(own[run] + own[first[run]]))
            .toArray();
    return IntStream.of(repeats).anyMatch(run -> own[run] != own[first[run]])
        || IntStream.of(repeats).mapToDouble(run -> own[run]).distinct().count() < LEAST_RUNS;
  }

  private int[] firstAtItsPoint() {
    Map<List<Double>, Integer> first = new HashMap<>();
    return IntStream.range(0, values[0].length)
        .map(
            run ->
                first.computeIfAbsent(
                    Arrays.stream(values).map(column -> column[run]).toList(), point -> run))
        .toArray();
  }

  /** How many processes there are: one for each limit, and one more once a run has crashed. */
  int parts() {
    return margins.length
        + (Arrays.stream(state.combined(margins)).anyMatch(Double::isNaN) ? 1 : 0);
  }

  /** Whether a run crashed is a flag, which gives the sign of a margin. */
  private double[] part(int k) {
    return k < margins.length
        ? margins[k]
        : Arrays.stream(state.combined(margins)).map(own -> Double.isNaN(own) ? -1 : 1).toArray();
  }

  private MarginBounds bounds(int k) {
    int[] rows = worked(k);
    double[] own = Vectors.pick(part(k), rows);
    LimitState.Limit limit =
        k < margins.length ? state.limits().get(k) : new LimitState.Limit("", -1, 0, 1);
    boolean noisy = isNoisy(k);
    boolean exact = (asGiven && k < margins.length) || (!noisy && followsDiscreteInputs(rows, own));
    if (exact || !MarginBounds.hasTwoSides(own)) {
      // Under noise, a clamp or a rounding is a part of the noise's shape.
      return noisy ? MarginBounds.of(limit, own, true).noisy() : MarginBounds.of(limit, own, exact);
    }
    double[][] points = Matrices.transpose(Matrices.pick(normal, rows));
    int central =
        IntStream.range(0, rows.length)
            .reduce((a, b) -> Vectors.norm(points[b]) < Vectors.norm(points[a]) ? b : a)
            .orElseThrow();
    MarginBounds flag = MarginBounds.ofFlag(limit, own, central);
    return noisy ? flag.noisy() : flag;
  }

  /** Whether the discrete inputs alone set these margins, so that repeats show no clamp. */
  private boolean followsDiscreteInputs(int[] rows, double[] own) {
    int[] discrete =
        IntStream.range(0, values.length)
            .filter(j -> features.marginals().get(j).isDiscrete())
            .toArray();
    Map<List<Double>, Double> cells = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      Double other =
          cells.put(IntStream.of(discrete).mapToObj(j -> values[j][row]).toList(), own[i]);
      if (other != null && other != own[i]) {
        return false;
      }
    }
    return discrete.length == values.length || 2 * cells.size() < rows.length;
  }

  private int[] worked(int k) {
    double[] own = part(k);
    IntStream finite = IntStream.range(0, own.length).filter(run -> Double.isFinite(own[run]));
    if (!context.study().isStochastic() || isNoisy(k)) {
      return finite.toArray();
    }
    int[] first = firstAtItsPoint();
    return finite.filter(run -> first[run] == run).toArray();
  }
}
