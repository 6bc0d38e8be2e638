package org.quadrille.numerics.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Intervals for a model's mean, variance and shares of the variance, from those of any surrogate
 * and its out-of-sample errors.
 *
 * <p>To first order a moment is a weighted sum Σwᵢyᵢ of the runs, so with the residuals rᵢ its
 * standard error is √Σ(wᵢrᵢ)²: the infinitesimal jackknife (Efron, "The Jackknife, the Bootstrap
 * and Other Resampling Plans").
 */
public final class SurrogateIntervals {
  /** At 95%, Student's t is then 2. */
  private static final int MOST_FREEDOM = 60;

  /** No interval of a variance or a share is narrower, for round-off. */
  private static final double LEAST_HALF_WIDTH = 1e-5;

  private final OutputScale scale;
  private final double critical;
  private final Estimate mean;
  private final Estimate variance;
  private final double unexplained;

  private SurrogateIntervals(
      OutputScale scale, double critical, Estimate mean, Estimate variance, double unexplained) {
    this.scale = scale;
    this.critical = critical;
    this.mean = mean;
    this.variance = variance;
    this.unexplained = unexplained;
  }

  /**
   * The intervals of one surrogate.
   *
   * @param scale what the runs and the moments have been standardised by; the intervals are not
   */
  public static SurrogateIntervals of(
      OutOfSample runs, OutputScale scale, Moment mean, Moment variance, double confidence) {
    double critical = CriticalValues.student(confidence, MOST_FREEDOM);
    double[] residuals = runs.residuals();
    double[] local = Vectors.times(1.0 / runs.size(), runs.weights());
    double[] onMean = mean.influence().orElse(local);
    double meanHalfWidth =
        Math.hypot(
            halfWidth(runs, Vectors.product(onMean, residuals), confidence),
            critical * mean.error());
    double[] onVariance =
        variance
            .influence()
            .orElseGet(
                () ->
                    Vectors.product(
                        local,
                        Arrays.stream(runs.predictions())
                            .map(y -> 2 * (y - mean.value()))
                            .toArray()));
    double unexplained = runs.meanSquaredError();
    // A run moves the explained part through the fit, and the rest through its residual.
    double[] errors = new double[runs.size()];
    Arrays.setAll(
        errors,
        i -> onVariance[i] * residuals[i] + local[i] * (residuals[i] * residuals[i] - unexplained));
    double halfWidth =
        Math.hypot(
            Math.max(
                halfWidth(runs, errors, confidence),
                2 * Math.sqrt(variance.value()) * meanHalfWidth),
            critical * variance.error());
    return new SurrogateIntervals(
        scale,
        critical,
        Estimate.around(mean.value(), meanHalfWidth),
        Estimate.around(variance.value() + unexplained, halfWidth),
        unexplained);
  }

  /**
   * Half the interval of a sum of one error for each run. When a few runs carry the sum, its spread
   * is itself uncertain, so the degrees of freedom are Satterthwaite's.
   */
  public static double halfWidth(OutOfSample runs, double[] errors, double confidence) {
    double[] sums = runs.byUnit(errors);
    double[] squares = Vectors.product(sums, sums);
    double total = Vectors.sum(squares);
    double fourths = Vectors.dot(squares, squares);
    double freedom = fourths > 0 ? 3 * total * total / fourths : MOST_FREEDOM;
    return CriticalValues.student(
            confidence, Math.min(freedom, Math.min(MOST_FREEDOM, sums.length - 1)))
        * Math.sqrt(total);
  }

  /**
   * How far the surrogate may be from the model at one level of the output, by the residuals near
   * it.
   */
  public static double errorNear(OutOfSample runs, double level, double confidence) {
    double[] residuals = runs.residuals();
    int neighbours = Math.min(residuals.length, Math.max(8, (int) Math.sqrt(residuals.length)));
    double near =
        IntStream.range(0, residuals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(runs.predictions()[i] - level)))
                .limit(neighbours)
                .mapToDouble(i -> residuals[i])
                .reduce(0, Math::hypot)
            / Math.sqrt(neighbours);
    double all = Arrays.stream(residuals).reduce(0, Math::hypot) / Math.sqrt(residuals.length);
    return CriticalValues.student(confidence, Math.min(8, residuals.length))
        / 2
        * Math.max(near, all / 2);
  }

  /** The model's mean. */
  public Estimate mean() {
    return scale.restore(mean);
  }

  /** The model's variance: the surrogate's, and what it does not explain. */
  public Estimate variance() {
    double value = variance.value();
    double relative = Math.max(LEAST_HALF_WIDTH, variance.halfWidth() / value);
    double low =
        Math.max(
            0,
            Math.min(
                value / (1 + relative) - unexplained * Math.max(0, 1 - 4 * unexplained / value),
                value * (1 - relative)));
    double high = value * (1 + relative * (1 + relative));
    double unit = scale.unit();
    return new Estimate(unit * value * unit, unit * low * unit, unit * high * unit);
  }

  /**
   * A share of the model's variance, such as a Sobol' index or a Shapley effect.
   *
   * <p>A share S is a projection, so an error of the fit moves it √(S(1 − S)) times as far as it
   * moves the variance. What the fit does not explain may belong to it wholly, or not at all.
   *
   * @param value the surrogate's own share
   * @param error a standard error that no residual shows
   */
  public Estimate share(double value, double error) {
    double share = Math.max(0, Math.min(1, value));
    double moved = variance.halfWidth() / variance.value() * Math.sqrt(share * (1 - share));
    double halfWidth = Math.max(LEAST_HALF_WIDTH, Math.hypot(moved, critical * error));
    double open = unexplained / variance.value();
    return new Estimate(
        share,
        Math.max(0, share - Math.hypot(halfWidth, open * share)),
        Math.min(1, share + Math.hypot(halfWidth, open * (1 - share))));
  }
}
