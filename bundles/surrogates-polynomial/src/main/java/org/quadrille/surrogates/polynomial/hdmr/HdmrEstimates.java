package org.quadrille.surrogates.polynomial.hdmr;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.TermIndex;

/**
 * The mean, the variance and the indices of one fit. The variance is that of the components plus
 * that of the residual, so an index is a share of the model's variance and not just of the
 * expansion's.
 *
 * <p>Some rules leave noise in the coefficients that no residual shows. The jackknife over the
 * folds tells how much, and by Quenouille's estimate how far it inflates their squares.
 */
record HdmrEstimates(
    Expansion expansion,
    HdmrFit.Converted whole,
    List<HdmrFit.Converted> folds,
    SurrogateIntervals intervals)
    implements VarianceShares {
  /** What the iteration's tolerance may leave in the mean, in the output's scale. */
  private static final double UNSETTLED = 1e-7;

  static HdmrEstimates of(
      Expansion expansion,
      HdmrFit.Converted whole,
      HdmrFit.Validation validation,
      double confidence) {
    List<HdmrFit.Converted> folds = validation.folds();
    Moment mean =
        Moment.of(whole.coefficients()[0], UNSETTLED)
            .atLeast(jackknife(folds, fit -> fit.coefficients()[0]));
    double variance = Math.max(0, whole.variance() - validation.runs().meanSquaredError());
    return new HdmrEstimates(
        expansion,
        whole,
        folds,
        SurrogateIntervals.of(
            validation.runs(),
            validation.scale(),
            mean,
            Moment.of(variance, bias(whole, folds, HdmrFit.Converted::variance))
                .atLeast(jackknife(folds, HdmrFit.Converted::variance)),
            confidence));
  }

  @Override
  public Estimate variance() {
    return intervals.variance();
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    TermIndex index = new TermIndex(expansion.terms(), expansion.bases().dimension());
    return shares.stream().map(share -> share(index.members(share))).toList();
  }

  @Override
  public Optional<List<Estimate>> shapley() {
    return Optional.of(intervals.shares(expansion.shapley()));
  }

  /** The share of the terms at some positions. */
  Estimate share(int[] members) {
    ToDoubleFunction<HdmrFit.Converted> share =
        fit -> {
          double sum = 0;
          for (int term : members) {
            sum += fit.coefficients()[term + 1] * fit.coefficients()[term + 1];
          }
          return sum / fit.variance();
        };
    Estimate own = intervals.share(expansion.shareOf(members), bias(whole, folds, share));
    double value = Math.min(1, share.applyAsDouble(whole));
    return new Estimate(value, Math.min(value, own.low()), own.high());
  }

  private static double jackknife(
      List<HdmrFit.Converted> folds, ToDoubleFunction<HdmrFit.Converted> statistic) {
    return Folds.jackknifeError(folds.stream().mapToDouble(statistic).toArray());
  }

  private static double bias(
      HdmrFit.Converted whole,
      List<HdmrFit.Converted> folds,
      ToDoubleFunction<HdmrFit.Converted> statistic) {
    double centre = folds.stream().mapToDouble(statistic).average().orElse(Double.NaN);
    return (folds.size() - 1) * Math.abs(centre - statistic.applyAsDouble(whole));
  }
}
