package org.quadrille.engine.inputs;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.numerics.distribution.Marginal;

/** A study's inputs, split into those that vary, which methods see, and the constants. */
public final class InputSpace {
  private final Study study;
  private final int[] positions;
  private final List<Input> varying;
  private final List<Marginal> marginals;

  /** The inputs of a study. */
  public InputSpace(Study study) {
    this.study = study;
    List<Input> all = study.inputs();
    this.positions =
        IntStream.range(0, all.size())
            .filter(j -> !(all.get(j).distribution() instanceof Distribution.Constant))
            .toArray();
    if (positions.length == 0) {
      throw new InvalidStudyException(
          List.of("inputs"),
          "every input is constant, so nothing is uncertain; give one a distribution");
    }
    this.varying = Arrays.stream(positions).mapToObj(all::get).toList();
    Map<Distribution, Marginal> shared = new HashMap<>();
    this.marginals =
        varying.stream()
            .map(input -> shared.computeIfAbsent(input.distribution(), law -> marginalOf(input)))
            .toList();
  }

  /** The inputs that vary. */
  public List<Input> varying() {
    return varying;
  }

  /** The law of an input that varies. */
  public Marginal marginal(int input) {
    return marginals.get(input);
  }

  /** The groups that hold an input that varies, as positions among those. */
  public Map<String, List<Integer>> groups() {
    Map<String, Integer> byName = new HashMap<>();
    varying.forEach(input -> byName.put(input.name(), byName.size()));
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    study
        .groups()
        .forEach(
            (name, members) ->
                groups.put(
                    name,
                    members.stream().map(byName::get).filter(Objects::nonNull).sorted().toList()));
    groups.values().removeIf(List::isEmpty);
    return Collections.unmodifiableMap(groups);
  }

  /** Turns points of the unit cube into the inputs' own values, in place. */
  public double[][] fromUnitCube(double[][] points) {
    for (int j = 0; j < points.length; j++) {
      marginals.get(j).quantiles(points[j]);
    }
    return points;
  }

  /** The same for some points of a design. */
  public double[][] fromDesign(double[][] points, Design design) {
    for (int j = 0; j < points.length; j++) {
      Marginal law = marginals.get(j);
      double[] column = points[j];
      if (!design.layout().hasIntervals() && !(law.density(law.low()) > 0)) {
        // An unscrambled sequence starts in a corner, which would be an outlier in a fading tail.
        double least = 0.5 / (double) Long.highestOneBit(2 * design.size() - 1);
        Arrays.setAll(column, i -> Math.max(least, column[i]));
      }
      if (design.layout().runsPerUnit() > 2
          && !(varying.get(j).distribution() instanceof Distribution.Uniform)) {
        quantilesOfRepeats(law, column);
      } else {
        law.quantiles(column);
      }
    }
    return points;
  }

  /** The one point at which each input that varies has its median. */
  public double[][] medians() {
    return marginals.stream()
        .map(marginal -> new double[] {marginal.quantile(0.5)})
        .toArray(double[][]::new);
  }

  /** The inputs' values at points of the standard normal space. */
  public double[][] fromStandardNormal(double[][] scores) {
    return IntStream.range(0, scores.length)
        .mapToObj(j -> Arrays.stream(scores[j]).map(marginals.get(j)::atScore).toArray())
        .toArray(double[][]::new);
  }

  /** The points of the standard normal space at which the inputs have these values. */
  public double[][] toStandardNormal(double[][] values) {
    return IntStream.range(0, values.length)
        .mapToObj(j -> Arrays.stream(values[j]).map(marginals.get(j)::score).toArray())
        .toArray(double[][]::new);
  }

  /** Whether the study could give this point, which has a value for each of its inputs. */
  public boolean canGive(double[] point) {
    for (int j = 0, next = 0; j < point.length; j++) {
      boolean possible =
          study.inputs().get(j).distribution() instanceof Distribution.Constant constant
              ? point[j] == constant.value()
              : marginals.get(next++).canGive(point[j]);
      if (!possible) {
        return false;
      }
    }
    return true;
  }

  /** The columns of all inputs, from those of the inputs that vary. */
  public double[][] withConstants(double[][] points) {
    if (positions.length == study.inputs().size()) {
      return points;
    }
    double[][] all = new double[study.inputs().size()][];
    int next = 0;
    for (int j = 0; j < all.length; j++) {
      if (study.inputs().get(j).distribution() instanceof Distribution.Constant constant) {
        all[j] = new double[points[0].length];
        Arrays.fill(all[j], constant.value());
      } else {
        all[j] = points[next++];
      }
    }
    return all;
  }

  /** The columns of the inputs that vary, from those of all. */
  public double[][] withoutConstants(double[][] all) {
    return Arrays.stream(positions).mapToObj(j -> all[j]).toArray(double[][]::new);
  }

  /** The runs of an analyser's pattern often take turns between two values of an input. */
  private static void quantilesOfRepeats(Marginal law, double[] column) {
    double[] distinct = new double[column.length];
    int[] places = new int[column.length];
    int count = 0;
    for (int i = 0; i < column.length; i++) {
      if (count > 0 && column[i] == distinct[count - 1]) {
        places[i] = count - 1;
      } else if (count > 1 && column[i] == distinct[count - 2]) {
        places[i] = count - 2;
      } else {
        places[i] = count;
        distinct[count++] = column[i];
      }
    }
    double[] values = Arrays.copyOf(distinct, count);
    law.quantiles(values);
    for (int i = 0; i < column.length; i++) {
      column[i] = values[places[i]];
    }
  }

  private static Marginal marginalOf(Input input) {
    try {
      return Marginal.of(input.distribution());
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(
          Stream.concat(Stream.of("inputs", input.name()), wrong.key().stream()).toList(),
          "input `" + input.name() + "`: " + wrong.getMessage());
    }
  }
}
