package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

/** The runs that the surrogate learns from: its nodes, and then the first of the main runs. */
final class TrainingRuns {
  private static final int NODE = -1;

  private final SurrogatePlan plan;
  private final double[][] inputs;
  private final double[][] outputs;
  private final double[][] extras;
  private final int[] units;
  private final int[] groups;
  private final int filledGroups;
  private final long laterRuns;
  private final Optional<double[]> weights;
  private final RunBlock single;
  private final List<int[]> runsAt;

  /**
   * The runs, with what gives their weights if they are no fair sample.
   *
   * @param repeats further runs at their points; the surrogate learns each point's average
   */
  TrainingRuns(
      SurrogatePlan plan,
      Optional<RunBlock> nodes,
      RunSet main,
      RunBlock learnt,
      Optional<RunBlock> repeats,
      long laterRuns,
      Function<double[][], Optional<double[]>> weigh) {
    this.plan = plan;
    this.laterRuns = laterRuns;
    RunBlock all = RunBlock.join(Stream.concat(nodes.stream(), Stream.of(learnt)).toList());
    this.inputs = all.inputs();
    this.extras = all.extras();
    this.single = repeats.map(all::plus).orElse(all);
    this.runsAt = runsAt(single.inputs(), inputs[0].length);
    this.outputs =
        repeats.isEmpty()
            ? all.outputs()
            : Stream.of(single.outputs()).map(this::averages).toArray(double[][]::new);
    int nodeCount = nodes.map(RunBlock::size).orElse(0);
    int unit = main.layout().runsPerUnit();
    int[] mainGroups = main.groups(learnt);
    this.units =
        IntStream.range(0, inputs[0].length)
            .map(i -> i < nodeCount ? i : nodeCount + (i - nodeCount) / unit)
            .toArray();
    this.groups =
        IntStream.range(0, units.length)
            .map(i -> i < nodeCount ? NODE : mainGroups[i - nodeCount])
            .toArray();
    this.weights = weigh.apply(inputs);
    this.filledGroups = Arrays.stream(mainGroups).max().orElse(0) + 1;
  }

  /**
   * The outputs that can be fitted, in batches that failed in the same runs and so share the work.
   */
  List<Batch> batches() {
    Map<BitSet, List<Integer>> byFailures = new LinkedHashMap<>();
    for (int output = 0; output < outputs.length; output++) {
      if (units.length == 0 || Range.of(outputs[output]).varies()) {
        BitSet rows = new BitSet();
        Arrays.stream(rows(output)).forEach(rows::set);
        byFailures.computeIfAbsent(rows, key -> new ArrayList<>()).add(output);
      }
    }
    return byFailures.entrySet().stream()
        .map(entry -> new Batch(entry.getValue(), entry.getKey().stream().toArray()))
        .toList();
  }

  List<Surrogate> fit(Batch batch) {
    return fit(batch.outputs, batch.rows);
  }

  /**
   * The same with the noise in the likelihood, if the plan can do that.
   *
   * @param variances of a single run's noise at each of the batch's rows, up to one factor
   */
  Optional<List<Surrogate>> fitNoisy(Batch batch, double[] variances) {
    return fitNoisy(training(batch.outputs, batch.rows), batch, variances);
  }

  /**
   * A fit of other values at a batch's rows, with the noise in the likelihood if the plan can do
   * that.
   */
  Surrogate fitOthers(Batch batch, double[] values, double[] variances) {
    Training others =
        new Training(
            Matrices.pick(inputs, batch.rows),
            new double[][] {values},
            Columns.select(units, batch.rows),
            laterRuns);
    return fitNoisy(others, batch, variances).orElseGet(() -> plan.fit(others)).get(0);
  }

  private Optional<List<Surrogate>> fitNoisy(Training training, Batch batch, double[] variances) {
    double[] ofAverages =
        IntStream.range(0, batch.rows.length)
            .mapToDouble(i -> variances[i] / runsAt.get(batch.rows[i]).length)
            .toArray();
    double[] own = weights.orElse(Vectors.filled(size(), 1));
    return plan.fitNoisy(training, Vectors.pick(own, batch.rows), ofAverages);
  }

