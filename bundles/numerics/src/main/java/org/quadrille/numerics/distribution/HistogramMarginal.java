package org.quadrille.numerics.distribution;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;

/**
 * Even within each bin, and exponential past the outer edges.
 *
 * @param below the probability under each edge
 * @param above the probability over each edge
 */
record HistogramMarginal(
    double[] edges, double[] below, double[] above, double lowScale, double highScale)
    implements Marginal {
  /** A tail goes on as it fell over the last bins that hold this many times its own weight. */
  private static final double TAIL_BASE = 12;

  static HistogramMarginal of(Distribution.Histogram histogram) {
    double[] edges = histogram.edges().stream().mapToDouble(edge -> edge).toArray();
    double[] weights = histogram.weights().stream().mapToDouble(weight -> weight).toArray();
    double total = Arrays.stream(weights).sum();
    int last = edges.length - 1;
    double[] below = new double[edges.length];
    double[] above = new double[edges.length];
    for (int i = 0; i <= last; i++) {
      below[i] = (i == 0 ? 0 : below[i - 1]) + weights[i] / total;
      above[last - i] = (i == 0 ? 0 : above[last - i + 1]) + weights[last - i + 1] / total;
    }
    int low = first(last, i -> below[i] >= TAIL_BASE * below[0]);
    int high = last - first(last, i -> above[last - i] >= TAIL_BASE * above[last]);
    return new HistogramMarginal(
        edges,
        below,
        above,
        (edges[low] - edges[0]) / StrictMath.log(below[low] / below[0]),
        (edges[last] - edges[high]) / StrictMath.log(above[high] / above[last]));
  }

  private static int first(int last, IntPredicate test) {
    return IntStream.range(0, last).filter(test).findFirst().orElse(last);
  }

  @Override
  public double quantile(double u) {
    int last = edges.length - 1;
    if (u < below[0]) {
      return edges[0] + lowScale * StrictMath.log(u / below[0]);
    } else if (u >= Math.min(1, below[last])) {
      return pastLastEdge(Math.min(above[last], 1 - u));
    }
    int bin = placeOf(below, u);
    return edges[bin]
        + (edges[bin + 1] - edges[bin]) * (u - below[bin]) / (below[bin + 1] - below[bin]);
  }

  @Override
  public double upperQuantile(double q) {
    return q <= above[edges.length - 1] ? pastLastEdge(q) : quantile(1 - q);
  }

  private double pastLastEdge(double q) {
    int last = edges.length - 1;
    return above[last] > 0
        ? edges[last] + highScale * StrictMath.log(above[last] / q)
        : edges[first(last, i -> above[i] == 0)];
  }

  @Override
  public double cdf(double x) {
    int bin = placeOf(edges, x);
    if (bin < 0) {
      return below[0] > 0 ? below[0] * StrictMath.exp((x - edges[0]) / lowScale) : 0;
    }
    return bin == edges.length - 1 ? 1 - survival(x) : below[bin] + density(x) * (x - edges[bin]);
  }

  @Override
  public double survival(double x) {
    int last = edges.length - 1;
    if (x < edges[last]) {
      return 1 - cdf(x);
    }
    return above[last] > 0 ? above[last] * StrictMath.exp((edges[last] - x) / highScale) : 0;
  }

  @Override
  public double density(double x) {
    int last = edges.length - 1;
    if (x < edges[0] || x > edges[last]) {
      double tail = x < edges[0] ? cdf(x) : survival(x);
      return tail > 0 ? tail / (x < edges[0] ? lowScale : highScale) : 0;
    }
    int bin = Math.min(last - 1, placeOf(edges, x));
    return (below[bin + 1] - below[bin]) / (edges[bin + 1] - edges[bin]);
  }

  @Override
  public double[] kinks() {
    return Arrays.stream(edges).filter(x -> x > low() && x < high()).toArray();
  }

  /** The last place whose value is x or less, or -1. */
  private static int placeOf(double[] sorted, double x) {
    int at = Arrays.binarySearch(sorted, Math.nextUp(x));
    at = at < 0 ? -at - 2 : at;
    while (at >= 0 && sorted[at] > x) {
      at--;
    }
    return at;
  }
}
