package org.quadrille.numerics.validation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.provider.Workers;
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

  /**
   * A Gaussian posterior knows how far the runs are, but not where the model is rough. This
   * averages its variance at some points with the squared out-of-sample residual of the nearest
   * run.
   */
  public static double[] localised(
      double[] posterior, double[][] points, double[][] runs, double[] residuals, Workers workers) {
    int[] nearest = NearestRuns.of(runs).to(points, workers);
    double[] deviations = new double[posterior.length];
    Arrays.setAll(deviations, i -> Math.hypot(posterior[i], residuals[nearest[i]]) / Math.sqrt(2));
    return deviations;
  }
}
