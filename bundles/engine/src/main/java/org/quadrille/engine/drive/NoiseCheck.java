package org.quadrille.engine.drive;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;

/** Compares two trial runs at one point. */
final class NoiseCheck {
  /** Sums on several threads may differ this much between two runs of one model. */
  private static final double ROUNDING = 1e-9;

  private NoiseCheck() {}

  /** The first trial, with a warning if the second gave other outputs. */
  static Trial of(Trial first, Map<String, Double> again) {
    List<String> differing =
        first.outputs().keySet().stream()
            .filter(
                name ->
                    !Precision.equalsWithRelativeTolerance(
                        first.outputs().getOrDefault(name, 0.0),
                        again.getOrDefault(name, 0.0),
                        ROUNDING))
            .toList();
    if (differing.isEmpty()) {
      return first;
    }
    Warning noisy =
        new Warning(
            "noisy-model",
            "a second run at the same point gave another value of "
                + Wording.list(differing)
                + ", so the model is noisy; set `stochastic = true` in [model], or its noise will be taken for effects of the inputs");
    return new Trial(
        first.inputs(),
        first.outputs(),
        first.seconds(),
        first.failure(),
        first.folder(),
        first.parallel(),
        Stream.concat(first.warnings().stream(), Stream.of(noisy)).toList());
  }
}
