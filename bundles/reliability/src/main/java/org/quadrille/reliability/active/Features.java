package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.integration.Quantiles;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * Turns inputs into what the process sees of them.
 *
 * @param scales the distributions on whose scales it sees them: their own, unless the runs lie
 *     elsewhere
 * @param names how many names each input has; 0 for a number
 * @param move from the inputs' values at some points, and those points, to the values that the
 *     model gets
 */
record Features(
    ExperimentContext context,
    int[] names,
    BinaryOperator<double[][]> move,
    List<Marginal> marginals,
    List<UnaryOperator<double[]>> tables,
    List<Marginal> scales,
    double[] medians,
    double[] spreads) {
  /**
   * No design goes further than this into a tail, so a run beyond it was drawn from another
   * distribution.
   */
  private static final double FARTHEST_SCORE = 8.5;

  /** A value from a heavy tail counts as no further out than this many spreads. */
  private static final double FARTHEST = 40;

  /** The groups of terms in {@link At#trends}. */
  static final int TRENDS = 4;

  /**
   * Some points, as columns.
   *
   * @param coordinates those in which distances are taken
   * @param trends groups of polynomial terms, each group with a variance of its own: the normal
   *     scores, their squares, the inputs themselves, and the sums of each of those
   */
  record At(double[][] coordinates, List<double[][]> trends) {
    int size() {
      return coordinates[0].length;
    }

    At rows(int[] rows) {
      return new At(
          Matrices.pick(coordinates, rows),
          trends.stream().map(group -> Matrices.pick(group, rows)).toList());
    }
  }

  static Features of(ExperimentContext context) {
    List<Marginal> marginals =
        context.setup().inputs().stream().map(input -> Marginal.of(input.distribution())).toList();
    Map<Marginal, UnaryOperator<double[]>> shared = new HashMap<>();
    List<UnaryOperator<double[]>> tables =
        marginals.stream()
            .map(marginal -> shared.computeIfAbsent(marginal, Quantiles::atScores))
            .toList();
    return new Features(
        context,
        names(context.setup().inputs()),
        (values, points) -> values,
        marginals,
        tables,
        marginals,
        medians(marginals),
        spreads(marginals));
  }

  /** The same on the scales of other inputs. */
  Features on(List<Input> inputs) {
    List<Marginal> others =
        IntStream.range(0, inputs.size())
            .mapToObj(
                j ->
                    inputs.get(j).equals(context.setup().inputs().get(j))
                        ? marginals.get(j)
                        : Marginal.of(inputs.get(j).distribution()))
            .toList();
    return new Features(
        context, names(inputs), move, marginals, tables, others, medians(others), spreads(others));
  }

  Features moved(BinaryOperator<double[][]> other) {
    return new Features(context, names, other, marginals, tables, scales, medians, spreads);
  }

  /** The same scales, for inputs with other distributions. */
  Features under(ExperimentContext other) {
    Features own = of(other);
    return new Features(
        other, names, own.move, own.marginals, own.tables, scales, medians, spreads);
  }

  private static int[] names(List<Input> inputs) {
    return inputs.stream().mapToInt(input -> input.categories().size()).toArray();
  }

  private static double[] medians(List<Marginal> scales) {
    return scales.stream().mapToDouble(scale -> scale.quantile(0.5)).toArray();
  }

  private static double[] spreads(List<Marginal> scales) {
    return scales.stream()
        .mapToDouble(
            scale ->
                scale.isDiscrete()
                    ? Math.sqrt(scale.variance())
                    : (scale.atScore(1) - scale.atScore(-1)) / 2)
        .toArray();
  }

  /**
   * The same for runs that other distributions may have given, as in a what-if: those inform the
   * fit too.
   */
  Features covering(double[][] runs) {
    List<Marginal> covering = new ArrayList<>(scales);
    for (int j = 0; j < runs.length; j++) {
      Marginal own = scales.get(j);
      if (Arrays.stream(runs[j])
          .anyMatch(x -> !own.canGive(x) || Math.abs(own.score(x)) > FARTHEST_SCORE)) {
        OutputScale scale = OutputScale.of(runs[j]);
        covering.set(j, Marginal.of(new Distribution.Normal(scale.offset(), scale.unit())));
      }
    }
    return covering.equals(scales)
        ? this
        : new Features(
            context,
            names,
            move,
            marginals,
            tables,
            covering,
            medians(covering),
            spreads(covering));
  }

  /** At points of the standard normal space, which may have further coordinates. */
  At ofNormal(double[][] points) {
    double[][] scores = context.normalScores(Arrays.copyOf(points, marginals.size())).clone();
    double[][] stated = stated(scores);
    double[][] values = move.apply(stated, points);
    for (int j = 0; j < scores.length; j++) {
      scores[j] =
          marginals.get(j).isDiscrete()
                  || !scales.get(j).equals(marginals.get(j))
                  || !Arrays.equals(values[j], stated[j])
              ? Arrays.stream(values[j]).map(scales.get(j)::score).toArray()
              : scores[j];
    }
    return at(scores, values);
  }

  /** The values that the model gets at some points of the standard normal space. */
  double[][] values(double[][] points) {
    return move.apply(
        stated(context.normalScores(Arrays.copyOf(points, marginals.size()))), points);
  }

  private double[][] stated(double[][] scores) {
    double[][] stated = new double[scores.length][];
    Arrays.setAll(stated, j -> tables.get(j).apply(scores[j]));
    return stated;
  }

  /** At the inputs' own values. */
  At ofValues(double[][] values) {
    return at(
        IntStream.range(0, values.length)
            .mapToObj(j -> Arrays.stream(values[j]).map(scales.get(j)::score).toArray())
            .toArray(double[][]::new),
        values);
  }

  private At at(double[][] scores, double[][] values) {
    List<double[]> coordinates = new ArrayList<>();
    List<double[]> linear = new ArrayList<>();
    List<double[]> squares = new ArrayList<>();
    List<double[]> own = new ArrayList<>();
    for (int j = 0; j < scores.length; j++) {
      for (int name = 0; name < names[j]; name++) {
        int position = name;
        double[] indicator =
            Arrays.stream(values[j]).map(value -> value == position ? 2 : 0).toArray();
        coordinates.add(indicator);
        linear.add(indicator);
        own.add(indicator);
      }
      if (names[j] == 0) {
        double[] standard = standardised(values[j], j);
        // Far scores of a bounded input all mean nearly the same value.
        coordinates.add(
            Double.isFinite(scales.get(j).high() - scales.get(j).low())
                    && !scales.get(j).isDiscrete()
                ? standard
                : scores[j]);
        linear.add(scores[j]);
        squares.add(Vectors.product(scores[j], scores[j]));
        own.add(standard);
      }
    }
    int size = scores[0].length;
    return new At(
        coordinates.toArray(double[][]::new),
        List.of(
            linear.toArray(double[][]::new),
            squares.isEmpty() ? new double[1][size] : squares.toArray(double[][]::new),
            own.toArray(double[][]::new),
            new double[][] {sum(linear, size, 0), sum(squares, size, 1), sum(own, size, 0)}));
  }

  private double[] standardised(double[] values, int input) {
    double[] standard = new double[values.length];
    for (int i = 0; i < standard.length; i++) {
      standard[i] =
          Math.max(-FARTHEST, Math.min(FARTHEST, (values[i] - medians[input]) / spreads[input]));
    }
    return standard;
  }

  /** Many inputs often act alike, which a sum lets a few runs show. */
  private static double[] sum(List<double[]> columns, int size, double centre) {
    double weight = 1 / Math.sqrt(Math.max(1, columns.size()));
    double[] sum = Vectors.filled(size, -centre * columns.size() * weight);
    columns.forEach(column -> Vectors.addScaled(sum, weight, column));
    return sum;
  }
}
