package org.quadrille.testkit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** The model that the contracts study, and its exact answers. */
final class TrialModel {
  private static final double[] LOW = {0, 10, -1};
  private static final double[] HIGH = {1, 30, 1};
  private static final List<String> NAMES = List.of("a", "b", "c");
  private static final double MEAN_A = Math.E - 1 - 1.2;
  private static final double MEAN_B = Math.E - 1 - 1;
  private static final double SPREAD = (Math.E * Math.E - 1) / 2 - (Math.E - 1) * (Math.E - 1);

  /** The terms of the variance; there are no others. */
  private static final Map<Set<Integer>, Double> TERMS =
      Map.of(
          Set.of(0), SPREAD * MEAN_B * MEAN_B,
          Set.of(1), SPREAD * MEAN_A * MEAN_A,
          Set.of(0, 1), SPREAD * SPREAD);

  static final int DIMENSION = 3;
  static final List<Input> INPUTS =
      IntStream.range(0, DIMENSION)
          .mapToObj(j -> new Input(NAMES.get(j), new Distribution.Uniform(LOW[j], HIGH[j])))
          .toList();
  static final double MEAN = 5 + MEAN_A * MEAN_B;
  static final double VARIANCE = SPREAD * (MEAN_A * MEAN_A + MEAN_B * MEAN_B + SPREAD);
  static final double SD = Math.sqrt(VARIANCE);

  private TrialModel() {}

  static double index(VarianceShares.Kind kind, List<Integer> inputs) {
    Set<Integer> chosen = Set.copyOf(inputs);
    Predicate<Set<Integer>> counts =
        switch (kind) {
          case CLOSED -> chosen::containsAll;
          case TOTAL -> term -> !Collections.disjoint(term, chosen);
          case INTERACTION -> chosen::equals;
        };
    return TERMS.entrySet().stream()
        .filter(term -> counts.test(term.getKey()))
        .mapToDouble(term -> term.getValue() / VARIANCE)
        .sorted()
        .sum();
  }

  static int position(String input) {
    return NAMES.indexOf(input);
  }

  /** Points of the unit cube, in the inputs' own units. */
  static double[][] inputs(double[][] unit) {
    return IntStream.range(0, DIMENSION)
        .mapToObj(j -> Arrays.stream(unit[j]).map(u -> LOW[j] + u * (HIGH[j] - LOW[j])).toArray())
        .toArray(double[][]::new);
  }

  static double unit(int input, double value) {
    return (value - LOW[input]) / (HIGH[input] - LOW[input]);
  }

  static double[][] randomInputs(int count, long seed) {
    return inputs(new RandomDesign(DIMENSION, count, seed).points(0, count));
  }

  static double[] evaluate(double[][] inputs) {
    return IntStream.range(0, inputs[0].length)
        .mapToDouble(i -> atUnit(unit(0, inputs[0][i]), unit(1, inputs[1][i])))
        .toArray();
  }

  static StudyBuilder study(ToDoubleFunction<double[]> model) {
    StudyBuilder study = Study.builder().model("y", model);
    INPUTS.forEach(input -> study.input(input.name(), input.distribution()));
    return study;
  }

  static double at(double[] point) {
    return atUnit(unit(0, point[0]), unit(1, point[1]));
  }

  static double atUnit(double a, double b) {
    return 5 + (StrictMath.exp(a) - 1.2) * (StrictMath.exp(b) - 1);
  }

  static double[][] columns(List<String> names, double[][] inputs) {
    return names.stream().map(name -> column(name, inputs)).toArray(double[][]::new);
  }

  private static double[] column(String name, double[][] inputs) {
    if (name.equals("y")) {
      return evaluate(inputs);
    } else if (NAMES.contains(name)) {
      return inputs[position(name)];
    }
    throw new IllegalArgumentException("the trial model has a, b, c and y, but no `" + name + "`");
  }
}
