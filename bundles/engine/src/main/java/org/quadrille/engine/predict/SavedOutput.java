package org.quadrille.engine.predict;

import java.util.Optional;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/**
 * One output's entry in {@code surrogate.json}: a surrogate, a constant, or its name alone.
 *
 * @param range the box that its surrogate's runs covered
 */
public record SavedOutput(Data data, Optional<Data> range) {
  /** The entry of an output's answer. */
  public static SavedOutput of(
      String name,
      OutputResult result,
      Optional<Surrogate> surrogate,
      Optional<OutOfSample> validation,
      Lazy<RunRange> range,
      double confidence) {
    Data output = Data.EMPTY.with("name", name);
    Optional<Predictor> predictor = surrogate.flatMap(Surrogate::predictor);
    if (predictor.isEmpty()) {
      boolean constant = result.variance().high() == 0 && result.mean().halfWidth() == 0;
      return new SavedOutput(
          constant ? output.with("constant", result.mean().value()) : output, Optional.empty());
    }
    return new SavedOutput(
        output
            .with("surrogate", surrogate.orElseThrow().id())
            .with("q2", validation.map(OutOfSample::q2).orElse(Double.NaN))
            .with(
                "error", validation.map(runs -> ErrorBound.of(runs, confidence)).orElse(Double.NaN))
            .with("data", predictor.get().save()),
        Optional.of(range.get().toData()));
  }

  boolean predicts() {
    return data.has("surrogate") || data.has("constant");
  }
}
