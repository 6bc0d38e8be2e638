package org.quadrille.optimize;

import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/** A continuous distribution, with each value multiplied by a positive factor. */
record Scaled(Marginal unscaled, double factor) implements Distribution.Custom {
  /** The commonest families stay what they are, which a fit to measurements may know. */
  static Distribution of(Distribution unscaled, double factor) {
    if (unscaled instanceof Distribution.Normal normal) {
      return new Distribution.Normal(factor * normal.mean(), factor * normal.sd());
    } else if (unscaled instanceof Distribution.LogNormal log) {
      return new Distribution.LogNormal(log.mu() + StrictMath.log(factor), log.sigma());
    }
    return new Scaled(Marginal.of(unscaled), factor);
  }

  @Override
  public Data table() {
    return Data.EMPTY.with("dist", "scaled").with("factor", factor);
  }

  @Override
  public double quantile(double probability) {
    return factor * unscaled.quantile(probability);
  }

  @Override
  public double upperQuantile(double probability) {
    return factor * unscaled.upperQuantile(probability);
  }
}
