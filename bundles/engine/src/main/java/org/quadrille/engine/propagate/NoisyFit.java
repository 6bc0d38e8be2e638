package org.quadrille.engine.propagate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.study.Input;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.surrogate.LogLink;
import org.quadrille.numerics.integration.IntegratedSurrogate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.ModelSelection;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Parallel;

/**
 * Fits a stochastic model's expected value and its noise in turn (Kersting, Plagemann, Pfaff and
 * Burgard, "Most likely heteroscedastic Gaussian process regression").
 */
record NoisyFit(Scope scope, Setup setup, TrainingRuns training) {
  private static final int REFITS = 2;

  /** More outputs than these share one pattern of noise in the likelihood, and so one fit. */
  private static final int MOST_APART = 8;

  /**
   * This share of the average variance is added to each run's. Else the calm runs alone would set
   * the fit, and its misses elsewhere would pass for more noise.
   */
  private static final double LEAST_VARIANCE = 0.25;

  /**
   * Where the fit's own error is this share of its residuals', the fits for rough models are tried.
   */
  private static final double ROUGH = 0.3;

  /**
   * A first logarithm is taken this share of the average distance further from the bound, which
   * runs may reach.
   */
  private static final double LEAST_DISTANCE = 0.1;

  /** A surrogate for each output of a batch. */
  List<Surrogate> fit(TrainingRuns.Batch batch) {
    Optional<List<Surrogate>> even =
        training.fitNoisy(batch, Vectors.filled(batch.rows().length, 1));
    List<Surrogate> first = even.orElseGet(() -> training.fit(batch));
    if (batch.outputs().size() > MOST_APART) {
      return refitted(batch, first);
    }
    return Parallel.map(
        scope.workers(),
        batch.outputs().size(),
        k -> {
          TrainingRuns.Batch one =
              new TrainingRuns.Batch(List.of(batch.outputs().get(k)), batch.rows());
          Surrogate plain = refitted(one, List.of(first.get(k))).get(0);
          Surrogate smooth = linked(one, plain).orElse(plain);
          return even.isPresent() ? rivalled(one, smooth) : smooth;
        });
  }

  /** The noise that a surrogate's residuals show, if it has any residuals out of sample. */
  Optional<Noise> noise(Surrogate surrogate, int output) {
    Optional<OutOfSample> runs = training.validation(surrogate, output);
    if (runs.isEmpty() || surrogate.predictor().isEmpty()) {
      return Optional.empty();
    }
    double[][] points = training.inputs(output);
    double[] expected = surrogate.predictor().get().predict(points);
    return noise(points, expected, runs.get(), training.singleRuns(output));
  }

  /** The noise of some runs, with the expected values and the single runs at their points. */
  Optional<Noise> noise(double[][] points, double[] expected, OutOfSample runs, double[][] single) {
    List<Input> inputs = scope.inputs().varying();
    return Noise.fit(
        j -> inputs.get(j).categories().size(), points, expected, runs, single, scope.confidence());
  }

  private List<Surrogate> refitted(TrainingRuns.Batch batch, List<Surrogate> even) {
    List<Surrogate> fits = even;
    for (int round = 0; round < REFITS; round++) {
      double[] variances = variances(batch, fits);
      if (DoubleStream.of(variances).distinct().count() == 1) {
        break;
      }
      fits = training.fitNoisy(batch, variances).orElse(fits);
    }
    return fits;
  }

  /** The noise's variance at each run, relative to its average, and averaged over the outputs. */
  private double[] variances(TrainingRuns.Batch batch, List<Surrogate> fits) {
    double[] sum = Vectors.filled(batch.rows().length, LEAST_VARIANCE);
    Parallel.map(scope.workers(), fits.size(), k -> deviations(fits.get(k), batch.outputs().get(k)))
        .stream()
        .flatMap(Optional::stream)
        .forEach(own -> Vectors.addScaled(sum, 1.0 / fits.size(), normalisedSquares(own)));
    return sum;
  }

