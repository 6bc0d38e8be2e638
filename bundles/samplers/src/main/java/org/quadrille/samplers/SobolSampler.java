package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Sobol's sequence, scrambled. */
@Component(service = Sampler.class)
@ProviderId("sobol")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class SobolSampler implements Sampler {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "sobol",
            "Sobol' points: the most even, for any budget",
            Replicates.SCRAMBLE,
            Replicates.COUNT)
        .citing(
            "Joe and Kuo, Constructing Sobol sequences with better two-dimensional projections");
  }

  @Override
  public Design design(Request request) {
    return new SobolDesign(
        request.dimension(),
        request.budget(),
        Replicates.ofSequence(request),
        request.options().get(Replicates.SCRAMBLE),
        request.seed());
  }
}
