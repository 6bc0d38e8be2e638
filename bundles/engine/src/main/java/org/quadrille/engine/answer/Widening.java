package org.quadrille.engine.answer;

import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Widens an answer's intervals for an error that its methods cannot see.
 *
 * @param error the model's distance from the surrogate, as a root mean square and in standard
 *     deviations of the output
 * @param odds the factor by which the odds of a share may be off, because the distributions are
 *     uncertain
 */
public record Widening(double error, double odds) implements Correction {
  /**
   * From n draws a normal input's variance has the relative error √(2/n), and a share's odds, a
   * ratio of two variances, 2/√n. An effect that goes with the input's square doubles one of the
   * two, which gives √10/√n.
   */
  private static final double ODDS_ERROR = Math.sqrt(10);

  /** For a surrogate that may be off by this much. */
  public static Widening ofSurrogate(double error) {
    return new Widening(error, 1);
  }

  /** For shares under distributions that were themselves fitted to so many draws. */
  public static Widening ofDistributions(int draws, double confidence) {
    return new Widening(
        0, Math.exp(CriticalValues.normal(confidence) * ODDS_ERROR / Math.sqrt(draws)));
  }

  /** A mean or a quantile of an output with this variance. */
  Estimate level(Estimate level, Estimate variance) {
    double reach = variance.value() > 0 ? error * Math.sqrt(variance.value()) : 0;
    return widened(level, reach, reach);
  }

  /** A variance. */
  Estimate variance(Estimate variance) {
    Estimate wide =
        between(
            variance,
            variance.value() * Math.pow(Math.max(0, 1 - error), 2),
            variance.value() * (1 + error) * (1 + error));
    return new Estimate(wide.value(), Math.max(0, wide.low()), wide.high());
  }

  /** A probability, as if the output were normal. */
  Estimate probability(Estimate probability) {
    double score = StandardNormal.quantile(probability.value());
    return Double.isFinite(score)
        ? withinOne(
            between(
                probability, StandardNormal.cdf(score - error), StandardNormal.cdf(score + error)),
            probability)
        : probability;
  }

  /** A share of which the runs can say nothing. */
  static Estimate unknown(Estimate share) {
    return share.isDefined()
        ? new Estimate(share.value(), Math.min(0, share.value()), Math.max(1, share.value()))
        : share;
  }

  @Override
  public void apply(OutputDraft draft) {
    Estimate variance = draft.result().variance();
    draft.change((quantity, estimate) -> widen(quantity, estimate, variance));
  }

  /** Widens the shares of the variance alone. */
  public void applyToShares(OutputDraft draft) {
    draft.change((quantity, estimate) -> quantity.isShare() ? share(estimate) : estimate);
  }

  /** One estimate of an output with this variance. */
  Estimate widen(Quantity quantity, Estimate estimate, Estimate variance) {
    return switch (quantity.kind()) {
      case MEAN, QUANTILE -> level(estimate, variance);
      case VARIANCE -> variance(estimate);
      case EXCEEDANCE -> probability(estimate);
      case INPUT_SHARE, JOINT_SHARE -> share(estimate);
    };
  }

  /** A share is the squared cosine of an angle, which the error turns by at most its arcsine. */
  Estimate share(Estimate share) {
    if (share.halfWidth() == 0 && share.value() == 0) {
      return share;
    }
    double value = Math.max(0, Math.min(1, share.value()));
    double angle = Math.asin(Math.sqrt(value));
    double turn = Math.asin(Math.min(1, error));
    double low = error == 0 ? value : Math.pow(Math.sin(Math.max(0, angle - turn)), 2);
    double high = error == 0 ? value : Math.pow(Math.sin(Math.min(Math.PI / 2, angle + turn)), 2);
    return withinOne(
        between(
            share,
            share.value() - (value - timesOdds(low, 1 / odds)),
            share.value() + (timesOdds(high, odds) - value)),
        share);
  }

  private static double timesOdds(double share, double factor) {
    return share * factor / (1 - share + share * factor);
  }

  private static Estimate withinOne(Estimate wide, Estimate before) {
    return new Estimate(
        wide.value(),
        Math.min(before.low(), Math.max(0, wide.low())),
        Math.max(before.high(), Math.min(1, wide.high())));
  }

  private static Estimate between(Estimate own, double low, double high) {
    return widened(own, own.value() - low, high - own.value());
  }

  /** An estimate whose interval also holds another's. If that has none, there is none. */
  public static Estimate hull(Estimate own, Estimate other) {
    return new Estimate(
        own.value(), Math.min(own.low(), other.low()), Math.max(own.high(), other.high()));
  }

  /** An estimate with a further error on each side, which is independent of its own. */
  public static Estimate widened(Estimate own, double down, double up) {
    double value = own.value();
    return new Estimate(
        value,
        value - Math.hypot(value - own.low(), down),
        value + Math.hypot(own.high() - value, up));
  }
}
