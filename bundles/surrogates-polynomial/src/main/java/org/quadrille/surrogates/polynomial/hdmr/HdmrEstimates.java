package org.quadrille.surrogates.polynomial.hdmr;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.TermIndex;

/**
 * The mean, the variance and the indices of one fit, with intervals by the jackknife over its
 * folds. The variance is that of the components plus that of the residual, so an index is a share
 * of the model's variance and not just of the expansion's.
 */
final class HdmrEstimates implements VarianceShares {
  /** What the iteration's tolerance may leave in an index, or in the mean as a share of the sd. */
  private static final double UNSETTLED = 1e-7;

  private final Expansion expansion;
  private final HdmrFit.Converted whole;
  private final HdmrFit.Validation validation;
  private final TermIndex index;
  private final double critical;
  private final IdentityHashMap<HdmrFit.Converted, Double> variances = new IdentityHashMap<>();

  HdmrEstimates(
      Expansion expansion,
      HdmrFit.Converted whole,
      HdmrFit.Validation validation,
      double confidence) {
    this.expansion = expansion;
    this.whole = whole;
    this.validation = validation;
    index = new TermIndex(expansion.terms(), expansion.bases().dimension());
    critical = CriticalValues.student(confidence, validation.folds().size() - 1);
    Stream.concat(Stream.of(whole), validation.folds().stream())
        .forEach(
            fit -> {
              double[] c = fit.coefficients();
              variances.put(fit, Vectors.dot(c, c, 1, c.length) + fit.misfit());
            });
  }

  Estimate mean() {
    double error = error(fit -> fit.coefficients()[0]) + UNSETTLED * Math.sqrt(varianceOf(whole));
    return Estimate.around(
        expansion.mean(), expansion.scale() * error + 4 * Math.ulp(expansion.mean()));
  }

  @Override
  public Estimate variance() {
    double value = varianceOf(whole);
    double error = error(this::varianceOf) + bias(this::varianceOf) + roundOff() * value;
    double scale = expansion.scale();
    return new Estimate(
        scale * value * scale,
        scale * Math.max(0, value - error) * scale,
        scale * (value + error) * scale);
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    return shares.stream().map(share -> share(index.members(share))).toList();
  }

  /** Any part of what the fit does not explain may belong to these terms' inputs. */
  Estimate share(int[] members) {
    ToDoubleFunction<HdmrFit.Converted> share =
        fit -> {
          double sum = 0;
          for (int term : members) {
            sum += fit.coefficients()[term + 1] * fit.coefficients()[term + 1];
          }
          return sum / varianceOf(fit);
        };
    double value = Math.min(1, share.applyAsDouble(whole));
    double error = error(share) + bias(share) + roundOff();
    double unexplained = validation.error() / varianceOf(whole);
    return new Estimate(
        value, Math.max(0, value - error), Math.min(1, value + error + unexplained));
  }

  private double roundOff() {
    double sd = expansion.scale() * Math.sqrt(varianceOf(whole));
    return UNSETTLED + Math.ulp(expansion.mean()) / sd;
  }

  private double varianceOf(HdmrFit.Converted fit) {
    return Objects.requireNonNull(variances.get(fit));
  }

  private double error(ToDoubleFunction<HdmrFit.Converted> statistic) {
    double[] values = validation.folds().stream().mapToDouble(statistic).toArray();
    double centre = Vectors.sum(values) / values.length;
    double squares = Arrays.stream(values).map(value -> (value - centre) * (value - centre)).sum();
    return critical * Math.sqrt(squares * (values.length - 1) / values.length);
  }

  /** Noise in the coefficients inflates their squares; this is Quenouille's estimate of that. */
  private double bias(ToDoubleFunction<HdmrFit.Converted> statistic) {
    List<HdmrFit.Converted> folds = validation.folds();
    double centre = folds.stream().mapToDouble(statistic).average().orElse(Double.NaN);
    return (folds.size() - 1) * Math.abs(centre - statistic.applyAsDouble(whole));
  }
}
