package org.quadrille.multifidelity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/**
 * How many runs each model gets. The models are in falling order of cost, and each runs all the
 * points of the one before it. The estimator's variance is then Σ vₖ/Nₖ, which is least at Nₖ ∝
 * √(vₖ/cₖ) (Peherstorfer, Willcox and Gunzburger, "Optimal model management for multifidelity Monte
 * Carlo estimation").
 *
 * @param variances what each model's runs must average out, vₖ
 */
record Allocation(double[] variances, double[] costs) {
  /** Keeps a model whose part is exact from getting no rate at all. */
  private static final double LEAST_VARIANCE = 1e-40;

  private static final int BISECTIONS = 200;

  /** The variance times the budget, at the best allocation. */
  double efficiency() {
    double[] rates = rates();
    return Vectors.dot(rates, costs)
        * IntStream.range(0, costs.length).mapToDouble(k -> variances[k] / rates[k]).sum();
  }

  /**
   * The counts that spend as much of a budget as they can.
   *
   * @param least for each model, in rising order; the budget must pay for them
   * @param most for each model, in rising order
   * @param unit the counts are multiples of it, as the bounds are
   */
  int[] counts(double budget, int[] least, int[] most, int unit) {
    double[] rates = rates();
    int[] counts = least;
    double low = -BISECTIONS;
    double high = BISECTIONS;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      int[] tried = new int[costs.length];
      Arrays.setAll(
          tried,
          k ->
              Math.max(
                  least[k],
                  (int) Math.min(most[k], StrictMath.exp(middle) * rates[k]) / unit * unit));
      if (cost(tried) <= budget) {
        counts = tried;
        low = middle;
      } else {
        high = middle;
      }
    }
    // What rounding leaves goes to the cheapest model.
    int last = counts.length - 1;
    int[] filled = counts.clone();
    filled[last] +=
        (int)
                Math.max(
                    0, Math.min(most[last] - counts[last], (budget - cost(counts)) / costs[last]))
            / unit
            * unit;
    return filled;
  }

  double cost(int[] counts) {
    return IntStream.range(0, costs.length).mapToDouble(k -> costs[k] * counts[k]).sum();
  }

  /** √(v/c), with neighbours pooled wherever a cheaper model would get fewer runs. */
  private double[] rates() {
    double[] rates = new double[costs.length];
    for (int end = 0; end < rates.length; end++) {
      double variance = LEAST_VARIANCE;
      double cost = 0;
      int start = end + 1;
      do {
        start--;
        variance += variances[start];
        cost += costs[start];
      } while (start > 0
          && (rates[start - 1] > Math.sqrt(variance / cost)
              || (start < end && rates[start - 1] == rates[start])));
      Arrays.fill(rates, start, end + 1, Math.sqrt(variance / cost));
    }
    return rates;
  }
}
