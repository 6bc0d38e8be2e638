package org.quadrille.numerics.validation;

import java.util.List;
import java.util.Set;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.Vectors;

/** A plan whose fits give the whole answer, also from runs that are no fair sample. */
public interface WeightedPlan extends SurrogatePlan {
  @Override
  default Set<Capability> capabilities() {
    return Set.of(
        Capability.PREDICTION,
        Capability.CONTROLS,
        Capability.INTEGRAL,
        Capability.VARIANCE_SHARES);
  }

  @Override
  default boolean usesWeights() {
    return true;
  }

  @Override
  default List<Surrogate> fit(Training training) {
    return fit(training, Vectors.filled(training.size(), 1));
  }

  /** The runs count alike in the fit, and by their weights in its errors. */
  @Override
  List<Surrogate> fit(Training training, double[] weights);
}
