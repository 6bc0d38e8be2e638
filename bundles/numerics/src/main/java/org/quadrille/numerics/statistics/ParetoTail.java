package org.quadrille.numerics.statistics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/**
 * The generalised Pareto distribution of a sample's largest values, by Zhang and Stephens, "A new
 * and efficient estimation method for the generalized Pareto distribution".
 *
 * @param shape the variance is infinite from 1/2 on, and the mean from 1 on
 * @param start the value from which it holds
 * @param count how many values lie beyond that
 */
public record ParetoTail(double shape, double scale, double start, int count) {
  /**
   * The fit to the last of some sorted values; nothing if a quarter of them equal the one before.
   */
  public static Optional<ParetoTail> of(double[] sorted, int count) {
    double start = sorted[sorted.length - count - 1];
    double[] excess =
        Arrays.stream(sorted, sorted.length - count, sorted.length).map(x -> x - start).toArray();
    double quartile = excess[Math.max(0, (int) (count / 4.0 + 0.5) - 1)];
    if (!(quartile > 0)) {
      return Optional.empty();
    }
    int grid = 20 + (int) Math.sqrt(count);
    double[] rates =
        IntStream.rangeClosed(1, grid)
            .mapToDouble(
                j -> 1 / excess[count - 1] + (1 - Math.sqrt(grid / (j - 0.5))) / (3 * quartile))
            .toArray();
    double[] likelihoods =
        Arrays.stream(rates)
            .map(
                rate -> {
                  double shape = shape(excess, rate);
                  return count * (Math.log(-rate / shape) - shape - 1);
                })
            .toArray();
    double best = Arrays.stream(likelihoods).filter(Double::isFinite).max().orElse(0);
    double[] weights =
        Arrays.stream(likelihoods)
            .map(own -> Double.isFinite(own) ? Math.exp(own - best) : 0)
            .toArray();
    double rate = Vectors.dot(weights, rates) / Vectors.sum(weights);
    double shape = shape(excess, rate);
    return Optional.of(new ParetoTail(shape, -shape / rate, start, count))
        .filter(tail -> tail.scale > 0);
  }

  /** The standard error of the shape. */
  public double error() {
    return (1 + Math.max(0, shape)) / Math.sqrt(count);
  }

  /** The scale of the excess over a larger value. */
  public double scaleAt(double value) {
    return scale + shape * (value - start);
  }

  private static double shape(double[] excess, double rate) {
    double sum = 0;
    for (double x : excess) {
      sum += Math.log1p(-rate * x);
    }
    return sum / excess.length;
  }
}
