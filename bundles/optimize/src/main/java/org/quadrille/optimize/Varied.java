package org.quadrille.optimize;

import java.util.Optional;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.numerics.distribution.Alias;
import org.quadrille.numerics.distribution.Marginal;

/**
 * A variable as the engine sees it: an input that varies, and that any stored run may have a value
 * of. So a run is used again after the bounds have changed.
 *
 * @param today what is saved, and what a what-if changes
 */
record Varied(Distribution today, Distribution reach) implements Distribution.Custom {
  /** The standard deviation of the reach spans the bounds, and the scatter up to this score. */
  private static final double FAR = 3;

  static Distribution of(Variable variable) {
    if (variable.isNamed()) {
      return variable.frame();
    }
    Marginal scatter = Marginal.of(variable.today());
    Distribution wide =
        new Distribution.Normal(
            variable.nearest(variable.current()),
            variable.placed(scatter.atScore(FAR), variable.high())
                - variable.placed(scatter.atScore(-FAR), variable.low()));
    if (!variable.isExact()) {
      return new Varied(variable.today(), wide);
    }
    boolean whole =
        !variable.values().isEmpty()
            && variable.values().stream()
                .allMatch(
                    value -> value == Math.rint(value) && Math.abs(value) < Integer.MAX_VALUE);
    // A program that tells integers from reals gets a count as an integer.
    return whole
        ? new Alias(
            DistributionTables.toData(wide),
            new Distribution.Integers((long) variable.low(), (long) variable.high()),
            Marginal.of(wide))
        : wide;
  }

  @Override
  public Data table() {
    return DistributionTables.toData(today);
  }

  @Override
  public double quantile(double probability) {
    return Marginal.of(reach).quantile(probability);
  }

  @Override
  public Optional<Distribution> equivalent() {
    return Optional.of(reach);
  }
}
