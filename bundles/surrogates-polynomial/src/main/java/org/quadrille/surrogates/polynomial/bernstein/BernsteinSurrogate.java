package org.quadrille.surrogates.polynomial.bernstein;

import java.util.Optional;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.NodalFit;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;

/**
 * One output's Bernstein polynomial. It smooths the model too much to give indices or a mean of its
 * own, so it offers neither.
 */
record BernsteinSurrogate(BernsteinPolynomial polynomial) implements Surrogate, NodalFit {
  @Override
  public String id() {
    return BernsteinFitter.ID;
  }

  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(polynomial);
  }

  @Override
  public Optional<Controls> controls() {
    return Optional.of(polynomial.asControls());
  }

  @Override
  public Optional<NodalFit> nodalFit() {
    return Optional.of(this);
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return Optional.of(polynomial.mainEffect(input, values));
  }

  @Override
  public Data details() {
    return Data.EMPTY
        .with("degree", polynomial.grid().degrees())
        .with("grid_runs", polynomial.grid().size())
        .with("integral", polynomial.asControls().means()[0]);
  }

  @Override
  public double[] residuals() {
    return polynomial.residuals();
  }

  @Override
  public double[] values() {
    return polynomial.values();
  }

  @Override
  public Controls refit(double[] values) {
    return new BernsteinPolynomial(polynomial.grid(), values).asControls();
  }
}
