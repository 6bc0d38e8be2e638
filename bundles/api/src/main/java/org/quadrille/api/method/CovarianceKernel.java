package org.quadrille.api.method;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.provider.Provider;

/**
 * The correlation of a Gaussian process at two points, as a function of their squared distance. The
 * process learns the lengths that the distance is measured in, the variance and the noise. A kernel
 * has no options: each setting is a provider with an id of its own, which saved surrogates name.
 */
@ConsumerType
public interface CovarianceKernel extends Provider {
  /** The correlation at a squared distance, which is never negative. It is 1 at 0. */
  double correlation(double squared);

  /**
   * The correlation's derivative by the squared distance. It is finite at 0.
   *
   * @param correlation the value there, to save working it out again
   */
  double slope(double squared, double correlation);

  /**
   * The kernel as a sum of squared exponentials, to within 1e-8 at every distance. Their integrals
   * are known, so this gives Bayesian Monte Carlo. Every kernel that is valid in all dimensions is
   * such a mixture (Schoenberg, "Metric spaces and completely monotone functions").
   */
  List<Term> mixture();

  /** The function weight · exp(−(stretch · distance)² / 2). Both numbers are positive. */
  record Term(double weight, double stretch) {}
}
