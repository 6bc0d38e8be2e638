package org.quadrille.acceptance.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Descriptor;

/** A plug-in's kernel: Rasmussen and Williams, eq. 4.19, with α = 2. */
class RationalQuadratic implements CovarianceKernel {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("rational-quadratic", "for outputs that vary on many scales");
  }

  @Override
  public double correlation(double squared) {
    return Math.pow(1 + squared / 4, -2);
  }

  @Override
  public double slope(double squared, double correlation) {
    return -correlation / (2 + squared / 2);
  }

  /** The squared stretch t has the density 4t·exp(−2t); the trapezoidal rule in its logarithm. */
  @Override
  public List<Term> mixture() {
    return IntStream.rangeClosed(-36, 8)
        .mapToDouble(k -> Math.exp(k / 3.0))
        .mapToObj(t -> new Term(4 * t * t * Math.exp(-2 * t) / 3, Math.sqrt(t)))
        .toList();
  }
}
