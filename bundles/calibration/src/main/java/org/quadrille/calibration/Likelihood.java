package org.quadrille.calibration;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The density of the measurements, as a function of the residuals. */
record Likelihood(List<Noise> noises) implements Density {

  static Likelihood of(Observations data) {
    return new Likelihood(data.outputs().stream().map(Noise::of).toList());
  }

  @Override
  public double at(double[] residuals, double @Nullable [] gradient) {
    double sum = 0;
    for (Noise noise : noises) {
      sum += noise.logLikelihood(residuals, gradient);
    }
    return sum;
  }

  boolean isProper() {
    return noises.stream().noneMatch(noise -> noise.size() instanceof NoiseSize.Unknown);
  }

  /** As {@link Noise#whitening}, for all outputs. */
  UnaryOperator<double[]> whitening(double[] residuals) {
    List<UnaryOperator<double[]>> parts =
        noises.stream().map(noise -> noise.whitening(residuals)).toList();
    return all -> Rows.joined(Rows.of(parts, part -> part.apply(all)));
  }
}
