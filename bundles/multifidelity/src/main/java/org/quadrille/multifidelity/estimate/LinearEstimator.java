package org.quadrille.multifidelity.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * The best linear unbiased estimator of the mean (Schaden and Ullmann, "On multilevel best linear
 * unbiased estimators"), for models whose runs are nested. It is then a chain of regressions
 * (Anderson, "Maximum likelihood estimates for a multivariate normal distribution when some
 * observations are missing"): the model on all approximations, that fit on the cheaper ones, which
 * have more runs, and so on to a plain average.
 */
public record LinearEstimator(Layout layout, double confidence) {
  /**
   * A run with more leverage decides a coefficient alone, as the only one in which an approximation
   * differs.
   */
  private static final double MOST_LEVERAGE = 0.9;

  /** One link's part in the mean's variance. */
  private record Part(double variance, double freedom) {}

  /** The variance that each link of the chain leaves, from points that all models ran. */
  public static double[] variances(double[][] columns) {
    double[] variances = new double[columns.length];
    double[] target = columns[0];
    for (int model = 0; model < columns.length; model++) {
      LeastSquares fit =
          regression(Arrays.copyOfRange(columns, model + 1, columns.length), target.length);
      double[] residuals = fit.residuals(target);
      double[] unseen = model == 0 ? leftOut(fit, residuals) : residuals;
      variances[model] = Vectors.dot(unseen, unseen) / target.length;
      target = Vectors.minus(target, residuals);
    }
    return variances;
  }

  /** The mean over the runs in which the model works. */
  public OutputEstimate estimate(OutputRuns runs) {
    int models = runs.models();
    // Any fixed value for a failed run leaves an approximation a valid control.
    double[][] controls = runs.standard();
    Arrays.stream(controls).forEach(OutputRuns::filled);
    double[] own =
        Vectors.times(
            (double) runs.count(0) / OutputRuns.finite(runs.values().get(0)).length, controls[0]);
    List<LeastSquares> fits = new ArrayList<>();
    List<double[]> residuals = new ArrayList<>();
    double[] target = own;
    for (int model = 0; model < models - 1; model++) {
      double[][] cheaper = Arrays.copyOfRange(controls, model + 1, models);
      LeastSquares fit = regression(cheaper, target.length);
      double[] coefficients = fit.solve(target);
      fits.add(fit);
      residuals.add(leftOut(fit, fit.residuals(target)));
      target = Vectors.filled(runs.count(model + 1), coefficients[0]);
      for (int k = 0; k < cheaper.length; k++) {
        Vectors.addScaled(target, coefficients[k + 1], cheaper[k], 0, target.length);
      }
    }
    double mean = Vectors.mean(target);
    double[] variances = new double[models];
    double[] deviations = deviations(target);
    variances[models - 1] = Vectors.dot(deviations, deviations) * target.length;
    List<Part> parts = new ArrayList<>(List.of(part(deviations, 1)));
    double failures = 0;
    for (int model = 0; model < models - 1; model++) {
      double[] at = new double[models - model];
      int first = model;
      Arrays.setAll(at, k -> k == 0 ? 1 : Vectors.mean(controls[first + k]));
      double[] left = residuals.get(model);
      parts.add(part(Vectors.product(fits.get(model).influence(at), left), at.length));
      variances[model] = Vectors.dot(left, left) / left.length;
      failures = Math.hypot(failures, runs.failureError(model + 1));
    }

    // What lies beyond all runs of the model may be an approximation's artefact.
    DoubleSummaryStatistics seen = Arrays.stream(own).summaryStatistics();
    double beyond =
        Arrays.stream(target)
                .map(y -> y - Math.max(seen.getMin(), Math.min(seen.getMax(), y)))
                .sum()
            / target.length;
    double halfWidth =
        Math.hypot(
            beyond, Math.hypot(halfWidth(parts), CriticalValues.normal(confidence) * failures));
    return new OutputEstimate(
        runs.scale().restore(Estimate.around(mean, halfWidth + 16 * Math.ulp(1.0))),
        variances,
        runs.scale().unit() * halfWidth(List.of(part(deviations(own), 1))),
        Optional.empty());
  }

  /** The regression on a constant and on the first rows of some columns. */
  static LeastSquares regression(double[][] columns, int rows) {
    return LeastSquares.of(
        Stream.concat(
                Stream.of(Vectors.filled(rows, 1)),
                Arrays.stream(columns).map(column -> Arrays.copyOf(column, rows)))
            .toArray(double[][]::new));
  }

  /** The residual that each run has when it is left out of the fit. */
  private static double[] leftOut(LeastSquares fit, double[] residuals) {
    double[] leverages = fit.leverages();
    return IntStream.range(0, residuals.length)
        .mapToDouble(i -> residuals[i] / (1 - Math.min(MOST_LEVERAGE, leverages[i])))
        .toArray();
  }

  /** Each run's part in the error of an average. */
  private static double[] deviations(double[] values) {
    double mean = Vectors.mean(values);
    return Arrays.stream(values).map(value -> (value - mean) / values.length).toArray();
  }

  /**
   * The design's groups are independent. Where a few of them carry the sum, it has fewer degrees of
   * freedom.
   */
  private Part part(double[] errors, int terms) {
    double[] byGroup = new double[layout.groups()];
    IntStream.range(0, errors.length).forEach(run -> byGroup[layout.groupOf(run)] += errors[run]);
    double[] squares = Vectors.product(byGroup, byGroup);
    double total = Vectors.sum(squares);
    int units = errors.length / layout.runsPerUnit();
    int groups = Math.max(2, Math.min(byGroup.length, units));
    double freedom =
        Math.min(
            Math.min(groups - 1, units - terms),
            total > 0 ? 3 * total * total / Vectors.dot(squares, squares) : 1);
    return new Part(total * groups / (groups - 1), Math.max(1, freedom));
  }

  /**
   * The links' errors are uncorrelated, and the degrees of freedom of their sum are Welch and
   * Satterthwaite's.
   */
  private double halfWidth(List<Part> parts) {
    double variance = parts.stream().mapToDouble(Part::variance).sum();
    double doubt =
        parts.stream()
            .mapToDouble(part -> Math.pow(part.variance / variance, 2) / part.freedom)
            .sum();
    return variance == 0 ? 0 : CriticalValues.student(confidence, 1 / doubt) * Math.sqrt(variance);
  }
}
