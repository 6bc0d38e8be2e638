package org.quadrille.calibration;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.Vectors;

/**
 * What one output's residuals at the best fit say of the model.
 *
 * @param excess their size over that of the noise that the study allows
 * @param tooLarge whether chance cannot explain that
 * @param pattern the correlation of neighbours that the noise leaves unexplained; 0 if it is chance
 */
record Misfit(Noise noise, double excess, boolean tooLarge, double pattern) {

  /** A model that is right passes this normal score about once in a thousand times. */
  private static final double CHANCE = 3.1;

  /** Many measurements show even faults that would change no range by a third. */
  private static final double LEAST_EXCESS = 1.2;

  private static final double LEAST_PATTERN = 0.3;

  static List<Misfit> of(Problem problem, double[] residuals) {
    return problem.likelihood().noises().stream()
        .map(noise -> of(problem, noise, residuals))
        .toList();
  }

  private static Misfit of(Problem problem, Noise noise, double[] residuals) {
    Measured output = noise.output();
    int n = output.count();
    double squares = Math.pow(Vectors.norm(noise.whitening(residuals).apply(residuals)), 2);
    double excess = Math.sqrt(squares / n);
    boolean tooLarge =
        !output.rule().isUnknown()
            && squares > Problem.chiSquare(n, CHANCE)
            && excess > LEAST_EXCESS;
    // Too large a residual would otherwise pass for noise without correlation.
    double[] white = noise.ofUnknownSize().whitening(residuals).apply(residuals);
    double pattern =
        orders(problem, output)
            .mapToDouble(order -> correlation(Vectors.pick(white, order)))
            .max()
            .orElse(0);
    double score = Math.log((1 + pattern) / (1 - pattern)) / 2 * Math.sqrt(Math.max(0, n - 2));
    boolean isRounding =
        Vectors.norm(output.part(residuals)) < Math.sqrt(n) * output.leastNoise() / 2;
    boolean isReal = score > CHANCE && pattern > LEAST_PATTERN && !isRounding;
    return new Misfit(noise, excess, tooLarge, isReal ? pattern : 0);
  }

  /** The orders in which a misfit would show: along the series, or along each condition. */
  private static Stream<int[]> orders(Problem problem, Measured output) {
    Conditions conditions = problem.data().conditions();
    if (output.series() || conditions.inputs().isEmpty()) {
      return Stream.of(IntStream.range(0, output.count()).toArray());
    }
    List<List<Double>> values =
        output.readings().stream().map(own -> conditions.values().get(own.condition())).toList();
    return IntStream.range(0, conditions.inputs().size())
        .mapToObj(k -> Rows.order(values.size(), i -> values.get(i).get(k)).toArray());
  }

  /** By Durbin and Watson's ratio, which an offset raises as a trend does. */
  static double correlation(double[] values) {
    double squares = Vectors.dot(values, values);
    double steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2))
            .sum();
    return squares > 0 ? Math.max(-0.999, Math.min(0.999, 1 - steps / (2 * squares))) : 0;
  }

  /** The study's likelihood, with each output's noise as wide as some residuals need. */
  static Likelihood widened(Problem problem, double[] residuals) {
    return new Likelihood(
        of(problem, residuals).stream().map(own -> own.widened(problem.dimension())).toList());
  }

  /** Whether the likelihood is widened. A stated correlation is obeyed while the size holds. */
  boolean widens() {
    return tooLarge || (pattern > 0 && noise.output().rule().correlation().isEmpty());
  }

  /** Residuals in a pattern count as n(1 − r)/(1 + r) independent ones, but as enough to fit. */
  private Noise widened(int parameters) {
    if (!widens()) {
      return noise;
    }
    double least = Math.min(1, (parameters + 2.0) / noise.output().count());
    return (tooLarge ? noise.ofUnknownSize() : noise)
        .toThe(Math.max(least, (1 - pattern) / (1 + pattern)));
  }
}
