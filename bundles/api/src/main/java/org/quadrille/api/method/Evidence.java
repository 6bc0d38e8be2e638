package org.quadrille.api.method;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.osgi.annotation.versioning.ProviderType;

/** What a strategy or an analyser has to go on for one output, besides the blocks to come. */
@ProviderType
public interface Evidence {
  /** How the runs in the blocks were drawn. */
  Layout layout();

  /** How many runs the blocks will span, failed ones included. */
  long runs();

  /** The surrogate, unless there is none or it could not be fitted. */
  Optional<Surrogate> surrogate();

  /** Whether the blocks hold other runs than those that the surrogate was fitted on. */
  boolean isHeldOut();

  /**
   * Asks that every block carry the surrogate's controls, and describes them. Call it before the
   * first block. Unless the runs are held out, the engine cross-fits, which takes several more
   * fits, and then widens the mean's interval by how much those fits disagree.
   *
   * @throws IllegalStateException when the surrogate has no controls
   */
  KnownMeans controls();

  /** Whether the inputs depend on each other. */
  default boolean hasDependentInputs() {
    return false;
  }

  /**
   * The share of the variance that the surrogate predicts out of sample; NaN when that is not
   * known.
   */
  default double q2() {
    return Double.NaN;
  }

  /**
   * The output in the runs that {@link Surrogate#outOfSamplePredictions()} are for, if there are
   * any.
   */
  default Optional<double[]> fittedValues() {
    return Optional.empty();
  }

  /**
   * The inputs' values at uniform points, which then follow their joint distribution. It is for
   * evaluating the surrogate.
   *
   * @param points gives that many points of the unit cube, for the number of columns that it is
   *     told
   */
  default Optional<double[][]> draw(IntFunction<double[][]> points) {
    return Optional.empty();
  }

  /**
   * The variance's shares by integrating the surrogate's predictions, for what its own formulas
   * lack.
   */
  default Optional<VarianceShares> integratedShares() {
    return Optional.empty();
  }

  /** The name and the exact mean of each control that the blocks carry. */
  record KnownMeans(List<String> names, double[] means) {}
}
