package org.quadrille.surrogates.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * What a network sees of the inputs and of the output. In logarithms a product of powers is linear.
 *
 * @param sign 0 for the output itself; 1 or -1 for the logarithm of that multiple of it
 * @param highest the largest standardised logarithm that is believed
 */
record Scaling(List<Feature> features, int sign, OutputScale output, double highest) {
  /** How far, in standard deviations, a logarithm may rise above that of all runs. */
  private static final double HEADROOM = 3;

  static Scaling linear(List<Input> inputs, double[][] x, double[] y) {
    return new Scaling(Feature.of(inputs, x, false), 0, OutputScale.of(y), 0);
  }

  /** Logarithms of all that keeps its sign, if the output does. */
  static Optional<Scaling> logarithmic(List<Input> inputs, double[][] x, double[] y) {
    int sign = y[0] > 0 ? 1 : -1;
    if (!Arrays.stream(y).allMatch(value -> sign * value > 0)) {
      return Optional.empty();
    }
    double[] logarithms = logarithms(sign, y);
    OutputScale output = OutputScale.of(logarithms);
    double highest = Arrays.stream(output.standardise(logarithms)).max().orElseThrow() + HEADROOM;
    return Optional.of(new Scaling(Feature.of(inputs, x, true), sign, output, highest));
  }

  private static double[] logarithms(int sign, double[] y) {
    return Arrays.stream(y).map(value -> Math.log(sign * value)).toArray();
  }

  double[] standardise(double[] y) {
    return output.standardise(sign == 0 ? y : logarithms(sign, y));
  }

  double[] restore(double[] standard) {
    if (sign == 0) {
      return output.restore(standard);
    }
    double[] values = new double[standard.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = sign * Math.exp(output.restore(Math.min(highest, standard[i])));
    }
    return values;
  }

  /** What turns the density of the standardised values into that of the output. */
  double logJacobian(double[] y) {
    return -y.length * Math.log(output.unit()) - (sign == 0 ? 0 : Vectors.sum(logarithms(sign, y)));
  }
}
