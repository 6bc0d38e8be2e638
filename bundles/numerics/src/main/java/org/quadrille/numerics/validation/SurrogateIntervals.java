package org.quadrille.numerics.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
 * and Other Resampling Plans"). The constants were set by measuring coverage, on the standard,
 * literature and rough models of {@code benchmarks}, and are checked on the unseen and the
 * generated ones.
 */
public final class SurrogateIntervals {
  /** At 95%, Student's t is then 2. */
  private static final int MOST_FREEDOM = 60;

  /** Where one run carries the error, the others still show that theirs is smaller. */
  private static final int LEAST_FREEDOM = 3;

  /** A {@link Moment#error()} is itself a rough estimate, and often of a skewed error. */
  private static final int ERROR_FREEDOM = 3;

  /** The variance in tails that no run reached is this many times as doubtful as the mean there. */
  private static final double TAIL = 3;

  /**
   * The standard error of any share, however small, over the share that the fit does not explain.
   */
  private static final double BLIND_SPOT = 1.0 / 8;

  /** No interval of a variance or a share is narrower, for round-off. */
  private static final double LEAST_HALF_WIDTH = 1e-5;

  private final OutputScale scale;
  private final Critical critical;
  private final Estimate mean;
  private final Estimate variance;
  private final Spread spread;

  /**
   * How many standard errors make half an interval, if they are well known and if they are rough.
   */
  private record Critical(double known, double rough) {
    static Critical at(double confidence) {
      return new Critical(
          CriticalValues.student(confidence, MOST_FREEDOM),
          CriticalValues.student(confidence, ERROR_FREEDOM));
    }
  }

  /**
   * What moves the shares, as variances.
   *
   * @param moved half the interval of the variance among the runs
   * @param unexplained the mean squared residual
   * @param open that, and what may lie where no run went; it may belong to any inputs
   */
  private record Spread(double moved, double unexplained, double open) {}

  private SurrogateIntervals(
      OutputScale scale, Critical critical, Estimate mean, Estimate variance, Spread spread) {
    this.scale = scale;
    this.critical = critical;
    this.mean = mean;
    this.variance = variance;
    this.spread = spread;
  }

  /**
   * The intervals of one surrogate.
   *
   * @param scale what the runs and the moments have been standardised by; the intervals are not
   */
  public static SurrogateIntervals of(
      OutOfSample runs, OutputScale scale, Moment mean, Moment variance, double confidence) {

    Critical critical = Critical.at(confidence);
    double[] residuals = runs.residuals();
    double[] local = Vectors.times(1.0 / runs.size(), runs.weights());
    double[] onMean = Vectors.product(mean.influence().orElse(local), residuals);
    double meanHalfWidth =
        Math.hypot(
            halfWidth(runs, onMean, mean.leastError(), confidence), critical.rough * mean.error());

    double unexplained = runs.meanSquaredError();
    double[] onVariance =
        Vectors.product(
            variance
                .influence()
                .orElseGet(
                    () ->
                        Vectors.times(
                            2,
                            Vectors.product(
                                local, Vectors.minus(runs.predictions(), mean.value())))),
            residuals);
    // A run moves the explained part through the fit, and the rest through its residual.
    double[] errors =
        Vectors.plus(
            onVariance,
            1,
            Vectors.product(
                local, Vectors.minus(Vectors.product(residuals, residuals), unexplained)));
    // An error e where the output deviates by y moves the variance by 2ye.
    double[] deviations = Vectors.minus(runs.values(), mean.value());
    double deviation =
        Math.max(
            Math.sqrt(variance.value()),
            Vectors.norm(Vectors.product(onMean, deviations))
                / (Vectors.norm(onMean) + Double.MIN_NORMAL));
    double moved =
        Math.hypot(
            Math.max(
                halfWidth(runs, errors, variance.leastError(), confidence),
                2 * deviation * meanHalfWidth),
            critical.rough * variance.error());

    double beyond = beyondRuns(runs, variance.value());
    // A fit loses about half of its digits out there.
    double lost =
        Math.pow(unexplained / Math.max(unexplained, variance.value() + Double.MIN_NORMAL), 0.25);
    double tail = critical.known * lost * beyond * variance.value();
    double farthest = Arrays.stream(deviations).map(Math::abs).max().orElseThrow();
    double bias = critical.known * Vectors.sum(onVariance);
    return new SurrogateIntervals(
        scale,
        critical,
        Estimate.around(
            mean.value(), Math.hypot(meanHalfWidth, tail / (2 * farthest + Double.MIN_NORMAL))),
        Estimate.around(
            variance.value() + unexplained, Math.hypot(moved, Math.hypot(TAIL * tail, bias))),
        // A little variance beyond the runs' is luck, and moves no share. Much of it is a peak.
        new Spread(Math.hypot(moved, beyond * TAIL * tail), unexplained, unexplained));
  }

