package org.quadrille.surrogates.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.validation.OutputScale;

/** An input, or its logarithm, standardised for a network. */
record Feature(boolean isLogarithm, OutputScale scale) {
  /** No product of features overflows within this many standard deviations. */
  private static final double FARTHEST = 1e4;

  /**
   * The feature of each input, standardised over some runs.
   *
   * @param wherePositive whether to take the logarithm of every positive input, and not only of
   *     those whose distribution calls for it
   */
  static List<Feature> of(List<Input> inputs, double[][] runs, boolean wherePositive) {
    return IntStream.range(0, runs.length)
        .mapToObj(
            j -> {
              boolean isLogarithm =
                  takesLogarithm(inputs.get(j).distribution(), wherePositive)
                      && Arrays.stream(runs[j]).allMatch(value -> value > 0);
              return new Feature(
                  isLogarithm, OutputScale.of(isLogarithm ? logarithms(runs[j]) : runs[j]));
            })
        .toList();
  }

  private static boolean takesLogarithm(Distribution distribution, boolean wherePositive) {
    Distribution whole =
        distribution instanceof Distribution.Truncated cut ? cut.whole() : distribution;
    return whole instanceof Distribution.LogNormal
        || whole instanceof Distribution.LogUniform
        || (wherePositive && Marginal.of(distribution).low() > 0);
  }

  private static double[] logarithms(double[] values) {
    double[] logarithms = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      logarithms[i] = Math.log(Math.max(values[i], Double.MIN_NORMAL));
    }
    return logarithms;
  }

  /** Each input's feature at each point. */
  static double[][] at(List<Feature> features, double[][] points) {
    double[][] x = new double[features.size()][];
    Arrays.setAll(x, j -> features.get(j).at(points[j]));
    return x;
  }

  private double[] at(double[] input) {
    double[] values = scale.standardise(isLogarithm ? logarithms(input) : input);
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(-FARTHEST, Math.min(FARTHEST, values[i]));
    }
    return values;
  }
}
