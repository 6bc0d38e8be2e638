package org.quadrille.surrogates.gp.regression;

import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Providers;

/** A covariance kernel, with what a fit needs to know of it worked out once. */
public record Kernel(String id, CovarianceKernel function, List<CovarianceKernel.Term> mixture) {
  /** As {@link CovarianceKernel#mixture()} promises. */
  private static final double MIXTURE_ERROR = 1e-8;

  public static Kernel of(Providers providers, String id) {
    return of(providers.get(CovarianceKernel.class, id));
  }

  /** Refuses a kernel whose mixture is another function, since its integrals would be wrong. */
  public static Kernel of(CovarianceKernel function) {
    Kernel kernel = new Kernel(function.descriptor().id(), function, function.mixture());
    for (double squared : new double[] {0, 0.01, 0.1, 1, 10, 100}) {
      double mixed = 0;
      for (CovarianceKernel.Term term : kernel.mixture) {
        mixed += term.weight() * Math.exp(-0.5 * term.stretch() * term.stretch() * squared);
      }
      double expected = squared == 0 ? 1 : mixed;
      if (!(Math.abs(kernel.at(squared) - expected) + Math.abs(mixed - expected)
          <= MIXTURE_ERROR)) {
        throw new InvalidStudyException(
            "the kernel `"
                + kernel.id
                + "` is faulty: at the squared distance "
                + squared
                + " its correlation is "
                + kernel.at(squared)
                + " and its mixture "
                + mixed
                + "; they must agree, and be 1 at 0");
      }
    }
    return kernel;
  }

  /** Round-off can leave a squared distance just under 0. */
  public double at(double squared) {
    return function.correlation(squared < 0 ? 0 : squared);
  }

  /** How many times shorter than a length its shortest scale is. */
  public double largestStretch() {
    return mixture.stream().mapToDouble(CovarianceKernel.Term::stretch).max().orElseThrow();
  }

  /** Whether it is as smooth as the squared exponential, so that a few features stand for it. */
  public boolean isSmooth() {
    return largestStretch() <= 1;
  }

  /** The squared distances from one centre to all points; both have a row for each axis. */
  static double[] distances(double[][] points, double[][] centres, int centre) {
    double[] squared = new double[points[0].length];
    for (int k = 0; k < points.length; k++) {
      double[] axis = points[k];
      double origin = centres[k][centre];
      for (int i = 0; i < squared.length; i++) {
        squared[i] += (axis[i] - origin) * (axis[i] - origin);
      }
    }
    return squared;
  }

  /** Like {@link #correlate} from one entry on, and gives the slopes there. */
  double[] correlateWithSlopes(double[] squared, int first) {
    double[] slopes = new double[squared.length];
    for (int i = first; i < squared.length; i++) {
      double value = at(squared[i]);
      // Smaller values would lead to subnormal products, which are slow.
      value = value < 1e-30 ? 0 : value;
      slopes[i] = function.slope(squared[i], value);
      squared[i] = value;
    }
    return slopes;
  }

  /** Turns squared distances into correlations, in place. */
  double[] correlate(double[] squared) {
    for (int i = 0; i < squared.length; i++) {
      squared[i] = at(squared[i]);
    }
    return squared;
  }
}
