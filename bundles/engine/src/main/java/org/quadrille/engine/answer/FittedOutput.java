package org.quadrille.engine.answer;

import java.util.Locale;
import java.util.Optional;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.engine.tails.SingleRuns;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/**
 * What one output's answer rests on, beside the inputs.
 *
 * @param validation how the surrogate predicts runs that it has not seen
 * @param q2 the share of the variance that it predicts there; NaN if that is not known
 * @param range the box that its runs covered
 */
public record FittedOutput(
    String name,
    Optional<Surrogate> surrogate,
    Optional<OutOfSample> validation,
    double q2,
    Lazy<RunRange> range) {
  /** What the fit is worth. */
  public FitGrade grade() {
    return FitGrade.of(noisy().map(own -> own.shares().get().q2OfRuns()).orElse(q2));
  }

  /** The surrogate, if it has noise around it. */
  public Optional<NoisySurrogate> noisy() {
    return surrogate.filter(NoisySurrogate.class::isInstance).map(NoisySurrogate.class::cast);
  }

  /** The noise, if the runs show any. */
  public Optional<Noise> noise() {
    return noisy().map(NoisySurrogate::noise);
  }

  /** The surrogate as a function. */
  public Optional<Predictor> predictor() {
    return surrogate.flatMap(Surrogate::predictor);
  }

  /** What it says of single runs, if it is good enough to be drawn from in place of the model. */
  public Optional<SingleRuns> singleRuns() {
    return predictor()
        .filter(own -> grade().reaches(FitGrade.FAIR))
        .map(own -> new SingleRuns(own, noise()));
  }

  /** The warning that the fit is poor, if it is. */
  public Optional<Warning> poorFit(boolean hasIndices, boolean stochastic) {
    if (surrogate.isEmpty() || !grade().isBelow(FitGrade.FAIR)) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "poor-fit",
            String.format(
                    Locale.ROOT,
                    "the surrogate predicts only %.0f%% of the variance "
                        + (stochastic ? "that is no noise" : "out of sample"),
                    Math.floor(100 * Math.max(0, q2)))
                + (hasIndices ? ", so indices that come from it are rough" : "")
                + advice(stochastic)));
  }

  /** What to do about a poor fit, to follow its cause. */
  public static String advice(boolean stochastic) {
    return stochastic
        ? "; more runs would help the fit, though they remove no noise"
        : "; more runs would help, unless the model is noisy: then set `stochastic = true` in [model]";
  }
}
