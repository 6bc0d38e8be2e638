package org.quadrille.numerics.validation;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;

/**
 * Divides the inputs' space into the cells that are nearest to each run.
 *
 * @param runs a column for each input, on its scale
 */
public record NearestRuns(List<OutputScale> scales, double[][] runs) {
  public static NearestRuns of(double[][] inputs) {
    List<OutputScale> scales = Arrays.stream(inputs).map(OutputScale::of).toList();
    double[][] runs = new double[inputs.length][];
    Arrays.setAll(runs, j -> scales.get(j).standardise(inputs[j]));
    return new NearestRuns(scales, runs);
  }

  public int size() {
    return runs[0].length;
  }

  /** The run that is nearest to each point. */
  public int[] to(double[][] points, Workers workers) {
    double[] squares = new double[size()];
    Arrays.stream(runs)
        .forEach(column -> Vectors.addScaled(squares, 1, Vectors.product(column, column)));
    int[] nearest = new int[points[0].length];
    workers.forEach(
        nearest.length,
        i -> {
          double[] factors = new double[runs.length];
          Arrays.setAll(
              factors, j -> -2 * (points[j][i] - scales.get(j).offset()) / scales.get(j).unit());
          // The squared distances, less the point's own squared length.
          double[] distances = squares.clone();
          Vectors.addCombination(distances, factors, runs, 0, distances.length);
          int best = 0;
          for (int run = 1; run < distances.length; run++) {
            best = distances[run] < distances[best] ? run : best;
          }
          nearest[i] = best;
        });
    return nearest;
  }
}
