package org.quadrille.bases;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * Bernstein's polynomials C(m, k) u^k (1 - u)^(m - k) in the probability u that belongs to the
 * input's value. They sum to 1, and each has the mean 1 / (m + 1) under every distribution.
 */
@Component(service = BasisFamily.class)
@ProviderId("bernstein")
@ServiceProvider(value = BasisFamily.class, resolution = Resolution.OPTIONAL)
public final class BernsteinFamily implements BasisFamily {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("bernstein", "Bernstein polynomials in the input's cumulative probability")
        .citing("Blaga, Reducing of variance by a combined scheme based on Bernstein polynomials");
  }

  @Override
  public Basis basis(Distribution distribution, int degree, double[] sample) {
    return new BernsteinBasis(Marginal.of(distribution), degree);
  }
}
