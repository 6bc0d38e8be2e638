package org.quadrille.calibration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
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
    Optional<Double> correlation) {

  private enum Scale {
    LINEAR,
    LOG
  }

  private static final Option<Object> SD =
      Option.of(
          "sd",
          "its size",
          "a positive number, a column's name or a distribution",
          Data.EMPTY,
          value -> Optional.of(value).filter(NoiseRule::isSize));
  private static final Option<Scale> SCALE =
      Option.oneOf("scale", "on which it is added", Scale.class).withDefault(Scale.LINEAR);
  private static final Option<Double> CORRELATION =
      Option.number("correlation", "between neighbours", 0, 0.999999);

  static NoiseRule of(ExperimentContext context, DataColumns data, String output) {
    Options options =
        Options.of(
            Descriptor.of("noise", "one output's noise", SD, SCALE, CORRELATION),
            data.noise().findTable(output).orElse(Data.EMPTY).asMap(),
            List.of(CalibrationQuestion.KEY, "noise", output));
    Object sd = options.find(SD).orElse(null);
    Optional<double[]> stated = Optional.empty();
    Optional<Marginal> prior = Optional.empty();
    if (sd instanceof Number size) {
      stated = Optional.of(Vectors.filled(data.rows(), size.doubleValue()));
    } else if (sd instanceof String column) {
      stated = Optional.of(data.column(column, CalibrationQuestion.NOISE));
    } else if (sd instanceof Map<?, ?> law) {
      List<String> key = List.of(CalibrationQuestion.KEY, "noise", output, "sd");
      prior = Optional.of(Marginal.of(context.distribution(Data.of(law), key)));
      if (!(prior.get().low() >= 0 && prior.get().high() > 0)) {
        throw options.invalid(
            SD,
            "`sd` in the noise of `%s` has a prior that reaches below 0; take a lognormal one, or add `truncate = [0, inf]`"
                .formatted(output));
      }
    }
    return new NoiseRule(stated, prior, options.get(SCALE) == Scale.LOG, options.find(CORRELATION));
  }

  private static boolean isSize(Object value) {
    return value instanceof Number number
        ? number.doubleValue() > 0 && Double.isFinite(number.doubleValue())
        : value instanceof String || value instanceof Map<?, ?>;
  }

  /** Whether nothing but the data tells its size. */
  boolean isUnknown() {
    return sd.isEmpty() && prior.isEmpty();
  }

  /** A value on the scale on which the noise is added. */
  double scaled(double value) {
    return logarithmic ? Math.log(value) : value;
  }
}
