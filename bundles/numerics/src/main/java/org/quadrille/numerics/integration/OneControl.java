package org.quadrille.numerics.integration;

import java.util.List;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;

/** A surrogate whose mean is known, as the one control of a strategy. */
public record OneControl(String name, Predictor predictor, double mean, double meanError)
    implements Controls {
  @Override
  public List<String> names() {
    return List.of(name);
  }

  @Override
  public double[] means() {
    return new double[] {mean};
  }

  @Override
  public double[][] at(double[][] points, double[][] columns) {
    return new double[][] {predictor.predict(points)};
  }
}
