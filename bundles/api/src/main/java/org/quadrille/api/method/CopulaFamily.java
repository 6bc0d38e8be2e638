package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;

/**
 * Makes copulas with one parameter for each pair of inputs. The other keys of {@code copula} are
 * its options.
 */
@ConsumerType
public interface CopulaFamily extends Provider {
  /**
   * The copula of some inputs. It is also asked for any two of them, and for the same inputs in
   * other orders, and must give the same distribution each time.
   *
   * @param parameters a positive definite matrix with 1 on its diagonal; a pair's dependence rises
   *     with its entry
   */
  Copula copula(double[][] parameters, Options options);

  /** Whether inputs that no chain of nonzero parameters joins are independent of each other. */
  default boolean zeroMeansIndependent() {
    return false;
  }

  /** The parameter that gives Kendall's tau. The default holds for every elliptical copula. */
  default double parameterOfTau(double tau) {
    return StrictMath.sin(Math.PI / 2 * tau);
  }

  /**
   * Rosenblatt's transform, written in normal scores so that far tails keep their digits. Column k
   * of a result depends on the columns up to k alone. It is thread-safe, and changes no argument.
   */
  @ConsumerType
  interface Copula {
    /** Dependent normal scores, from independent ones. */
    double[][] correlate(double[][] independent);

    /** The inverse of {@link #correlate}. */
    double[][] decorrelate(double[][] dependent);
  }
}
