package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.study.Distribution;

/**
 * Makes the distributions of one {@code dist}. The other keys of an input's table are its options.
 */
@ConsumerType
public interface DistributionFamily extends Provider {
  /**
   * The distribution of some parameters.
   *
   * @throws InvalidStudyException when they are impossible; see {@link Options#invalid}
   */
  Distribution.Custom distribution(Options parameters);
}
