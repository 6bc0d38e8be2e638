package org.quadrille.engine.predict;

import java.util.Optional;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;

/** One output's entry in {@code surrogate.json}: a surrogate, a constant, or its name alone. */
public record SavedOutput(Data data) {
  /** The entry of an output's answer. */
  public static SavedOutput of(
      String name,
      OutputResult result,
      Optional<Surrogate> surrogate,
      Optional<Diagnostics.Validation> validation,
      double confidence) {
    Data output = Data.EMPTY.with("name", name);
    Optional<Predictor> predictor = surrogate.flatMap(Surrogate::predictor);
    if (predictor.isEmpty()) {
      boolean constant = result.variance().high() == 0 && result.mean().halfWidth() == 0;
      return new SavedOutput(constant ? output.with("constant", result.mean().value()) : output);
    }
    return new SavedOutput(
        output
            .with("surrogate", surrogate.orElseThrow().id())
            .with("q2", result.q2())
            .with(
                "error", validation.map(runs -> ErrorBound.of(runs, confidence)).orElse(Double.NaN))
            .with("data", predictor.get().save()));
  }

  boolean predicts() {
    return data.has("surrogate") || data.has("constant");
  }
}
