package org.quadrille.api.method;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.result.Estimate;

/** A surrogate's account of the output's variance. Intervals are for the model's true values. */
@ConsumerType
public interface VarianceShares {
  /** The output's variance. */
  Estimate variance();

  /** Some Sobol' indices, in the order in which they are asked. */
  List<Estimate> indices(List<Share> shares);

  /** Each input's Shapley effect, in the order of {@link Setup#inputs()}. They add up to 1. */
  default Optional<List<Estimate>> shapley() {
    return Optional.empty();
  }

  /**
   * A share of the variance.
   *
   * @param inputs positions in {@link Setup#inputs()}, in rising order
   */
  record Share(Kind kind, List<Integer> inputs) {}

  /** Which terms of the variance a share counts. */
  enum Kind {
    /** Those of these inputs alone; for one input, its first-order index. */
    CLOSED,
    /** Those with any of these inputs. */
    TOTAL,
    /** The one of exactly these inputs; for two, their second-order index. */
    INTERACTION
  }
}
