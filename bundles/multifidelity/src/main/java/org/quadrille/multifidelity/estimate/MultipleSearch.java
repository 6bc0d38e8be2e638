package org.quadrille.multifidelity.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Finds the multiples of cheaper models that leave the simplest difference from a target: the one
 * that a surrogate predicts best out of sample. Least squares would minimise the difference's size
 * instead, and so leave in it a part of all that is hard to fit.
 */
final class MultipleSearch {
  /** The multiples are found on no more runs than these. */
  static final int MOST_RUNS = 128;

  private final Fitter fitter;
  private final List<Problem> problems;
  private final List<Candidate> best = new ArrayList<>();

  /** A target and the cheaper models, at the same first points. */
  record Problem(double[] target, double[][] controls) {
    /** The target less the multiples; NaN where one of the runs that it needs has failed. */
    double[] difference(double[] multiples) {
      return Vectors.minus(target, combination(controls, multiples, target.length));
    }

    /** The multiples by least squares beside a trend, over the rows in which nothing failed. */
    double[] slopes(double[]... trend) {
      double[][] columns = Stream.of(controls, trend).flatMap(Stream::of).toArray(double[][]::new);
      int[] rows =
          Arrays.stream(OutputRuns.worked(target.length, columns))
              .filter(row -> !Double.isNaN(target[row]))
              .toArray();
      if (rows.length <= columns.length + 1) {
        return new double[controls.length];
      }
      LeastSquares fit = LinearEstimator.regression(Matrices.pick(columns, rows), rows.length);
      return Arrays.copyOfRange(fit.solve(Vectors.pick(target, rows)), 1, 1 + controls.length);
    }

    Problem first(int rows) {
      return new Problem(Arrays.copyOf(target, rows), controls);
    }
  }

  /** Some multiples, with the fit of the difference that they leave. */
  record Candidate(double[] multiples, Fit fit) {}

  private MultipleSearch(Fitter fitter, List<Problem> problems) {
    this.fitter = fitter;
    this.problems = problems;
  }

  /**
   * The best multiples for each problem.
   *
   * @param isThorough whether to try more than least squares, with and without a trend, and the
   *     first model as it is
   */
  static List<Candidate> of(Fitter fitter, List<Problem> problems, boolean isThorough) {
    int rows = problems.get(0).target.length;
    int searched = Math.min(rows, MOST_RUNS * fitter.unit());
    MultipleSearch search =
        new MultipleSearch(
            fitter.quick(), problems.stream().map(problem -> problem.first(searched)).toList());
    search.search(isThorough);
    if (searched == rows && search.fitter.plan().equals(fitter.plan())) {
      return search.best;
    }
    MultipleSearch whole = new MultipleSearch(fitter, problems);
    whole.attempt(k -> search.best.get(k).multiples);
    return whole.best;
  }

  /**
   * Σ multiple × model. A model with the multiple 0 is not read, and may have fewer runs or failed
   * ones.
   */
  static double[] combination(double[][] controls, double[] multiples, int rows) {
    double[] sum = new double[rows];
    for (int k = 0; k < multiples.length; k++) {
      if (multiples[k] != 0) {
        Vectors.addScaled(sum, multiples[k], controls[k], 0, rows);
      }
    }
    return sum;
  }

  private void search(boolean isThorough) {
    int models = problems.get(0).controls.length;
    int rows = problems.get(0).target.length;
    attempt(k -> problems.get(k).slopes());
    double[][] trend = fitter.trend(rows, models);
    if (trend.length > 0) {
      attempt(k -> problems.get(k).slopes(trend));
    }
    // A coarser mesh or a simpler model is often the same but for a smooth term.
    for (int model = 0; model < (isThorough ? models : 1); model++) {
      double[] alone = new double[models];
      alone[model] = 1;
      attempt(k -> alone);
    }
    if (!isThorough) {
      return;
    }
    // What a fit leaves of the difference is regressed on what it leaves of each model (Robinson,
    // "Root-N-consistent semiparametric regression").
    List<Fit> fits =
        fitter.fit(
            problems.stream()
                .flatMap(problem -> Arrays.stream(problem.controls))
                .map(control -> Arrays.copyOf(control, rows))
                .toList());
    double[][] left = fits.stream().map(Fit::residuals).toArray(double[][]::new);
    attempt(
        k -> {
          double[][] own = Arrays.copyOfRange(left, k * models, (k + 1) * models);
          double[] changes = new Problem(best.get(k).fit.residuals(), own).slopes();
          return Vectors.plus(best.get(k).multiples, 1, changes);
        });
  }

  private void attempt(IntFunction<double[]> multiples) {
    List<double[]> tried = IntStream.range(0, problems.size()).mapToObj(multiples).toList();
    List<Fit> fits =
        fitter.fit(
            IntStream.range(0, problems.size())
                .mapToObj(k -> problems.get(k).difference(tried.get(k)))
                .toList());
    for (int k = 0; k < fits.size(); k++) {
      Candidate candidate = new Candidate(tried.get(k), fits.get(k));
      if (k == best.size()) {
        best.add(candidate);
      } else if (candidate.fit.meanSquaredError() < best.get(k).fit.meanSquaredError()) {
        best.set(k, candidate);
      }
    }
  }
}
