package org.quadrille.api.experiment;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Provider;

/**
 * A provider that steers the runs. A {@link org.quadrille.api.method.Sampler} or a {@link
 * org.quadrille.api.method.ControlVariateStrategy} may implement it, and is registered as before.
 */
@ConsumerType
public interface AdaptiveMethod extends Provider {
  /**
   * Starts on one study. It must be quick.
   *
   * @throws InvalidStudyException when it cannot work with this study
   */
  Experiment start(ExperimentContext context);

  /**
   * Whether it runs the study's approximations. If not, they stay closed, and the answer says so.
   */
  default boolean usesApproximations() {
    return false;
  }
}