  /**
   * The fit under a logarithmic link, if the noise is uneven and that fit makes the runs likelier.
   */
  private Optional<Surrogate> linked(TrainingRuns.Batch one, Surrogate plain) {
    int output = one.outputs().get(0);
    if (DoubleStream.of(variances(one, List.of(plain))).distinct().count() == 1) {
      return Optional.empty();
    }
    double[] values = training.values(output);
    LogLink link = LogLink.of(values);
    double[] distances = link.distances(values);
    double floor = LEAST_DISTANCE * Vectors.sum(distances) / distances.length;
    double[] even = Vectors.filled(values.length, 1);
    Surrogate inner =
        training.fitOthers(
            one, DoubleStream.of(distances).map(y -> Math.log(y + floor)).toArray(), even);
    for (int round = 0; round < REFITS && inner.outOfSamplePredictions().isPresent(); round++) {
      // Fisher scoring: the next fit is of each run's first-order step from the last one.
      Surrogate last = unlinked(link, inner, output);
      double[] expected = link.distances(last.outOfSamplePredictions().orElseThrow());
      // Runs at the bound put a fit of logarithms far too low, and a step from there overshoots.
      Vectors.scale(expected, Vectors.sum(distances) / Vectors.sum(expected));
      double[] steps =
          IntStream.range(0, values.length)
              .mapToDouble(i -> Math.log(expected[i]) + distances[i] / expected[i] - 1)
              .toArray();
      double[] deviations = deviations(last, output).orElse(expected);
      double[] relative =
          IntStream.range(0, values.length).mapToDouble(i -> deviations[i] / expected[i]).toArray();
      double[] variances = Vectors.minus(normalisedSquares(relative), -LEAST_VARIANCE);
      inner = training.fitOthers(one, steps, variances);
    }
    return Optional.of(inner)
        .filter(fit -> fit.outOfSamplePredictions().isPresent())
        .map(fit -> unlinked(link, fit, output))
        .filter(fit -> cost(fit, output) < cost(plain, output));
  }

  private Surrogate unlinked(LogLink link, Surrogate inner, int output) {
    OutOfSample runs =
        training.outOfSample(output, link.expected(inner.outOfSamplePredictions().orElseThrow()));
    return IntegratedSurrogate.of(
        inner,
        new LogLink.Linked(link, inner.predictor().orElseThrow()),
        runs,
        setup,
        scope.inputs().joint());
  }

  /** Minus the normal log-likelihood of a run that the fit has not seen, but for a constant. */
  private double cost(Surrogate fit, int output) {
    double[] residuals = training.validation(fit, output).orElseThrow().residuals();
    double[] own = deviations(fit, output).orElse(null);
    if (own == null) {
      return Double.NaN;
    }
    Arrays.setAll(residuals, i -> residuals[i] / own[i]);
    return DoubleStream.of(own).map(Math::log).average().orElseThrow()
        + Math.log(Vectors.norm(residuals));
  }

  private Optional<double[]> deviations(Surrogate fit, int output) {
    return noise(fit, output)
        .map(Noise::scale)
        .map(size -> size.at(training.inputs(output), fit.outOfSamplePredictions().orElseThrow()));
  }

  /** The squares of some values, with the mean 1. */
  private static double[] normalisedSquares(double[] values) {
    double[] scaled = Vectors.times(Math.sqrt(values.length) / Vectors.norm(values), values);
    return Vectors.product(scaled, scaled);
  }

  private Surrogate rivalled(TrainingRuns.Batch one, Surrogate smooth) {
    int output = one.outputs().get(0);
    Optional<Noise> noise = noise(smooth, output);
    if (noise.filter(found -> found.errors().fit() < ROUGH).isPresent()) {
      return smooth;
    }
    Surrogate usual = training.fit(one).get(0);
    Optional<OutOfSample> rival = training.validation(usual, output);
    Optional<OutOfSample> own = training.validation(smooth, output);
    boolean isBetter =
        rival.isPresent() && own.isPresent() && ModelSelection.prefers(rival.get(), own.get());
    return noise.isEmpty() || isBetter ? usual : smooth;
  }
}
