package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.integration.RandomDesign;

/** Plain Monte Carlo. */
@Component(service = Sampler.class)
@ProviderId("random")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class RandomSampler implements Sampler {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("random", "independent random points: plain Monte Carlo");
  }

  @Override
  public Design design(Request request) {
    return new RandomDesign(request.dimension(), request.budget(), request.seed());
  }
}
