package org.quadrille.calibration;

import org.jspecify.annotations.Nullable;

/** The logarithm of a density, up to a constant. */
@FunctionalInterface
interface Density {
  /**
   * Its value, which is −∞ where the density is nil.
   *
   * @param gradient zeros that are to be filled, or null
   */
  double at(double[] place, double @Nullable [] gradient);

  /** The posterior's, with the likelihood raised to a power. */
  static Density posterior(Priors priors, Response model, Density likelihood, double power) {
    return (point, gradient) -> {
      Response.Local local = model.at(point);
      double[] slopes = gradient == null ? null : new double[local.residuals().length];
      double value = power * likelihood.at(local.residuals(), slopes) + priors.at(point, gradient);
      if (Double.isFinite(value) && gradient != null && slopes != null) {
        double[] pulled = local.pullBack().apply(slopes);
        for (int j = 0; j < point.length; j++) {
          gradient[j] += Double.isFinite(pulled[j]) ? power * pulled[j] : 0;
        }
      }
      return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    };
  }
}
