package org.quadrille.api.result;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The answer for one output.
 *
 * @param q2 the share of the variance that the surrogate predicts out of sample; NaN without one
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

  /** The ids of the providers that were really used. */
  public record Methods(String sampler, String surrogate, String strategy, String sensitivity) {}

  /** The value that the output stays under with a probability. */
  public record Quantile(double probability, Estimate estimate) {}

  /** The probability that the output is above a limit. */
  public record Exceedance(double limit, Estimate chance) {}
}
