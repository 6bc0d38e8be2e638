package org.quadrille.api.experiment;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Finds how likely a study's failure is. Its experiment's conclusion holds {@link
 * Conclusion#withFailure}. It works in the standard normal space, and so with dependent inputs too.
 */
@ConsumerType
public interface ReliabilityMethod extends AdaptiveMethod {}
