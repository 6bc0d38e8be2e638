package org.quadrille.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;

/** How one method at one budget does on one target, seed by seed. */
final class Tally {
  private final Targets.Target target;
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final DoubleStream.Builder halfWidths = DoubleStream.builder();
  private final int[] covered;
  private int answers;
  private boolean anyInterval;

  Tally(Targets.Target target) {
    this.target = target;
    this.covered = new int[target.truth().size()];
  }

  /** Takes in one seed's estimates of the quantity's keys. */
  void add(List<Estimate> found) {
    double largest = 0;
    double widest = 0;
    for (int key = 0; key < covered.length; key++) {
      Estimate estimate = found.get(key);
      Estimate truth = target.truth().get(key);
      double error = (estimate.value() - truth.value()) / target.unit(key);
      largest = Math.abs(error) > Math.abs(largest) ? error : largest;
      widest = Math.max(widest, estimate.halfWidth() / target.unit(key));
      // A reference's own error must not count against an interval.
      boolean meets =
          estimate.covers(truth.value())
              || (estimate.low() <= truth.high() && truth.low() <= estimate.high());
      covered[key] += meets ? 1 : 0;
      anyInterval |= estimate.halfWidth() > 0 || (estimate.hasInterval() && covered.length == 1);
    }
    answers++;
    errors.add(largest);
    halfWidths.add(widest);
  }

  /** The seeds that gave an answer. */
  int answers() {
    return answers;
  }

  /**
   * A row of the comparison with its errors and coverage added. What is undefined is NaN. For a
   * quantity of several numbers, a seed's error and half-width are the largest among them. Nothing
   * can be added after it.
   */
  Data summarised(Data row) {
    double[] all = errors.build().toArray();
    double largest = Arrays.stream(all).map(Math::abs).max().orElse(Double.NaN);
    double meanSquare =
        Arrays.stream(all)
            .map(error -> largest == 0 ? 0 : Math.pow(error / largest, 2))
            .average()
            .orElse(Double.NaN);
    double seeds = anyInterval ? answers : Double.NaN;
    return row.with("seeds", answers)
        .with("truth", covered.length == 1 ? target.truth().get(0).value() : Double.NaN)
        .with("relative", target.relative())
        .with("error", largest * Math.sqrt(meanSquare))
        .with("median_error", median(Arrays.stream(all).map(Math::abs)))
        .with("worst_error", largest)
        .with(
            "bias",
            covered.length == 1 ? Arrays.stream(all).average().orElse(Double.NaN) : Double.NaN)
        .with(
            "gain", Double.NaN) // It keeps its place among the columns until all methods have run.
        .with("half_width", median(halfWidths.build().filter(Double::isFinite)))
        .with("coverage", Arrays.stream(covered).average().orElseThrow() / seeds)
        .with("worst_coverage", Arrays.stream(covered).min().orElseThrow() / seeds);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
  }
}
