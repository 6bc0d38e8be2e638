package org.quadrille.engine.answer;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * An output's variance between runs at one point. Its surrogate was fitted to each point's average,
 * and this puts the noise back, so that the whole answer is about single runs.
 *
 * @param freedom the degrees of freedom of that variance
 * @param kept the share of it that the averages still hold
 */
public record Noise(double variance, long freedom, double kept) {
  /** Averages that keep more than this share of the noise are as good as single runs. */
  private static final double MOST_KEPT = 0.9;

  /** The noise that {@link #toData} gave. */
  public static Noise of(Data data) {
    return new Noise(data.number("variance"), data.integer("freedom"), data.number("kept"));
  }

  Data toData() {
    return Data.EMPTY.with("variance", variance).with("freedom", freedom).with("kept", kept);
  }

  /**
   * Makes a draft one of single runs.
   *
   * @param rows the plain statistics of single runs, which tell the tails; without them the output
   *     is taken to keep its shape
   */
  public void addTo(OutputDraft draft, double confidence, Optional<OutputDraft> rows) {
    if (kept <= MOST_KEPT) {
      widen(draft, confidence, rows.map(own -> Quantity.all(own.result())).orElse(Map.of()));
    }
    rows.ifPresent(own -> draft.histogram(own.histogram()));
    double share = Math.min(1, variance / draft.result().variance().value());
    draft.noise(this);
    draft.detail(
        "noise",
        Data.EMPTY.with("variance", variance).with("share", share).with(Finding.SUMMARY, ""));
    draft
        .warnings()
        .add(
            0,
            new Warning(
                "noisy-model",
                "runs at the same point differ, so the model is noisy or an input is missing. The answer is about single runs, with their noise, and no input's index includes it"));
  }

  private void widen(OutputDraft draft, double confidence, Map<Quantity, Estimate> ofRows) {
    double spread =
        CriticalValues.student(confidence, (double) freedom)
            * Math.sqrt(2.0 / (double) freedom)
            * variance;
    Estimate own = draft.result().variance();
    double mean = draft.result().mean().value();
    double whole = own.value() + (1 - kept) * variance;
    double signal = Math.max(0, 1 - variance / whole);
    double doubt = Math.hypot(signal * spread, (1 - signal) * own.halfWidth()) / whole;
    double stretch = Math.sqrt(whole / (own.value() - kept * variance));
    draft.change(
        (quantity, estimate) ->
            switch (quantity.kind()) {
              case MEAN -> estimate;
              case VARIANCE ->
                  new Estimate(
                      whole,
                      Math.max(0, whole - Math.hypot(own.value() - own.low(), spread)),
                      whole + Math.hypot(own.high() - own.value(), spread));
              case INPUT_SHARE, JOINT_SHARE ->
                  new Estimate(
                      signal * estimate.value(),
                      Math.max(0, signal - doubt) * estimate.low(),
                      Math.min(1, signal + doubt) * estimate.high());
              case QUANTILE ->
                  ofRows.getOrDefault(
                      quantity, mapped(estimate, level -> mean + stretch * (level - mean)));
              case EXCEEDANCE ->
                  ofRows.getOrDefault(
                      quantity,
                      mapped(
                          estimate,
                          probability ->
                              StandardNormal.cdf(StandardNormal.quantile(probability) / stretch)));
            });
  }

  private static Estimate mapped(Estimate estimate, DoubleUnaryOperator rising) {
    return new Estimate(
        rising.applyAsDouble(estimate.value()),
        rising.applyAsDouble(estimate.low()),
        rising.applyAsDouble(estimate.high()));
  }
}
