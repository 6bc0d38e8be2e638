package org.quadrille.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** The runs so far, gathered by their parameters. A set is whole once it has every condition. */
final class ParameterSets {
  /** A residual past this size counts as a failure, as its square's square would overflow. */
  private static final double LARGEST = 1e60;

  private final Problem problem;
  private final Map<List<Double>, Entry> entries = new LinkedHashMap<>();
  private final Map<List<Double>, Whole> whole = new LinkedHashMap<>();

  /**
   * One set of parameters.
   *
   * @param results for each output, its value under each condition; NaN until that is known
   * @param done the conditions that were run
   */
  private record Entry(double[] values, double[][] results, BitSet done) {}

  /** A set that was run under every condition. */
  record Whole(
      double[] values, double[] point, double[] features, double[][] results, double[] residuals) {
    boolean failed() {
      return !isUsable(residuals);
    }
  }

  ParameterSets(Problem problem) {
    this.problem = problem;
  }

  private static boolean isUsable(double[] residuals) {
    return DoubleStream.of(residuals).allMatch(residual -> Math.abs(residual) < LARGEST);
  }

  static List<Double> key(double[] values) {
    return DoubleStream.of(values).boxed().toList();
  }

  /** Takes in the runs that lie within the priors, and under a condition of the data. */
  void add(Runs runs) {
    Conditions conditions = problem.data().conditions();
    Map<List<Double>, Integer> known = new HashMap<>();
    conditions.values().forEach(values -> known.put(values, known.size()));
    Priors priors = problem.priors();
    for (int i = 0; i < runs.size(); i++) {
      int run = i;
      Integer condition =
          known.get(
              IntStream.range(0, conditions.inputs().size())
                  .mapToObj(k -> conditionOf(runs, run, k))
                  .toList());
      double[] values =
          IntStream.range(0, priors.count())
              .mapToDouble(j -> runs.inputs()[priors.column(j)][run])
              .toArray();
      if (condition == null
          || !priors.canGive(values)
          || find(values).filter(set -> !set.failed()).isPresent()) {
        continue;
      }
      Entry entry =
          entries.computeIfAbsent(key(values), key -> empty(values, runs.outputs().length));
      IntStream.range(0, entry.results.length)
          .forEach(k -> entry.results[k][condition] = runs.outputs()[k][run]);
      entry.done.set(condition);
      if (entry.done.cardinality() == conditions.count()) {
        double[] point = priors.point(values);
        whole.put(
            key(values),
            new Whole(
                values,
                point,
                priors.features(priors.scores(point)),
                entry.results,
                problem.data().residuals(entry.results, 0)));
      }
    }
  }

  private double conditionOf(Runs runs, int run, int condition) {
    int column = problem.columnOfCondition(condition);
    return column >= 0
        ? runs.inputs()[column][run] + 0.0
        : ((Distribution.Constant)
                    problem.data().conditions().inputs().get(condition).distribution())
                .value()
            + 0.0;
  }

  private Entry empty(double[] values, int outputs) {
    double[][] results = new double[outputs][];
    Arrays.setAll(results, k -> Vectors.filled(problem.conditions(), Double.NaN));
    return new Entry(values, results, new BitSet());
  }

  /** How many sets were begun. */
  int size() {
    return entries.size();
  }

  boolean has(double[] values) {
    return entries.containsKey(key(values));
  }

  Optional<Whole> find(double[] values) {
    return Optional.ofNullable(whole.get(key(values)));
  }

  List<Whole> worked() {
    return whole.values().stream().filter(set -> !set.failed()).toList();
  }

  List<Whole> failed() {
    return whole.values().stream().filter(Whole::failed).toList();
  }

  /**
   * The runs that begun sets lack, as after a new condition; first for the sets that lack fewest
   * and fit best.
   */
  double[][] missing() {
    List<Entry> open =
        entries.values().stream()
            .filter(entry -> entry.done.cardinality() < problem.conditions())
            .map(entry -> Map.entry(entry, misfit(entry)))
            .sorted(
                Comparator.<Map.Entry<Entry, Double>>comparingInt(
                        own -> -own.getKey().done.cardinality())
                    .thenComparing(Map.Entry::getValue))
            .map(Map.Entry::getKey)
            .limit(1 + (1 << 20) / problem.conditions())
            .toList();
    int each = problem.conditions();
    return Matrices.pick(
        problem.runs(open.stream().map(Entry::values).toList()),
        IntStream.range(0, open.size() * each)
            .filter(run -> !open.get(run / each).done.get(run % each))
            .toArray());
  }

  private double misfit(Entry entry) {
    return DoubleStream.of(problem.data().residuals(entry.results, 0))
        .filter(Double::isFinite)
        .map(x -> x * x)
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
