package org.quadrille.distributions;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Alias;

/** The number of events that come independently of each other. */
@Component(service = DistributionFamily.class)
@ProviderId("poisson")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class PoissonFamily implements DistributionFamily {
  private static final Option<Double> MEAN = Option.number("mean", "the mean count", 1e-12, 1e7);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("poisson", "a count of independent events", MEAN);
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    return Alias.poisson(parameters.get(MEAN));
  }
}
