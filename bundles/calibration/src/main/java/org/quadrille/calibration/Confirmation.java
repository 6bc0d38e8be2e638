package org.quadrille.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far runs bear the emulated posterior out.
 *
 * @param error of the emulated log-likelihood where the posterior lies, as a root mean square
 * @param edge the share of the posterior where the runs leave open whether the model fails
 * @param inside how many sets of parameters were run there
 * @param failed how many failed there
 * @param sets how many the emulator rests on; 0 if the model itself was sampled
 */
record Confirmation(boolean holds, double error, double edge, int inside, int failed, int sets) {
  static final Confirmation EXACT = new Confirmation(true, 0, 0, 0, 0, 0);

  /**
   * An error of this size in the log-likelihood moves a mean by at most half a standard deviation.
   */
  static final double TOLERANCE = 0.5;

  /** A larger `edge` may move a quantile by as much. */
  static final double MOST_OPEN = 0.25;

  private static final int DRAWS = 200;

  /** The residuals that were predicted for some values before they were run. */
  record Forecast(double[] values, double[] residuals) {}

  /**
   * Each run inside the posterior is predicted from the others. That tells the error at the draws
   * only as far as they are no further from the runs, so it is scaled by the process's variances.
   */
  static Confirmation of(
      EmulatedResponse model, Posterior posterior, ParameterSets sets, List<Forecast> forecasts) {
    Problem problem = model.problem();
    Likelihood likelihood = posterior.likelihood();
    Density density = Density.posterior(problem.priors(), model, likelihood, 1);
    double[][] draws = Arrays.copyOf(posterior.points(), DRAWS);
    double[] heights =
        Stream.of(draws).mapToDouble(point -> density.at(point, null)).sorted().toArray();
    double floor = Math.min(heights[0], heights[DRAWS - 1] - problem.depth());
    double[] found =
        model.runs().stream()
            .mapToDouble(run -> run.height(problem.priors(), likelihood))
            .toArray();
    int inside = (int) DoubleStream.of(found).filter(height -> height > floor).count();
    int needed = problem.dimension() + 2;
    int[] judged =
        Rows.order(found.length, i -> -found[i]).limit(Math.max(inside, needed)).toArray();

    Emulator emulator = model.emulator();
    double[][] leftOut = emulator.leftOut();
    double[] precisions = emulator.process().leaveOneOutPrecisions(problem.workers());
    double[][] covariances = emulator.covariances(Rows.map(draws, model::features));
    double atDraws =
        IntStream.range(0, DRAWS)
            .mapToDouble(i -> covariances[i][i] + emulator.kernel().nugget())
            .average()
            .orElseThrow();
    double atRuns =
        IntStream.of(judged).mapToDouble(i -> 1 / precisions[i]).average().orElseThrow();
    DoubleStream missed =
        IntStream.of(judged).mapToDouble(i -> error(likelihood, leftOut[i], model.runs().get(i)));
    double crossValidated = Math.sqrt(Math.max(0.25, atDraws / atRuns)) * rootMeanSquare(missed);
    // A discrete posterior may lie on runs alone, and then no other run could confirm it.
    List<Forecast> drawn =
        IntStream.range(0, DRAWS)
            .mapToObj(i -> new Forecast(posterior.values()[i], model.at(draws[i]).residuals()))
            .toList();
    boolean allRun = drawn.stream().allMatch(own -> sets.worked(own.values).isPresent());
    double error =
        allRun
            ? ofForecasts(likelihood, sets, drawn)
            : Math.max(crossValidated, ofForecasts(likelihood, sets, forecasts));

    Response everywhere = point -> emulator.at(model.features(point));
    Density uncut = Density.posterior(problem.priors(), everywhere, likelihood, 1);
    int failed =
        (int) sets.failed().stream().filter(set -> uncut.at(set.point(), null) > floor).count();
    boolean missedPeak = found[judged[0]] > heights[DRAWS - 1] + problem.depth();
    double edge =
        (double) Stream.of(draws).filter(point -> model.margin(point) < FailureRegion.SURE).count()
            / DRAWS;
    boolean holds =
        error < TOLERANCE && edge < MOST_OPEN && (inside >= needed || allRun) && !missedPeak;
    return new Confirmation(holds, error, edge, inside, failed, found.length);
  }

  /** The error of the forecasts whose runs worked; that of 1 if most of them failed. */
  static double ofForecasts(Likelihood likelihood, ParameterSets sets, List<Forecast> forecasts) {
    double[] errors =
        forecasts.stream()
            .mapToDouble(
                own ->
                    sets.worked(own.values)
                        .map(run -> error(likelihood, own.residuals, run))
                        .orElse(Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    return 2 * errors.length < forecasts.size() ? 1 : rootMeanSquare(DoubleStream.of(errors));
  }

  private static double error(Likelihood likelihood, double[] predicted, ParameterSets.Whole run) {
    return likelihood.at(predicted, null) - likelihood.at(run.residuals(), null);
  }

  static double rootMeanSquare(DoubleStream errors) {
    return Math.sqrt(errors.map(error -> error * error).average().orElse(0));
  }

  /** By how many standard deviations both errors can move a mean. */
  double tilt() {
    return Math.hypot(error, TOLERANCE * edge / MOST_OPEN);
  }

  boolean isExact() {
    return sets == 0;
  }
}
