package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
      // Today's name is saved as the likeliest.
      List<Double> weights = new ArrayList<>(Collections.nCopies(variable.names().size(), 1.0));
      weights.set((int) variable.current(), (double) weights.size());
      return Distribution.categories(variable.names(), weights);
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
    return new Varied(
        savedConstant(variable.current()),
        whole
            ? new Alias(
                DistributionTables.toData(wide),
                new Distribution.Integers((long) variable.low(), (long) variable.high()),
                Marginal.of(wide))
            : wide);
  }

  /** Whether it is a constant, as a study states it or as it is saved. */
  static boolean isConstant(Distribution stated) {
    return stated instanceof Distribution.Constant
        || (stated instanceof Distribution.Uniform saved
            && saved.equals(savedConstant(saved.low())));
  }

  /** A constant has no column among the saved runs, so it is saved with the width of round-off. */
  private static Distribution savedConstant(double value) {
    return new Distribution.Uniform(value, value + Math.max(Math.ulp(value), 1e-100));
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