  /**
   * The fit of one output without a fold; nothing when the rest is constant or cannot be fitted.
   */
  Optional<Surrogate> fitWithout(int fold, int output) {
    int[] rows =
        Arrays.stream(rows(output))
            .filter(row -> groups[row] == NODE || foldOf(groups[row]) != fold)
            .toArray();
    if (!Range.of(Vectors.pick(outputs[output], rows)).varies()) {
      return Optional.empty();
    }
    try {
      return Optional.of(fit(List.of(output), rows).get(0));
    } catch (InvalidStudyException tooFew) {
      return Optional.empty();
    }
  }

  int folds() {
    return Math.min(Math.max(2, plan.folds()), filledGroups);
  }

  /** Folds are stretches of groups, as a stretch of an even sequence is itself even. */
  int foldOf(int group) {
    return group % filledGroups * folds() / filledGroups;
  }

  private int[] rows(int output) {
    return Columns.finiteRows(outputs[output]);
  }

  /** An output's successful runs, in the order in which it was fitted on them. */
  double[] values(int output) {
    return Vectors.pick(outputs[output], rows(output));
  }

  /** The inputs of those runs. */
  double[][] inputs(int output) {
    return Matrices.pick(inputs, rows(output));
  }

  /** Those runs, beside what fits that did not see them predict. */
  OutOfSample outOfSample(int output, double[] predictions) {
    int[] rows = rows(output);
    OutOfSample runs = OutOfSample.of(values(output), predictions, Columns.select(units, rows));
    return weights.map(all -> runs.weighted(Vectors.pick(all, rows))).orElse(runs);
  }

  /** The same by a surrogate's own account, if it gives one. */
  Optional<OutOfSample> validation(Surrogate fit, int output) {
    return fit.outOfSamplePredictions().map(predictions -> outOfSample(output, predictions));
  }

  /** Their units, as in {@link Training#units()}. */
  int[] units(int output) {
    return Columns.select(units, rows(output));
  }

  /** Those of them that came from the design. */
  Runs designRuns(int output) {
    int[] rows = Arrays.stream(rows(output)).filter(row -> groups[row] != NODE).toArray();
    return new Runs(
        Matrices.pick(inputs, rows),
        Matrices.pick(extras, rows),
        Vectors.pick(outputs[output], rows),
        Columns.select(groups, rows));
  }

  /** Every single run, repeats too. */
  RunBlock asRuns() {
    return new RunBlock(0, single.inputs(), single.outputs(), new double[0][]);
  }

  /** An output's single runs at each of the points of {@link #inputs}. */
  double[][] singleRuns(int output) {
    return IntStream.of(rows(output))
        .mapToObj(row -> successful(single.outputs()[output], runsAt.get(row)).toArray())
        .toArray(double[][]::new);
  }

  /** For each of the first rows, itself and the later rows at its point. */
  private static List<int[]> runsAt(double[][] points, int first) {
    if (first == points[0].length) {
      return IntStream.range(0, first).mapToObj(row -> new int[] {row}).toList();
    }
    IntFunction<List<Double>> point = row -> Stream.of(points).map(column -> column[row]).toList();
    Map<List<Double>, List<Integer>> repeats =
        IntStream.range(first, points[0].length)
            .boxed()
            .collect(Collectors.groupingBy(point::apply));
    List<int[]> runs = new ArrayList<>();
    for (int row = 0; row < first; row++) {
      List<Integer> later = repeats.getOrDefault(point.apply(row), List.of());
      runs.add(IntStream.concat(IntStream.of(row), later.stream().mapToInt(own -> own)).toArray());
    }
    return runs;
  }

  private double[] averages(double[] values) {
    return runsAt.stream()
        .mapToDouble(rows -> successful(values, rows).average().orElse(Double.NaN))
        .toArray();
  }

  private static DoubleStream successful(double[] values, int[] rows) {
    return IntStream.of(rows).mapToDouble(row -> values[row]).filter(Double::isFinite);
  }

  int size() {
    return units.length;
  }

  private List<Surrogate> fit(List<Integer> fitted, int[] rows) {
    Training training = training(fitted, rows);
    return weights
        .map(all -> plan.fit(training, Vectors.pick(all, rows)))
        .orElseGet(() -> plan.fit(training));
  }

  private Training training(List<Integer> fitted, int[] rows) {
    double[][] values =
        fitted.stream().map(k -> Vectors.pick(outputs[k], rows)).toArray(double[][]::new);
    return new Training(
        Matrices.pick(inputs, rows), values, Columns.select(units, rows), laterRuns);
  }

  record Batch(List<Integer> outputs, int[] rows) {}

  record Runs(double[][] inputs, double[][] extras, double[] values, int[] groups) {}
}
