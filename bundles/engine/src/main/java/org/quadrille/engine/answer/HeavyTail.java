package org.quadrille.engine.answer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.tails.Tails;
import org.quadrille.numerics.statistics.ParetoTail;

/**
 * An output whose largest or smallest runs fall off as a power, so that what lies beyond them
 * matters. No residual shows that part, and a surrogate that is bounded leaves it out.
 *
 * @param side 1 for the upper tail, and -1 for the lower
 * @param farthest the last run on that side, times the side
 * @param certain whether the runs speak clearly for an infinite variance
 */
public record HeavyTail(ParetoTail tail, double side, double farthest, int runs, boolean certain)
    implements Correction {
  private static final int LEAST_RUNS = 12;
  private static final int MOST_RUNS = 1 << 15;

  /** A tail of a smaller shape adds little beyond the runs. */
  private static final double LEAST_SHAPE = 0.2;

  private static final double INFINITE_VARIANCE = 0.5;

  /** A surrogate that levels off beyond the runs still has this shape among them, at a pole. */
  private static final double STEEP = 0.45;

  /** A surrogate whose own far tail has a smaller shape is bounded there. */
  private static final double BOUNDED = -0.25;

  /**
   * The heavier tail of some runs, if it is heavy.
   *
   * @param shapes for a side, the shape of a close surrogate's tail
   */
  public static Optional<HeavyTail> of(
      double[] values, Optional<DoubleFunction<Tails.Shape>> shapes) {
    if (values.length < LEAST_RUNS) {
      return Optional.empty();
    }
    double[] sorted = Arrays.copyOf(values, Math.min(values.length, MOST_RUNS));
    Arrays.sort(sorted);
    int size = sorted.length;
    double side = sorted[size - 1] - sorted[size / 2] >= sorted[size / 2] - sorted[0] ? 1 : -1;
    double[] rising =
        side > 0
            ? sorted
            : IntStream.range(0, size).mapToDouble(i -> -sorted[size - 1 - i]).toArray();
    double slope = slope(rising);
    if (!(slope > LEAST_SHAPE)) {
      return Optional.empty();
    }
    Optional<ParetoTail> tail =
        ParetoTail.of(rising, (int) Math.min(Math.max(6, size / 5.0), 3 * Math.sqrt(size)));
    if (tail.isEmpty() || !(tail.get().shape() > LEAST_SHAPE)) {
      return Optional.empty();
    }
    Tails.Shape fitted =
        shapes.map(own -> own.apply(side)).orElse(new Tails.Shape(Double.NaN, Double.NaN));
    double far = fitted.far();
    // Such as a product of lognormal inputs, which the surrogate follows to the end.
    if (far > BOUNDED && far < INFINITE_VARIANCE) {
      return Optional.empty();
    }
    // A few runs often look steeper than the many draws of a surrogate that fits them.
    if (far <= BOUNDED && fitted.last() < STEEP) {
      return Optional.empty();
    }
    // Without a close surrogate, nothing else rules out that product.
    double least = tail.get().shape() - (Double.isNaN(far) ? tail.get().error() : 0);
    boolean certain =
        far >= INFINITE_VARIANCE
            || fitted.last() > INFINITE_VARIANCE
            || (slope > INFINITE_VARIANCE && least > INFINITE_VARIANCE);
    double farthest = Arrays.stream(values).map(y -> side * y).max().orElseThrow();
    return Optional.of(new HeavyTail(tail.get(), side, farthest, values.length, certain));
  }

  /**
   * Hill's estimate of the shape from the very last runs, less their largest gap. It is small where
   * the output levels off, as at a resonance, and where it only jumps.
   */
  private static double slope(double[] rising) {
    int size = rising.length;
    int count = (int) Math.max(4, Math.sqrt(size) / 2);
    double median = rising[size / 2];
    DoubleSummaryStatistics gaps =
        IntStream.rangeClosed(1, count)
            .mapToDouble(
                i -> i * Math.log((rising[size - i] - median) / (rising[size - i - 1] - median)))
            .summaryStatistics();
    // Of n exponential gaps, the largest has the mean ln n + 0.58.
    return (gaps.getSum() - gaps.getMax()) / (count - Math.log(count) - 0.58);
  }

  /** Adds what may lie beyond the last run, which has the probability 1/n or so. */
  @Override
  public void apply(OutputDraft draft) {
    if (certain) {
      draft.warn(
          "heavy-tail",
          "the "
              + (side > 0 ? "largest" : "smallest")
              + " runs follow a power law, as near a pole, so the variance may be infinite and the mean may lie far "
              + (side > 0 ? "above" : "below")
              + " what the runs show. The indices then mean little; rely on the quantiles, or analyse the output's logarithm");
    }
    double lost = certain ? Double.NaN : lostVariance(draft.result().mean().value());
    Widening ofShares = new Widening(0, 1 + lost / draft.result().variance().value());
    draft.change(
        (quantity, estimate) ->
            switch (quantity.kind()) {
              case MEAN -> widenedMean(estimate);
              case VARIANCE ->
                  certain
                      ? Estimate.withoutInterval(estimate.value())
                      : new Estimate(estimate.value(), estimate.low(), estimate.high() + lost);
              case INPUT_SHARE, JOINT_SHARE ->
                  certain ? Widening.unknown(estimate) : ofShares.share(estimate);
              case QUANTILE, EXCEEDANCE -> estimate;
            });
  }

  private Estimate widenedMean(Estimate mean) {
    double reach = (certain ? 2 : 1) * excess() / runs;
    return Double.isNaN(reach)
        ? Estimate.withoutInterval(mean.value())
        : new Estimate(
            mean.value(),
            mean.low() - (side < 0 ? reach : 0),
            mean.high() + (side > 0 ? reach : 0));
  }

  private double shape() {
    return certain ? tail.shape() + tail.error() : Math.min(tail.shape(), 0.45);
  }

  /** How far beyond the last run a further one lies, on average. */
  private double excess() {
    return shape() < 1 ? tail.scaleAt(farthest) / (1 - shape()) : Double.NaN;
  }

  private double lostVariance(double mean) {
    return 2
        * excess()
        * (farthest - side * mean + tail.scaleAt(farthest) / (1 - 2 * shape()))
        / runs;
  }
}
