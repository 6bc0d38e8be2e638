package org.quadrille.surrogates.polynomial.bernstein;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Vectors;

/** Eq. 5 of Blaga. It is summed about its mean, so that an offset costs no digits. */
final class BernsteinPolynomial implements Predictor, Controls {
  private static final int VERSION = 1;

  private final Grid grid;
  private final double[] values;
  private final double mean;
  private final double[] deviations;

  BernsteinPolynomial(Grid grid, double[] values) {
    this.grid = grid;
    this.values = values;
    mean = values[0] + Arrays.stream(values).map(value -> value - values[0]).sum() / values.length;
    deviations = plus(values, -mean);
  }

  static Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    int version = saved.integer("version");
    if (version > VERSION) {
      throw new InvalidStudyException(
          "the saved polynomial has version "
              + version
              + ", from a later release; upgrade to use it");
    }
    int[] degrees = saved.integers("degrees");
    double[] values = saved.numbers("values");
    if (version < 1
        || degrees.length != inputs.size()
        || Arrays.stream(degrees).anyMatch(degree -> degree < 1)
        || Grid.nodeCount(degrees) != values.length
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidStudyException(
          "the saved polynomial is damaged: its degrees, values and inputs do not agree; run the"
              + " study again to rewrite it");
    }
    return new BernsteinPolynomial(new Grid(degrees, inputs, providers), values);
  }

  Grid grid() {
    return grid;
  }

  double[] values() {
    return values;
  }

  double[] residuals() {
    return Vectors.minus(deviations, grid.evaluateAtNodes(deviations));
  }

  double[] mainEffect(int input, double[] at) {
    return plus(grid.average(deviations, input, at), mean);
  }

  @Override
  public double[] predict(double[][] points) {
    return plus(grid.evaluate(deviations, points), mean);
  }

  @Override
  public Data save() {
    return Data.EMPTY
        .with("version", VERSION)
        .with("degrees", grid.degrees())
        .with("values", values);
  }

  @Override
  public List<String> names() {
    return List.of(BernsteinFitter.ID);
  }

  @Override
  public double[] means() {
    return new double[] {mean};
  }

  @Override
  public double[][] at(double[][] points, double[][] columns) {
    return new double[][] {predict(points)};
  }

  private static double[] plus(double[] values, double offset) {
    return Arrays.stream(values).map(value -> value + offset).toArray();
  }
}
