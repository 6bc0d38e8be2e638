package org.quadrille.samplers.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/** How unsure the fits of all outputs are at any point. */
record ErrorVariance(List<Fitted> fits, Workers workers) {
  /** Of more outputs than this, so many at even distances stand for all. */
  private static final int MOST_OUTPUTS = 8;

  /**
   * One output's fit.
   *
   * @param unit the output's standard deviation
   * @param values the output in each run
   */
  record Fitted(Predictor predictor, double unit, double[] values) {}

  static ErrorVariance of(
      ExperimentContext context, double[][] inputs, double[][] outputs, double[] weights) {
    List<double[]> varying =
        Arrays.stream(outputs)
            .filter(
                values ->
                    Arrays.stream(values).filter(Double::isFinite).distinct().limit(2).count() > 1)
            .toList();
    int count = Math.min(MOST_OUTPUTS, varying.size());
    Map<List<Integer>, List<double[]>> bySuccesses = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      double[] values = varying.get((2 * k + 1) * varying.size() / (2 * count));
      List<Integer> rows =
          IntStream.range(0, values.length)
              .filter(run -> Double.isFinite(values[run]))
              .limit(context.surrogate().trainingLimit())
              .boxed()
              .toList();
      bySuccesses.computeIfAbsent(rows, key -> new ArrayList<>()).add(values);
    }
    List<Fitted> fits = new ArrayList<>();
    bySuccesses.forEach(
        (successes, together) -> {
          int[] rows = successes.stream().mapToInt(Integer::intValue).toArray();
          Training training =
              Training.of(
                  Matrices.pick(inputs, rows),
                  Matrices.pick(together.toArray(double[][]::new), rows));

          List<Surrogate> fitted = fit(context, training, Vectors.pick(weights, rows));
          if (rows.length < weights.length
              && weights.length <= context.surrogate().trainingLimit()
              && !fitted.isEmpty()
              && fitted.stream().allMatch(fit -> fit.predictor().isPresent())) {
            fitted = fit(context, filledIn(inputs, together, fitted), weights);
          }
          for (int k = 0; k < fitted.size(); k++) {
            double[] values = together.get(k);
            double unit = OutputScale.of(training.outputs()[k]).unit();
            fitted
                .get(k)
                .predictor()
                .ifPresent(predictor -> fits.add(new Fitted(predictor, unit, values)));
          }
        });
    return new ErrorVariance(fits, context.setup().workers());
  }

  /**
   * The runs with a fit's own values where they failed. A fit of these is sure of the region of
   * failures, whatever its shape, and so sends no runs there.
   */
  private static Training filledIn(
      double[][] inputs, List<double[]> outputs, List<Surrogate> fits) {
    double[][] filled = new double[outputs.size()][];
    for (int k = 0; k < filled.length; k++) {
      double[] values = outputs.get(k);
      double[] own = fits.get(k).predictor().orElseThrow().predict(inputs);
      Arrays.setAll(own, i -> Double.isFinite(values[i]) ? values[i] : own[i]);
      filled[k] = own;
    }
    return Training.of(inputs, filled);
  }

  private static List<Surrogate> fit(
      ExperimentContext context, Training training, double[] weights) {
    try {
      return context.surrogate().fit(training, weights);
    } catch (InvalidStudyException tooFewRuns) {
      return List.of();
    }
  }

  /**
   * The sum of the fits' variances, each over its output's: so the worst fit counts most. A fit
   * would stay unsure around a failed run however many were spent there, so that counts as nothing.
   */
  double[] at(double[][] points, int[] nearestRuns) {
    double[] sum = new double[points[0].length];
    for (Fitted fit : fits) {
      workers.checkpoint();
      fit.predictor
          .standardDeviations(points)
          .ifPresent(
              deviations -> {
                double[] relative = Vectors.times(1 / fit.unit, deviations);
                Arrays.setAll(
                    relative, i -> Double.isFinite(fit.values[nearestRuns[i]]) ? relative[i] : 0);
                Vectors.addScaled(sum, 1, Vectors.product(relative, relative));
              });
    }
    return sum;
  }
}
