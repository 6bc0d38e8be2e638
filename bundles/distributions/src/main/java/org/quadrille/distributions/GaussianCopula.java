package org.quadrille.distributions;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;

/** The dependence of jointly normal variables. */
@Component(service = CopulaFamily.class)
@ProviderId("gaussian")
@ServiceProvider(value = CopulaFamily.class, resolution = Resolution.OPTIONAL)
public final class GaussianCopula implements CopulaFamily {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("gaussian", "the dependence of jointly normal variables")
        .citing(
            "Liu and Der Kiureghian, Multivariate distribution models with prescribed marginals and covariances");
  }

  @Override
  public Copula copula(double[][] parameters, Options options) {
    return LowerFactor.of(parameters);
  }

  @Override
  public boolean zeroMeansIndependent() {
    return true;
  }
}
