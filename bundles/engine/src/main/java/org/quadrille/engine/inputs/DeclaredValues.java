package org.quadrille.engine.inputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/** Keeps count of which values of the discrete inputs the runs have met. */
public final class DeclaredValues {
  /** A user who lists up to this many values means each of them. */
  private static final int FEW = 32;

  /** A value is rare when fewer runs than this are expected to meet it. */
  private static final double RARE = 2;

  private static final int MOST_RUNS_EACH = 8;

  private final InputSpace inputs;
  private final Map<Integer, Set<Double>> unseen = new LinkedHashMap<>();

  /** No run has been seen. */
  public DeclaredValues(InputSpace inputs) {
    this.inputs = inputs;
    for (int j = 0; j < inputs.varying().size(); j++) {
      Distribution distribution = inputs.varying().get(j).distribution();
      if (inputs.marginal(j).isDiscrete() && !(distribution instanceof Distribution.Integers)) {
        unseen.put(j, atoms(inputs.marginal(j)));
      }
    }
  }

  /**
   * Points of the unit cube that run each declared value which a design of this size might miss;
   * none if that would take more than a quarter of it.
   */
  public static Optional<double[][]> rarePoints(InputSpace inputs, long runs, long seed) {
    Set<String> dependent =
        inputs.dependentNames().stream().flatMap(List::stream).collect(Collectors.toSet());
    List<Map.Entry<Integer, Double>> rare = new ArrayList<>();
    for (int j = 0; j < inputs.varying().size(); j++) {
      Marginal marginal = inputs.marginal(j);
      if (isListed(inputs.varying().get(j)) && !dependent.contains(inputs.name(j))) {
        for (double value : atoms(marginal)) {
          if (marginal.density(value) * (double) runs < RARE) {
            rare.add(Map.entry(j, marginal.cdf(value) - marginal.density(value) / 2));
          }
        }
      }
    }
    int dimension = inputs.varying().size();
    int each =
        rare.isEmpty()
            ? 0
            : (int) Math.min(Math.min(MOST_RUNS_EACH, dimension + 2), runs / 4 / rare.size());
    if (each < 2) {
      return Optional.empty();
    }
    double[][] points = new double[dimension][each * rare.size()];
    for (int i = 0; i < points[0].length; i++) {
      Map.Entry<Integer, Double> value = rare.get(i % rare.size());
      for (int j = 0; j < dimension; j++) {
        points[j][i] =
            j == value.getKey()
                ? value.getValue()
                : Seeds.unit(Seeds.derive(Seeds.derive(seed, -3 - j), i));
      }
    }
    return Optional.of(points);
  }

  /** The weights under which each listed value has its own probability among some runs. */
  public static double[] weights(InputSpace inputs, double[][] runs) {
    double[] weights = Vectors.filled(runs[0].length, 1);
    for (int j = 0; j < runs.length; j++) {
      if (isListed(inputs.varying().get(j))) {
        Map<Double, Long> counts =
            Arrays.stream(runs[j])
                .boxed()
                .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
        for (int i = 0; i < weights.length; i++) {
          weights[i] *=
              inputs.marginal(j).density(runs[j][i])
                  * weights.length
                  / counts.getOrDefault(runs[j][i], 1L);
        }
      }
    }
    return weights;
  }

  /** Takes in the inputs of some runs. */
  public void add(double[][] columns) {
    unseen.forEach(
        (j, values) -> {
          for (int i = 0; i < columns[j].length && !values.isEmpty(); i++) {
            values.remove(columns[j][i] + 0.0);
          }
        });
  }

  /**
   * The inputs with a value that matters and that no run has met, each with that value in words.
   * Among many values, those matter that carry most of the input's own variance.
   */
  public Map<String, String> missed() {
    Map<String, String> missed = new LinkedHashMap<>();
    unseen.forEach(
        (j, values) -> {
          Input input = inputs.varying().get(j);
          Marginal marginal = inputs.marginal(j);
          double mean = marginal.mean();
          ToDoubleFunction<Double> weight =
              value -> marginal.density(value) * (value - mean) * (value - mean);
          double[] atoms = marginal.quadrature(1).nodes();
          DoubleSummaryStatistics seen =
              Arrays.stream(atoms).filter(value -> !values.contains(value)).summaryStatistics();
          List<Double> open =
              values.stream()
                  .filter(
                      value -> isListed(input) || value < seen.getMin() || value > seen.getMax())
                  .toList();
          if (!open.isEmpty()
              && (isListed(input)
                  || open.stream().mapToDouble(weight).sum() > marginal.variance() / 2)) {
            double value = Collections.max(open, Comparator.comparingDouble(weight));
            missed.put(
                input.name(),
                (input.categories().isEmpty()
                        ? Wording.number(value)
                        : Wording.quoted(input.categories().get((int) value)))
                    + String.format(
                        Locale.ROOT, ", whose probability is %.2g", marginal.density(value)));
          }
        });
    return missed;
  }

  private static Set<Double> atoms(Marginal marginal) {
    return new TreeSet<>(Arrays.stream(marginal.quadrature(1).nodes()).boxed().toList());
  }

  private static boolean isListed(Input input) {
    return !input.categories().isEmpty()
        || (input.distribution() instanceof Distribution.Choice choice
            && choice.values().size() <= FEW);
  }
}
