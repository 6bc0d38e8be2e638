package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.study.Distribution;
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
 */
record Features(
    ExperimentContext context,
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
    return of(
        context,
        marginals,
        marginals.stream()
            .map(marginal -> shared.computeIfAbsent(marginal, Quantiles::atScores))
            .toList(),
        marginals);
  }

  private static Features of(
      ExperimentContext context,
      List<Marginal> marginals,
      List<UnaryOperator<double[]>> tables,
      List<Marginal> scales) {
    return new Features(
        context,
        marginals,
        tables,
        scales,
        scales.stream().mapToDouble(scale -> scale.quantile(0.5)).toArray(),
        scales.stream()
            .mapToDouble(
                scale ->
                    scale.isDiscrete()
                        ? Math.sqrt(scale.variance())
                        : (scale.atScore(1) - scale.atScore(-1)) / 2)
            .toArray());
  }

  /**
   * The same for runs that other distributions may have given, as in a what-if: those inform the
   * fit too.
   */
  Features covering(double[][] runs) {
    List<Marginal> covering = new ArrayList<>(marginals);
    for (int j = 0; j < runs.length; j++) {
      Marginal own = marginals.get(j);
      if (Arrays.stream(runs[j])
          .anyMatch(x -> !own.canGive(x) || Math.abs(own.score(x)) > FARTHEST_SCORE)) {
        OutputScale scale = OutputScale.of(runs[j]);
        covering.set(j, Marginal.of(new Distribution.Normal(scale.offset(), scale.unit())));
      }
    }
    return covering.equals(scales) ? this : of(context, marginals, tables, covering);
  }

  /** At points of the standard normal space. */
  At ofNormal(double[][] points) {
    double[][] scores = context.normalScores(points).clone();
    double[][] values = new double[scores.length][];
    for (int j = 0; j < scores.length; j++) {
      values[j] = tables.get(j).apply(scores[j]);
      scores[j] =
          marginals.get(j).isDiscrete() || !scales.get(j).equals(marginals.get(j))
              ? Arrays.stream(values[j]).map(scales.get(j)::score).toArray()
              : scores[j];
    }
    return at(scores, values);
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
      int names = context.setup().inputs().get(j).categories().size();
      for (int name = 0; name < names; name++) {
        int position = name;
        double[] indicator =
            Arrays.stream(values[j]).map(value -> value == position ? 2 : 0).toArray();
        coordinates.add(indicator);
        linear.add(indicator);
        own.add(indicator);
      }
      if (names == 0) {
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
