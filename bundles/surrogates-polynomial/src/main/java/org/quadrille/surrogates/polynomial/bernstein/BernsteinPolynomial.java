package org.quadrille.surrogates.polynomial.bernstein;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.NodalFit;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.integration.OneControl;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.SavedFit;

/**
 * Eq. 5 of Blaga. It is summed about its mean, so that an offset costs no digits. It smooths the
 * model too much to give indices or a mean of its own, so it offers neither.
 */
final class BernsteinPolynomial implements Surrogate, NodalFit, Predictor {
  private static final int VERSION = 1;

  private final Grid grid;
  private final double[] values;
  private final double mean;
  private final double[] deviations;

  BernsteinPolynomial(Grid grid, double[] values) {
    this.grid = grid;
    this.values = values;
    mean = values[0] + Arrays.stream(values).map(value -> value - values[0]).sum() / values.length;
    deviations = Vectors.minus(values, mean);
  }

  static Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    SavedFit checks = new SavedFit("polynomial");
    checks.requireVersion(saved, "version", VERSION);
    int[] degrees = saved.integers("degrees");
    checks.require(
        degrees.length == inputs.size() && Arrays.stream(degrees).allMatch(degree -> degree >= 1),
        "degrees");
    double[] values = checks.finite(saved.numbers("values"), Grid.nodeCount(degrees), "values");
    return new BernsteinPolynomial(new Grid(degrees, inputs, providers), values);
  }

  @Override
  public String id() {
    return BernsteinFitter.ID;
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(this);
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(new OneControl(id(), this, mean, 0));
  }

  @Override
  public Optional<NodalFit> nodalFit() {
    return Optional.of(this);
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] at) {
    return Optional.of(Vectors.minus(grid.average(deviations, input, at), -mean));
  }

  @Override
  public Data details() {
    return Data.EMPTY
        .with("degree", grid.degrees())
        .with("grid_runs", grid.size())
        .with("integral", mean);
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public double[] residuals() {
    return Vectors.minus(deviations, grid.evaluateAtNodes(deviations));
  }

  @Override
  public Controls refit(double[] others) {
    return new BernsteinPolynomial(grid, others).controls().orElseThrow();
  }

  @Override
  public double[] predict(double[][] points) {
    return Vectors.minus(grid.evaluate(deviations, points), -mean);
  }

  @Override
  public Data save() {
    return Data.EMPTY
        .with("version", VERSION)
        .with("degrees", grid.degrees())
        .with("values", values);
  }
}
