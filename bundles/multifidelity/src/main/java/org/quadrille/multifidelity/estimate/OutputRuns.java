package org.quadrille.multifidelity.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.numerics.validation.OutputScale;

/**
 * One output of all models, the study's own first. Each model has run the points of the one before
 * it, and perhaps more.
 *
 * @param values for each model; NaN where a run failed
 * @param scale that of the study's own model, in whose unit all errors are counted
 */
public record OutputRuns(List<double[]> values, OutputScale scale) {
  /** A regression on the approximations needs this many runs more than it has terms. */
  static final int SPARE_RUNS = 2;

  /**
   * In the tail where an approximation fails, the model lies about this many standard deviations
   * from its mean.
   */
  private static final double FAILED_DEVIATION = 2;

  /** The runs, unless the model's are too few or all the same. */
  public static Optional<OutputRuns> of(List<double[]> values) {
    double[] worked = finite(values.get(0));
    return worked.length < values.size() + SPARE_RUNS
            || Arrays.stream(worked).allMatch(y -> y == worked[0])
        ? Optional.empty()
        : Optional.of(new OutputRuns(values, OutputScale.of(worked)));
  }

  /**
   * A column for each model, at up to so many points that they all ran. They are standardised, with
   * 0 for a failed run.
   */
  public double[][] shared(int most) {
    int rows = Math.min(most, count(0));
    return IntStream.range(0, models())
        .mapToObj(model -> filled(standard(model, rows)))
        .toArray(double[][]::new);
  }

  /**
   * The rows of {@link #shared} in which no run failed. An approximation that mostly fails does not
   * count.
   */
  int[] completeRows(int most) {
    int rows = Math.min(most, count(0));
    return worked(
        rows,
        values.stream()
            .filter(own -> 2 * worked(rows, own).length > rows)
            .toArray(double[][]::new));
  }

  /** Those of the first rows in which every column has a number. */
  public static int[] worked(int rows, double[]... columns) {
    return IntStream.range(0, rows)
        .filter(row -> Arrays.stream(columns).noneMatch(own -> Double.isNaN(own[row])))
        .toArray();
  }

  int models() {
    return values.size();
  }

  int count(int model) {
    return values.get(model).length;
  }

  /** A new column for each model, with all its runs. */
  double[][] standard() {
    return IntStream.range(0, models())
        .mapToObj(model -> standard(model, count(model)))
        .toArray(double[][]::new);
  }

  /**
   * A model's first runs, less its average at the points that all models ran, in the output's unit.
   */
  private double[] standard(int model, int rows) {
    double[] own = values.get(model);
    double[] shared = finite(Arrays.copyOf(own, count(0)));
    double offset = shared.length == 0 ? 0 : OutputScale.of(shared).offset();
    return new OutputScale(offset, scale.unit()).standardise(Arrays.copyOf(own, rows));
  }

  /**
   * The standard error that failed runs of an approximation add, in standard deviations of what
   * stands in for them. They may lie where the model is extreme, and few of its own runs, or none,
   * are there to tell.
   */
  double failureError(int model) {
    double share =
        (double) Arrays.stream(values.get(model)).filter(Double::isNaN).count() / count(model);
    return FAILED_DEVIATION * Math.sqrt(share * Math.min(share, 1.0 / count(0)));
  }

  /** Puts 0 for each NaN, in place. */
  static double[] filled(double[] standard) {
    Arrays.setAll(standard, i -> Double.isNaN(standard[i]) ? 0 : standard[i]);
    return standard;
  }

  static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }
}
