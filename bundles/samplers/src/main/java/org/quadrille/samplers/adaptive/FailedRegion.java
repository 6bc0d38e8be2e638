package org.quadrille.samplers.adaptive;

import java.util.Arrays;
import java.util.List;
import org.quadrille.numerics.validation.OutputScale;

/**
 * The points whose nearest run failed. A fit stays unsure there however many runs are spent.
 *
 * @param runs a column for each input, on its scale
 */
record FailedRegion(List<OutputScale> scales, double[][] runs, double[] values) {
  static FailedRegion of(double[][] inputs, double[] values) {
    List<OutputScale> scales = Arrays.stream(inputs).map(OutputScale::of).toList();
    double[][] runs = new double[inputs.length][];
    Arrays.setAll(runs, j -> scales.get(j).standardise(inputs[j]));
    return new FailedRegion(scales, runs, values);
  }

  /** Sets a number for each point to 0 within the region. */
  void clear(double[] numbers, double[][] points) {
    if (Arrays.stream(values).allMatch(Double::isFinite)) {
      return;
    }
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isFinite(values[nearest(points, i)])) {
        numbers[i] = 0;
      }
    }
  }

  private int nearest(double[][] points, int point) {
    double[] distances = new double[values.length];
    for (int j = 0; j < runs.length; j++) {
      double[] column = runs[j];
      double own = (points[j][point] - scales.get(j).offset()) / scales.get(j).unit();
      for (int run = 0; run < distances.length; run++) {
        distances[run] += (column[run] - own) * (column[run] - own);
      }
    }
    int nearest = 0;
    for (int run = 1; run < distances.length; run++) {
      nearest = distances[run] < distances[nearest] ? run : nearest;
    }
    return nearest;
  }
}
