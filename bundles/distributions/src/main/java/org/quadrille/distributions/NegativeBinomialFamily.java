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

/** The number of events that come in clusters. */
@Component(service = DistributionFamily.class)
@ProviderId("negative-binomial")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class NegativeBinomialFamily implements DistributionFamily {
  private static final Option<Double> MEAN = Parameters.positive("mean", "the mean count");
  private static final Option<Double> SD = Parameters.positive("sd", "its standard deviation");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("negative-binomial", "a count that varies more than Poisson's", MEAN, SD);
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    return Alias.negativeBinomial(parameters.get(MEAN), parameters.get(SD));
  }
}
