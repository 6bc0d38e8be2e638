package org.quadrille.numerics.validation;

import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.result.Data;

/** A predictor beside what its fit knows of its error, which is not saved with it. */
public record PredictorWithError(
    Predictor values, Function<double[][], Optional<double[]>> deviations) implements Predictor {
  @Override
  public double[] predict(double[][] points) {
    return values.predict(points);
  }

  @Override
  public Optional<double[]> standardDeviations(double[][] points) {
    return deviations.apply(points);
  }

  @Override
  public Data save() {
    return values.save();
  }
}
