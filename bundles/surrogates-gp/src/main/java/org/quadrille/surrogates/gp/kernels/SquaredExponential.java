package org.quadrille.surrogates.gp.kernels;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Cai et al., eq. 4. */
@Component(service = CovarianceKernel.class)
@ProviderId(SquaredExponential.ID)
@ServiceProvider(value = CovarianceKernel.class, resolution = Resolution.OPTIONAL)
public final class SquaredExponential implements CovarianceKernel {
  public static final String ID = "squared-exponential";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "for smooth outputs");
  }

  @Override
  public double correlation(double squared) {
    return Math.exp(-0.5 * squared);
  }

  @Override
  public double slope(double squared, double correlation) {
    return -0.5 * correlation;
  }

  @Override
  public List<Term> mixture() {
    return List.of(new Term(1, 1));
  }
}
