package org.quadrille.engine.surrogate;

import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;

/** A function as a surrogate, which only predicts and saves nothing. */
public record FunctionSurrogate(String id, Function<double[][], double[]> function)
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
