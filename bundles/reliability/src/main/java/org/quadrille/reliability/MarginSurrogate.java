package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;

/**
 * A quick surrogate of one limit's margin, in units of its spread.
 *
 * @param predicted at each run, out of sample where the fit offers that
 */
record MarginSurrogate(
    double[] values, double[] predicted, Function<double[][], double[]> function) {
  private static final int SWEEPS = 100;

  /** The points of a stochastic model have a last column for the normal score of its noise. */
  static Function<double[][], double[]> of(
      ExperimentContext context, double[][] inputs, double[] margins) {
    MarginSurrogate plain = fit(context, inputs, margins);
    if (context.study().isStochastic()) {
      return plain.withNoise(context, inputs);
    } else if (Arrays.stream(margins).allMatch(margin -> margin > 0 == margins[0] > 0)) {
      return plain.function;
    }
    MarginSurrogate straight = fit(context, inputs, straightened(inputs, margins));
    return straight.discordantPairs(margins) < plain.discordantPairs(margins)
        ? straight.function
        : plain.function;
  }

  /** By the study's surrogate; by a plane if that predicts nothing. */
  private static MarginSurrogate fit(
      ExperimentContext context, double[][] inputs, double[] margins) {
    double[] scaled = Vectors.times(1 / LimitState.spread(margins), margins);
    Optional<Surrogate> fit = surrogate(context.surrogate().quick(), inputs, scaled);
    Function<double[][], double[]> function =
        fit.flatMap(Surrogate::predictor)
            .<Function<double[][], double[]>>map(predictor -> predictor::predict)
            .orElseGet(() -> plane(inputs, scaled));
    return new MarginSurrogate(
        scaled,
        fit.flatMap(Surrogate::outOfSamplePredictions).orElseGet(() -> function.apply(inputs)),
        function);
  }

  private static Optional<Surrogate> surrogate(
      SurrogatePlan plan, double[][] inputs, double[] values) {
    try {
      return plan.nodes().isEmpty() && Arrays.stream(values).anyMatch(value -> value != values[0])
          ? Optional.of(plan.fit(Training.of(inputs, values)).get(0))
          : Optional.empty();
    } catch (InvalidStudyException unfitted) {
      return Optional.empty();
    }
  }

  private static Function<double[][], double[]> plane(double[][] inputs, double[] values) {
    double[] slopes = LeastSquares.of(withOnes(inputs)).solve(values);
    return points -> Matrices.multiplyTransposed(withOnes(points), slopes);
  }

  private static double[][] withOnes(double[][] points) {
    double[][] terms = Arrays.copyOf(points, points.length + 1);
    terms[points.length] = Vectors.filled(points[0].length, 1);
    return terms;
  }

  /**
   * The rising function of the margins that is nearest to a plane, and 0 at the limit, by
   * alternating as Breiman and Friedman's ACE does. It has the same failures. An output that
   * saturates changes less near its limit than a fit's error, and this undoes that.
   */
  private static double[] straightened(double[][] inputs, double[] margins) {
    LeastSquares plane = LeastSquares.of(withOnes(inputs));
    double[] straight = margins.clone();
    List<Integer> order = new ArrayList<>(IntStream.range(0, margins.length).boxed().toList());
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[] flat = Vectors.minus(straight, plane.residuals(straight));
      order.sort(
          Comparator.<Integer>comparingDouble(i -> margins[i]).thenComparingDouble(i -> flat[i]));
      double[] sorted = OutputScale.of(flat).standardise(flat);
      Arrays.sort(sorted);
      IntStream.range(0, sorted.length).forEach(k -> straight[order.get(k)] = sorted[k]);
    }
    int failures = (int) Arrays.stream(margins).filter(margin -> margin <= 0).count();
    int failing = order.get(failures - 1);
    int safe = order.get(failures);
    double share = margins[failing] / (margins[failing] - margins[safe]);
    return Vectors.minus(
        straight, straight[failing] + share * (straight[safe] - straight[failing]));
  }

  /** Kendall's count, which compares fits on different scales. */
  private long discordantPairs(double[] margins) {
    return IntStream.range(0, margins.length)
        .mapToLong(
            i ->
                IntStream.range(0, margins.length)
                    .filter(j -> margins[i] < margins[j] && predicted[i] >= predicted[j])
                    .count())
        .sum();
  }

  private Function<double[][], double[]> withNoise(ExperimentContext context, double[][] inputs) {
    Optional<Noise> noise =
        Noise.fit(
            j -> context.setup().inputs().get(j).categories().size(),
            inputs,
            function.apply(inputs),
            OutOfSample.of(values, predicted),
            Matrices.transpose(new double[][] {values}),
            context.setup().confidence());
    return points -> {
      double[][] at = Arrays.copyOf(points, inputs.length);
      double[] expected = function.apply(at);
      return noise
          .map(own -> Vectors.plus(expected, 1, own.at(at, expected, points[at.length])))
          .orElse(expected);
    };
  }
}
