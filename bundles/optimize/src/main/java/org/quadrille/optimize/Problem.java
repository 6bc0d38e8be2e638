package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Sample;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.fitting.MeasuredProbability;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.reliability.LimitState;
import org.quadrille.reliability.MeasuredTails;
import org.quadrille.reliability.active.FittedLimits;

/**
 * What is to be optimised. A design holds the mean of each variable.
 *
 * @param context that of today's design. Another design's inputs are moved from these
 * @param columns the column of each variable among a run's inputs
 * @param failure the probability that {@code [failure]} asks for, which may be among the
 *     constraints
 * @param alternatives what else the measured inputs' distributions may be
 */
record Problem(
    ExperimentContext context,
    List<Variable> variables,
    int[] columns,
    Responses responses,
    Goal objective,
    List<Goal> constraints,
    Optional<Goal> failure,
    FittedLimits.Frame frame,
    Lazy<MeasuredProbability> alternatives) {
  private static final int MOST_INPUTS = 100;

  static Problem of(ExperimentContext given) {
    Options options = given.setup().options();
    List<Variable> variables = VaryTable.read(given.study(), options.get(OptimizeQuestion.VARY));
    List<Input> frame = new ArrayList<>(given.setup().inputs());
    if (frame.size() > MOST_INPUTS) {
      throw options.invalid(
          frame.size()
              + " inputs vary, past the limit of "
              + MOST_INPUTS
              + " for `[optimize]`; fix those that do not matter");
    }
    List<String> names = frame.stream().map(Input::name).toList();
    int[] columns = new int[variables.size()];
    for (int v = 0; v < columns.length; v++) {
      Variable own = variables.get(v);
      columns[v] = names.indexOf(own.name());
      if (columns[v] < 0) {
        throw options.invalid(
            OptimizeQuestion.VARY,
            "no run varies " + Wording.quoted(own.name()) + ", so nothing tells what it does");
      }
      frame.set(columns[v], new Input(own.name(), own.frame()));
    }
    Responses responses = new Responses(given);
    GoalReader reader = new GoalReader(given.study(), variables, responses);
    Goal objective = reader.objective(options);
    Optional<Goal> failure =
        given.study().failure().map(own -> GoalReader.failure(LimitState.of(given), own.allowed()));
    List<Goal> constraints =
        Stream.concat(reader.constraints(options).stream(), failure.filter(Goal::isBound).stream())
            .toList();
    if (objective.statistics().isEmpty()
        && constraints.stream().allMatch(goal -> goal.statistics().isEmpty())) {
      throw options.invalid(
          "neither the objective nor a constraint depends on an output; add one to `subject_to`, such as \"probability(y > 10) <= 1e-3\"");
    }
    double[] today = variables.stream().mapToDouble(Variable::current).toArray();
    ExperimentContext context =
        given.with(studyAt(given.study(), variables, today).build(), options);
    return new Problem(
        context,
        variables,
        columns,
        responses,
        objective,
        constraints,
        failure,
        new FittedLimits.Frame(context, frame),
        new Lazy<>(() -> MeasuredTails.alternatives(context)));
  }

  MeasuredProbability measured() {
    return alternatives.get();
  }

  /** The objective, and then the constraints. */
  List<Goal> goals() {
    return Stream.concat(Stream.of(objective), constraints.stream()).toList();
  }

  List<Statistic> statistics() {
    return Stream.concat(goals().stream(), failure.stream())
        .flatMap(goal -> goal.statistics().stream())
        .distinct()
        .toList();
  }

  double[] today() {
    return variables.stream().mapToDouble(Variable::current).toArray();
  }

  /** The design within the bounds that is nearest to some values. */
  double[] nearest(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(v -> variables.get(v).nearest(values[v]))
        .toArray();
  }

  /** Whether a design keeps the constraints that need no run. */
  boolean admits(double[] design) {
    return constraints.stream()
        .allMatch(
            goal ->
                !goal.statistics().isEmpty()
                    || goal.verdict(design, List.of()) == Failure.Verdict.MET);
  }

  /** The design at a point of the unit cube. */
  double[] design(double[] shares) {
    return IntStream.range(0, variables.size())
        .mapToDouble(v -> variables.get(v).at(shares[v]))
        .toArray();
  }

  /** The largest share of its range by which a variable differs between two designs. */
  double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(
            v -> Math.abs(variables.get(v).share(one[v]) - variables.get(v).share(other[v])))
        .max()
        .orElseThrow();
  }

  /** Values of today's inputs, moved to a design for each point; one design serves all points. */
  double[][] placed(double[][] values, double[][] designs) {
    double[][] moved = values.clone();
    for (int v = 0; v < columns.length; v++) {
      double[] own = values[columns[v]].clone();
      for (int i = 0; i < own.length; i++) {
        own[i] = variables.get(v).placed(own[i], designs[v][i % designs[v].length]);
      }
      moved[columns[v]] = own;
    }
    return moved;
  }

  /**
   * The runs that tell of a design, with the values that their inputs would have in another.
   *
   * @param reach 1, or less for the runs that will still do so if the design moves a little
   */
  Runs near(Runs runs, double[] design, double[] other, double reach) {
    int[] rows =
        IntStream.range(0, runs.size())
            .filter(
                i ->
                    IntStream.range(0, columns.length)
                        .allMatch(
                            v ->
                                variables
                                    .get(v)
                                    .isNear(runs.inputs()[columns[v]][i], design[v], reach)))
            .toArray();
    double[][] inputs = Matrices.pick(runs.inputs(), rows);
    for (int v = 0; v < columns.length; v++) {
      Variable variable = variables.get(v);
      double[] own = inputs[columns[v]];
      for (int i = 0; i < own.length; i++) {
        own[i] = variable.placed(variable.unplaced(own[i], design[v]), other[v]);
      }
    }
    return new Runs(0, inputs, Matrices.pick(runs.outputs(), rows));
  }

  /** The context in which {@code [failure]} would be asked of a design. */
  ExperimentContext contextAt(double[] design, FailureCriterion criterion) {
    return context.with(
        studyAt(context.study(), variables, design).failure(criterion).build(),
        context.setup().options());
  }

  private static StudyBuilder studyAt(Study study, List<Variable> variables, double[] design) {
    StudyBuilder builder = study.toBuilder();
    for (int v = 0; v < design.length; v++) {
      Variable own = variables.get(v);
      double mean = design[v];
      builder.replaceInput(own.name(), own.distribution(mean));
      Measurements count = study.measurements().get(own.name());
      if (count != null && !own.isExact()) {
        Sample sample = study.sample(own.name());
        Optional<Distribution.Histogram> moved =
            sample
                .histogram()
                .map(
                    seen ->
                        new Distribution.Histogram(
                            seen.edges().stream().map(edge -> own.placed(edge, mean)).toList(),
                            seen.weights()));
        builder.measured(own.name(), count, new Sample(moved, sample.warnings()));
      }
    }
    return builder;
  }

  long seed() {
    return context.setup().seed();
  }

  /** How many standard deviations the bounds of an answer lie from the processes' means. */
  double reach() {
    return FittedLimits.reach(context.setup().confidence());
  }

  /** Evenly spread points of the unit cube, as columns. */
  double[][] evenPoints(int dimension, int count, long seed) {
    return SobolPoints.design(context.setup().providers(), dimension, count, seed, 1)
        .points(0, count);
  }

  /** The same in the standard normal space, each with a weight of 1. */
  double[][] normalPoints(int dimension, int count) {
    return StandardNormal.quantiles(evenPoints(dimension, count, seed()));
  }
}
