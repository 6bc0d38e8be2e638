package org.quadrille.engine.propagate;

import java.util.Optional;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;

/** An output whose largest runs fall off as a power, so that what lies beyond them matters. */
record HeavyTail(double shape) {
  static Optional<HeavyTail> of(double[] values) {
    return Optional.empty();
  }

  Optional<Warning> warning() {
    return Optional.empty();
  }

  OutputResult widen(OutputResult output) {
    return output;
  }
}
