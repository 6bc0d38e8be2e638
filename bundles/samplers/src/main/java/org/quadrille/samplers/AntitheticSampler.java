package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.integration.RandomDesign;

/** Random points u, each followed by 1 - u. */
@Component(service = Sampler.class)
@ProviderId("antithetic")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class AntitheticSampler implements Sampler {
  private static final String ID = "antithetic";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "random points in mirrored pairs, for outputs that rise or fall with each input")
        .citing("Hammersley and Morton, A new Monte Carlo technique: antithetic variates");
  }

  @Override
  public Design design(Request request) {
    long pairs = Budgets.pairs(ID, request);
    return new MirroredDesign(
        new RandomDesign(request.dimension(), pairs, request.seed()),
        1,
        Budgets.unused(2 * pairs, request.budget(), "`antithetic` draws whole pairs"));
  }
}
