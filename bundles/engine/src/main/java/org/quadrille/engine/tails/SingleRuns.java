package org.quadrille.engine.tails;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.method.Predictor;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.rare.NormalStream;

/**
 * What a surrogate says of single runs. With noise, points have a last column for its normal score.
 */
public record SingleRuns(Predictor predictor, Optional<Noise> noise) {
  /** The output at some points. */
  public double[] at(double[][] points) {
    double[][] inputs = inputs(points);
    double[] expected = predictor.predict(inputs);
    return noise
        .map(own -> Vectors.plus(expected, 1, own.at(inputs, expected, points[inputs.length])))
        .orElse(expected);
  }

  /** The output at points of the inputs alone, with the same noise in each call. */
  public double[] drawn(double[][] inputs) {
    if (noise.isEmpty()) {
      return at(inputs);
    }
    double[][] points = Arrays.copyOf(inputs, inputs.length + 1);
    points[inputs.length] = new NormalStream(1).points(1, inputs[0].length)[0];
    return at(points);
  }

  /** How far off the noise may be at some points; 0 without noise. */
  double[] doubt(double[][] points, double critical) {
    double[][] inputs = inputs(points);
    return noise
        .map(own -> own.doubt(inputs, predictor.predict(inputs), points[inputs.length], critical))
        .orElseGet(() -> new double[points[0].length]);
  }

  double[][] inputs(double[][] points) {
    return noise.isEmpty() ? points : Arrays.copyOf(points, points.length - 1);
  }
}
