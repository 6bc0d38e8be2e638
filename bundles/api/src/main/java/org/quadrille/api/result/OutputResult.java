package org.quadrille.api.result;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The answer for one output.
 *
 * @param q2 the share of the variance that the surrogate predicts out of sample; NaN without one.
 *     Under noise, it is the share of what can be predicted
 * @param details what each method has to add, under {@code surrogate}, {@code strategy} and {@code
 *     sensitivity}
 */
@ProviderType
public record OutputResult(
    Methods method,
    Estimate mean,
    Estimate variance,
    double q2,
    List<Quantile> quantiles,
    Optional<Exceedance> exceedance,
    Indices indices,
    Data details) {
  /** Copies the quantiles. */
  public OutputResult {
    quantiles = List.copyOf(quantiles);
  }

  /** The noise of a stochastic model. */
  public Optional<Noise> noise() {
    return details
        .findTable(Noise.KEY)
        .filter(noise -> noise.has("sd"))
        .map(noise -> new Noise(noise.estimate("share"), noise.estimate("sd")));
  }

  /**
   * What varies between runs at one point.
   *
   * @param share its part of the output's variance
   * @param sd the root of its mean variance over the inputs
   */
  public record Noise(Estimate share, Estimate sd) {
    /** Its key among the details, and the measure that tells which inputs set its size. */
    public static final String KEY = "noise";
  }

  /** The ids of the providers that were really used. */
  public record Methods(String sampler, String surrogate, String strategy, String sensitivity) {}

  /** The value that the output stays under with a probability. */
  public record Quantile(double probability, Estimate estimate) {}

  /** The probability that the output is above a limit. */
  public record Exceedance(double limit, Estimate chance) {}
}
