package org.quadrille.calibration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/**
 * What the study says of one output's noise.
 *
 * @param sd each row's standard deviation, if it is stated
 * @param prior that of the standard deviation, if one is stated
 */
record NoiseRule(
    Optional<double[]> sd,
    Optional<Marginal> prior,
    boolean logarithmic,
    OptionalDouble correlation) {

  private static final List<String> KEYS = List.of("sd", "scale", "correlation");

  static NoiseRule of(ExperimentContext context, DataColumns data, String output) {
    Map<String, Object> table =
        data.options()
            .find(CalibrationQuestion.NOISE)
            .flatMap(all -> all.findTable(output))
            .orElse(Data.EMPTY)
            .asMap();
    for (String key : table.keySet()) {
      require(
          KEYS.contains(key), output, key, "is unknown; the keys are " + DataColumns.listed(KEYS));
    }
    Object scale = table.getOrDefault("scale", "linear");
    require(
        scale.equals("linear") || scale.equals("log"),
        output,
        "scale",
        "must be \"linear\" or \"log\"");
    OptionalDouble correlation = OptionalDouble.empty();
    if (table.containsKey("correlation")) {
      double value = number(table.get("correlation"));
      require(
          value >= 0 && value < 1,
          output,
          "correlation",
          "must be at least 0 and under 1; leave it out to learn it");
      correlation = OptionalDouble.of(value);
    }
    Object sd = table.get("sd");
    Optional<double[]> stated = Optional.empty();
    Optional<Marginal> prior = Optional.empty();
    if (sd instanceof String column) {
      stated = Optional.of(data.column(column, CalibrationQuestion.NOISE));
    } else if (sd instanceof Map<?, ?> law) {
      prior = Optional.of(Marginal.of(context.distribution(Data.of(law), key(output, "sd"))));
      require(
          prior.get().low() >= 0 && prior.get().high() > 0,
          output,
          "sd",
          "has a prior that reaches below 0; take a lognormal one, or add `truncate = [0, inf]`");
    } else if (sd != null) {
      require(
          number(sd) > 0 && Double.isFinite(number(sd)),
          output,
          "sd",
          "must be a positive number, a column's name or a distribution");
      stated = Optional.of(Vectors.filled(data.rows(), number(sd)));
    }
    return new NoiseRule(stated, prior, scale.equals("log"), correlation);
  }

  /** Whether nothing but the data tells its size. */
  boolean isUnknown() {
    return sd.isEmpty() && prior.isEmpty();
  }

  /** A value on the scale on which the noise is added. */
  double scaled(double value) {
    return logarithmic ? Math.log(value) : value;
  }

  private static double number(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static void require(boolean holds, String output, String key, String fault) {
    if (!holds) {
      throw new InvalidStudyException(
          key(output, key), "`" + key + "` in the noise of `" + output + "` " + fault);
    }
  }

  private static List<String> key(String output, String key) {
    return List.of(CalibrationQuestion.KEY, "noise", output, key);
  }
}
