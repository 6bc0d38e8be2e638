package org.quadrille.surrogates.polynomial.chaos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.method.VarianceShares.Share;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.TermIndex;
import org.quadrille.surrogates.polynomial.fit.ExtrapolationError;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The variance and the Sobol' indices of a fit, with intervals for the model's own.
 *
 * <p>The variance that the fit does not explain is split as far as the fit expects to have missed
 * terms. The rest may be noise or may be roughness of any input, and the intervals allow for both.
 */
final class ChaosShares implements VarianceShares {
  /** No interval is narrower, for round-off and for the terms that were not written out. */
  private static final double LEAST_HALF_WIDTH = 1e-5;

  /** Nearer an exact fit, the expected unseen variance is round-off. */
  private static final double NEARLY_EXACT = 1e-4;

  /** The standard error that an index has beyond the jackknife's, per unexplained share. */
  private static final double BLIND_SPOT = 1.0 / 8;

  private static final double NEGLIGIBLE = 1e-12;
  private static final int BATCH = 256;

  private final Runs runs;
  private final Fit fit;
  private final double scale;
  private final Confidence confidence;
  private final double explained;
  private final double unexplained;

  /** Half an interval for the variance that may hide at the ends of the inputs' ranges. */
  private final double hidden;

  ChaosShares(Runs runs, Fit fit, double scale, Confidence confidence) {
    this.runs = runs;
    this.fit = fit;
    this.scale = scale;
    this.confidence = confidence;
    this.explained = fit.expansion().variance();
    this.hidden = confidence.factor() * ExtrapolationError.of(fit).variance();
    this.unexplained = fit.meanSquaredError();
  }

  @Override
  public Estimate variance() {
    double[] residuals = fit.residuals();
    // A run moves the explained part through the coefficients, and the rest through its residual.
    double[] errors = fit.onVariance();
    Arrays.setAll(
        errors,
        i ->
            (errors[i] + residuals[i] / errors.length) * residuals[i]
                - unexplained / errors.length);
    double[] ones = new double[errors.length];
    Arrays.fill(ones, 1);
    double value = explained + unexplained;
    double halfWidth =
        Math.max(
            Math.hypot(confidence.halfWidth(runs, errors, ones), hidden), LEAST_HALF_WIDTH * value);
    double relative = halfWidth / value;
    double low = value / (1 + relative) - unexplained * Math.max(0, 1 - unexplained / value * 4);
    low = Math.max(0, Math.min(low, value - halfWidth));
    double high = value * (1 + relative * (1 + relative));
    return new Estimate(scale * value * scale, scale * low * scale, scale * high * scale);
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    Expansion expansion = fit.expansion();
    TermIndex index = new TermIndex(expansion.terms(), runs.dimension());
    double[] unseen = unseen(shares);
    double[] onVariance = fit.onVariance();
    List<Estimate> estimates = new ArrayList<>();
    for (int first = 0; first < shares.size(); first += BATCH) {
      int[][] members =
          shares.subList(first, Math.min(shares.size(), first + BATCH)).stream()
              .map(index::members)
              .toArray(int[][]::new);
      double[] values = Arrays.stream(members).mapToDouble(expansion::shareOf).toArray();
      int[][] telling =
          IntStream.range(0, members.length)
              .filter(s -> values[s] > NEGLIGIBLE)
              .mapToObj(s -> members[s])
              .toArray(int[][]::new);
      double[][] onSquares = fit.influence().onSquares(expansion, telling);
      int next = 0;
      for (int s = 0; s < members.length; s++) {
        double jackknife =
            values[s] > NEGLIGIBLE ? jackknife(values[s], onSquares[next++], onVariance) : 0;
        estimates.add(estimate(values[s], jackknife, unseen[first + s], unseen[shares.size()]));
      }
    }
    return estimates;
  }

  @Override
  public Optional<List<Estimate>> shapley() {
    double error = (variance().high() - variance().value()) / variance().value();
    return Optional.of(
        Arrays.stream(fit.expansion().shapley())
            .mapToObj(share -> estimate(share, error * Math.sqrt(share * (1 - share)), 0, 0))
            .toList());
  }

  private double jackknife(double share, double[] onSquares, double[] onVariance) {
    Vectors.addScaled(onSquares, -share, onVariance);
    return confidence.halfWidth(runs, onSquares, fit.residuals()) / explained;
  }

  private Estimate estimate(double share, double jackknife, double unseen, double allUnseen) {
    double accounted = explained + allUnseen;
    double value = accounted > 0 ? Math.min(1, (share * explained + unseen) / accounted) : 0;
    double blind =
        (confidence.factor() * BLIND_SPOT * unexplained + 2 * hidden * value * (1 - value))
            / Math.max(explained, NEGLIGIBLE);
    double halfWidth = Math.max(Math.hypot(jackknife, blind), LEAST_HALF_WIDTH);
    double ownerless = Math.max(0, unexplained - allUnseen) / (explained + unexplained);
    return new Estimate(
        value,
        Math.max(0, value - Math.hypot(halfWidth, ownerless * value)),
        Math.min(1, value + Math.hypot(halfWidth, ownerless * (1 - value))));
  }

  /** What the fit expects to have missed, scaled down to what the residuals show. */
  private double[] unseen(List<Share> shares) {
    if (unexplained <= NEARLY_EXACT * explained) {
      return new double[shares.size() + 1];
    }
    double[] unseen = fit.influence().unseen(shares);
    double all = unseen[shares.size()];
    double trust = all > 0 ? Math.min(1, unexplained / all) : 0;
    Arrays.setAll(unseen, s -> trust > 0 ? trust * Math.max(0, Math.min(all, unseen[s])) : 0);
    return unseen;
  }
}
