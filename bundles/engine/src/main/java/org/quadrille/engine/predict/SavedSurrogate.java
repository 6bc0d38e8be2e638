package org.quadrille.engine.predict;

import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;

/** A restored surrogate, which only predicts. */
record SavedSurrogate(String id, Function<double[][], double[]> function)
    implements Surrogate, Predictor {
  @Override
  public Optional<Predictor> predictor() {
    return Optional.of(this);
  }

  @Override
  public double[] predict(double[][] points) {
    return function.apply(points);
  }

  @Override
  public Data save() {
    return Data.EMPTY;
  }
}
