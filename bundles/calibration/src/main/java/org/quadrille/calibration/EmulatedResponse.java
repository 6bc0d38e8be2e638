package org.quadrille.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.Vectors;

/**
 * The residuals as the runs so far predict them.
 *
 * @param runs those that worked, the best first
 * @param likelihood the study's, widened as far as the best run needs
 */
record EmulatedResponse(
    Problem problem,
    List<ParameterSets.Whole> runs,
    Likelihood likelihood,
    Emulator.Training training,
    Emulator emulator,
    FailureRegion failures)
    implements Response {

  /** Fitting costs the cube of the runs, so a longer table gives its best ones. */
  static final int MOST_RUNS = 1024;

  /** A misfit is measured against the worst of so many best runs. */
  private static final int TRUSTED = 3;

  /** Twice as many runs as a slope needs have a misfit of at most this. */
  private static final double MOST_MISFIT = 20;

  /**
   * The emulator errs alike at neighbours, so more measurements than these add nothing to a search.
   */
  private static final double INDEPENDENT_ERRORS = 40;

  /** A measurement that is not heeded yet has this many times the scale. */
  private static final double UNHEEDED = 1e4;

  /** Fits the runs, heeding a leading share of each series. */
  static EmulatedResponse of(
      Problem problem, ParameterSets sets, Optional<Kernel> known, Ellipsoid frame, double share) {
    List<ParameterSets.Whole> worked = sets.worked();
    Likelihood lenient =
        new Likelihood(problem.likelihood().noises().stream().map(Noise::ofUnknownSize).toList());
    Likelihood likelihood =
        Misfit.widened(problem, ranked(problem, worked, lenient).get(0).residuals());
    List<ParameterSets.Whole> runs = ranked(problem, worked, likelihood);
    double[] scales = scales(problem, runs, share);
    if (share < 1) {
      runs = ranked(problem, runs, (own, gradient) -> -2 * squares(own, scales));
    }
    double[][] residuals = Rows.of(runs, ParameterSets.Whole::residuals);
    double[] squares = Stream.of(residuals).mapToDouble(row -> squares(row, scales)).toArray();
    double[] least = new double[scales.length];
    for (Measured own : problem.data().outputs()) {
      own.fill(least, Math.max(own.leastNoise(), own.resolution()));
    }
    double usual = Math.max(usualSquares(problem, squares), squares(least, scales));
    Emulator.Training training =
        new Emulator.Training(
            Rows.of(runs, ParameterSets.Whole::features),
            DoubleStream.of(squares)
                .map(own -> Math.min(1e140, Math.max(0, own / usual - 1)))
                .toArray(),
            residuals,
            scales);
    Emulator emulator = Emulator.of(training, known, frame, problem.workers());
    double[][] failed = Rows.of(sets.failed(), ParameterSets.Whole::features);
    FailureRegion failures =
        FailureRegion.of(
            frame, training.features(), Arrays.copyOf(failed, Math.min(MOST_RUNS, failed.length)));
    return new EmulatedResponse(problem, runs, likelihood, training, emulator, failures);
  }

  private static List<ParameterSets.Whole> ranked(
      Problem problem, List<ParameterSets.Whole> runs, Density likelihood) {
    return Rows.order(runs.size(), i -> -runs.get(i).height(problem.priors(), likelihood))
        .limit(MOST_RUNS)
        .mapToObj(runs::get)
        .toList();
  }

  /**
   * The squares of the best runs. Data without noise can be fitted exactly, and yet enough runs for
   * a slope must stay trusted.
   */
  private static double usualSquares(Problem problem, double[] squares) {
    double enough =
        DoubleStream.of(squares).limit(2L * problem.dimension() + 2).max().orElseThrow();
    return DoubleStream.of(squares)
        .limit(TRUSTED)
        .reduce(enough / MOST_MISFIT + Double.MIN_NORMAL, Math::max);
  }

  private static double squares(double[] residuals, double[] scales) {
    return IntStream.range(0, scales.length)
        .mapToDouble(i -> Math.pow(residuals[i] / scales[i], 2))
        .sum();
  }

  /**
   * For each measurement, the size of its output's residuals in the best runs; far more past a
   * share of its series.
   */
  private static double[] scales(Problem problem, List<ParameterSets.Whole> runs, double share) {
    double[] scales = new double[problem.data().count()];
    for (Measured output : problem.data().outputs()) {
      double size =
          Confirmation.rootMeanSquare(
              runs.stream()
                  .limit(TRUSTED)
                  .flatMapToDouble(run -> DoubleStream.of(output.part(run.residuals()))));

      output.fill(scales, Math.max(output.leastNoise(), size));
      double[] places =
          output.readings().stream().mapToDouble(Measured.Reading::place).sorted().toArray();
      for (int k = 0; output.series() && k < places.length; k++) {
        scales[output.from() + k] *=
            output.readings().get(k).place() > Draws.at(places, share) ? UNHEEDED : 1;
      }
    }
    return scales;
  }

  @Override
  public Local at(double[] point) {
    Priors priors = problem.priors();
    double[] features = priors.features(point);
    Local local = emulator.at(features);
    if (failures.margin(features) < 0) {
      Arrays.fill(local.residuals(), Double.NaN);
    }
    return new Local(
        local.residuals(),
        slopes -> {
          double[] gradient = local.pullBack().apply(slopes);
          double[] scores = priors.scores(point);
          Arrays.setAll(gradient, j -> gradient[j] * priors.featureSlope(j, scores[j]));
          return priors.byPoint(gradient);
        });
  }

  /** As {@link FailureRegion#margin}. */
  double margin(double[] point) {
    return failures.margin(features(point));
  }

  double[] features(double[] point) {
    return problem.priors().features(point);
  }

  List<double[]> points() {
    return runs.stream().map(ParameterSets.Whole::point).toList();
  }

  /** For each measurement, the mean square of the better runs' errors out of sample. */
  private double[] squaredErrors() {
    return Emulator.squaredErrors(
        emulator.leftOut(), training.values(), Math.max(2, runs.size() / 2));
  }

  /** The size of those errors, over that of the best runs' residuals. */
  double error() {
    double[] errors = DoubleStream.of(squaredErrors()).map(Math::sqrt).toArray();
    return Math.sqrt(squares(errors, training.scales()) / errors.length);
  }

  /**
   * A broad likelihood for the search, in which a measurement counts as far as it can be predicted.
   * It hopes for residuals that are smaller than the best runs' are.
   */
  Density cautious() {
    double[] errors = squaredErrors();
    double[] scales = training.scales();
    double power = Math.min(1, INDEPENDENT_ERRORS / scales.length);
    double[] precisions = new double[scales.length];
    Arrays.setAll(precisions, k -> power / (scales[k] * scales[k] / 2 + 4 * errors[k]));
    return (residuals, gradient) -> {
      double[] weighted = Vectors.product(residuals, precisions);
      if (gradient != null) {
        Vectors.addScaled(gradient, -1, weighted);
      }
      return -Vectors.dot(weighted, residuals) / 2;
    };
  }
}