  /**
   * The share of a fit's variance that the runs lack. It lies where no residual can show an error.
   */
  private static double beyondRuns(OutOfSample runs, double variance) {
    double[] deviations = Vectors.minus(runs.values(), runs.mean(runs.values()));
    double beyond = variance - runs.mean(Vectors.product(deviations, deviations));
    return beyond > 0 ? beyond / variance : 0;
  }

  /** The same for a model that may have so much more variance where no run went. */
  public SurrogateIntervals hiding(double unseen) {
    return new SurrogateIntervals(
        scale,
        critical,
        mean,
        Estimate.around(variance.value(), Math.hypot(variance.halfWidth(), unseen)),
        new Spread(spread.moved, spread.unexplained, spread.open + unseen));
  }

  /**
   * Half the interval of a sum of one error for each run. When a few runs carry the sum, its spread
   * is itself uncertain, so the degrees of freedom are Satterthwaite's.
   *
   * @param least the least standard error
   */
  public static double halfWidth(
      OutOfSample runs, double[] errors, double least, double confidence) {
    double[] sums = runs.byUnit(errors);
    double largest = Arrays.stream(sums).map(Math::abs).max().orElse(0) + Double.MIN_NORMAL;
    double[] squares = Arrays.stream(sums).map(sum -> (sum / largest) * (sum / largest)).toArray();
    double total = Vectors.sum(squares);
    double freedom =
        total > 0
            ? Math.max(LEAST_FREEDOM, total * total / Vectors.dot(squares, squares))
            : MOST_FREEDOM;
    return CriticalValues.student(
            confidence, Math.min(freedom, Math.min(MOST_FREEDOM, sums.length - 1)))
        * Math.max(least, largest * Math.sqrt(total));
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

  /** The mean squared residual, on the standardised scale. */
  public double unexplained() {
    return spread.unexplained;
  }

  /** The model's mean. */
  public Estimate mean() {
    return scale.restore(mean);
  }

  /**
   * The model's variance: the surrogate's, and what it does not explain. A close fit may already
   * hold the latter, and an error is likelier to be too low than too high.
   */
  public Estimate variance() {
    double value = variance.value();
    double relative = Math.max(LEAST_HALF_WIDTH, variance.halfWidth() / value);
    double held = spread.unexplained * Math.max(0, 1 - 4 * spread.unexplained / value);
    double low = Math.max(0, Math.min(value / (1 + relative) - held, value * (1 - relative)));
    double high = value * (1 + relative * (1 + relative));
    double unit = scale.unit();
    return new Estimate(unit * value * unit, unit * low * unit, unit * high * unit);
  }

  /** {@link #share} for each of some shares that the surrogate gives exactly. */
  public List<Estimate> shares(double[] values) {
    return Arrays.stream(values).mapToObj(value -> share(value, 0)).toList();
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
    double fitted =
        Math.hypot(
                spread.moved * Math.sqrt(share * (1 - share)),
                critical.known * BLIND_SPOT * spread.unexplained)
            / variance.value();
    double halfWidth = Math.max(LEAST_HALF_WIDTH, Math.hypot(fitted, critical.rough * error));
    double open = spread.open / variance.value();

    return new Estimate(
        share,
        Math.max(0, share - Math.hypot(halfWidth, open * share)),
        Math.min(1, share + Math.hypot(halfWidth, open * (1 - share))));
  }
}
