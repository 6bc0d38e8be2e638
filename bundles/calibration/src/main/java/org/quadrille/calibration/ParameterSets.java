package org.quadrille.calibration;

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
   * @param results for each output, its value under each condition
   * @param done the conditions that were run
   */
  private record Entry(double[] values, double[][] results, BitSet done) {}

  /** A set that was run under every condition. */
  record Whole(double[] point, double[] features, double[][] results, double[] residuals) {
    /** The log of its posterior density. */
    double height(Priors priors, Density likelihood) {
      return likelihood.at(residuals, null) + priors.at(point, null);
    }

    boolean failed() {
      return !DoubleStream.of(residuals).allMatch(residual -> Math.abs(residual) < LARGEST);
    }
  }

  ParameterSets(Problem problem) {
    this.problem = problem;
  }

  static List<Double> key(double[] values) {
    return DoubleStream.of(values).map(x -> x + 0.0).boxed().toList();
  }

  /** Takes in the runs that lie within the priors, and under a condition of the data. */
  void add(Runs runs) {
    Priors priors = problem.priors();
    int[] columns = problem.conditionColumns();
    Map<List<Double>, Integer> known = new HashMap<>();
    for (double[] run : Matrices.transpose(problem.runs(List.of(new double[priors.count()])))) {
      known.put(key(Vectors.pick(run, columns)), known.size());
    }
    double[][] points = Matrices.transpose(runs.inputs());
    double[][] outputs = runs.outputs();
    for (int run = 0; run < runs.size(); run++) {
      Integer condition = known.get(key(Vectors.pick(points[run], columns)));
      double[] values = Vectors.pick(points[run], priors.columns());
      if (condition == null || !priors.canGive(values) || worked(values).isPresent()) {
        continue;
      }
      Entry entry =
          entries.computeIfAbsent(
              key(values),
              key ->
                  new Entry(
                      values, new double[outputs.length][problem.conditions()], new BitSet()));
      for (int k = 0; k < outputs.length; k++) {
        entry.results[k][condition] = outputs[k][run];
      }
      entry.done.set(condition);
      if (entry.done.cardinality() == problem.conditions()) {
        double[] point = priors.point(values);
        double[] residuals = problem.data().residuals(entry.results, 0);
        whole.put(key(values), new Whole(point, priors.features(point), entry.results, residuals));
      }
    }
  }

  /** How many sets were begun. */
  int size() {
    return entries.size();
  }

  boolean has(double[] values) {
    return entries.containsKey(key(values));
  }

  Optional<Whole> worked(double[] values) {
    return Optional.ofNullable(whole.get(key(values))).filter(set -> !set.failed());
  }

  List<Whole> worked() {
    return whole.values().stream().filter(set -> !set.failed()).toList();
  }

  List<Whole> failed() {
    return whole.values().stream().filter(Whole::failed).toList();
  }

  /** The runs that begun sets lack, as after a new condition; first for those that lack fewest. */
  double[][] missing() {
    List<Entry> open =
        entries.values().stream()
            .filter(entry -> entry.done.cardinality() < problem.conditions())
            .sorted(Comparator.comparingInt(entry -> -entry.done.cardinality()))
            .limit(1 + (1 << 20) / problem.conditions())
            .toList();
    int each = problem.conditions();
    return Matrices.pick(
        problem.runs(open.stream().map(Entry::values).toList()),
        IntStream.range(0, open.size() * each)
            .filter(run -> !open.get(run / each).done.get(run % each))
            .toArray());
  }
}
