package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * The origin of an output's logarithm. Over a wide range of designs a margin such as R − S spans
 * orders of magnitude, and is simple only as log(R − margin) (Box and Cox, "An analysis of
 * transformations").
 */
final class LogOrigin {
  /** Its distance from the last run is searched over these powers of ten of that run's margin. */
  private static final double NEAREST = -2.5;

  private static final double FARTHEST = 2;
  private static final int STEPS = 12;
  private static final int REFINEMENTS = 4;

  private LogOrigin() {}

  static boolean canBeLearnt(MarginBounds bounds) {
    return !bounds.isNoisy()
        && IntStream.range(0, bounds.margins().length)
            .allMatch(run -> bounds.high()[run] - bounds.low()[run] < Double.POSITIVE_INFINITY)
        && Arrays.stream(bounds.margins()).distinct().count() > 2;
  }

  /**
   * The likeliest origin under a covariance of any scale, or none if the plain output is likelier.
   */
  static MarginProcess.Hyperparameters likeliest(
      MarginBounds bounds, Features.At runs, Covariance covariance) {
    double[] margins = bounds.margins();
    GaussianPosterior posterior =
        new Sites(margins, new double[margins.length], 0)
            .posterior(covariance, covariance.between(runs, runs));
    ToDoubleFunction<OptionalDouble> deviance =
        origin -> {
          double[] own = bounds.from(origin).margins();
          OutputScale scale = OutputScale.of(own);
          return own.length
                  / 2.0
                  * Math.log(posterior.regress(scale.standardise(own)).quadraticForm())
              + bounds.logJacobian(origin, scale.unit());
        };
    double typical = Arrays.stream(margins).map(Math::abs).sorted().toArray()[margins.length / 2];
    List<OptionalDouble> origins = new ArrayList<>(List.of(OptionalDouble.empty()));
    for (int side = -1; side <= 1; side += 2) {
      double last = Arrays.stream(Vectors.times(side, margins)).reduce(0, Math::max);
      double outwards = -side * bounds.limit().side();
      DoubleFunction<OptionalDouble> origin =
          power ->
              OptionalDouble.of(
                  bounds.limit().value()
                      + outwards * (last + (last > 0 ? last : 10 * typical) * Math.pow(10, power)));
      origins.add(origin.apply(least(power -> deviance.applyAsDouble(origin.apply(power)))));
    }
    return origins.stream()
        .map(origin -> new MarginProcess.Hyperparameters(covariance, origin))
        .filter(own -> own.suit(bounds))
        .min(Comparator.comparingDouble(own -> deviance.applyAsDouble(own.origin())))
        .orElseThrow();
  }

  /** On ever finer grids, since an exact origin is a narrow dip. */
  private static double least(DoubleUnaryOperator deviance) {
    double best = FARTHEST;
    double least = Double.POSITIVE_INFINITY;
    double from = NEAREST;
    double step = (FARTHEST - NEAREST) / STEPS;
    for (int round = 0; round < REFINEMENTS; round++) {
      for (int k = 0; k <= STEPS; k++) {
        double value = deviance.applyAsDouble(from + k * step);
        if (value < least) {
          least = value;
          best = from + k * step;
        }
      }
      from = Math.max(NEAREST, best - step);
      step *= 2.0 / STEPS;
    }
    return best;
  }
}
