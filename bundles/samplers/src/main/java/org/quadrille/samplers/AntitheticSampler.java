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

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "antithetic",
            "random points in mirrored pairs, for outputs that rise or fall with each input")
        .citing("Hammersley and Morton, A new Monte Carlo technique: antithetic variates");
  }

  @Override
  public Design design(Request request) {
    long pairs = request.budget() / 2;
    if (pairs == 0) {
      throw request
          .options()
          .invalid("`antithetic` draws pairs of points, so it needs at least 2 runs");
    }
    return new MirroredDesign(
        new RandomDesign(request.dimension(), pairs, request.seed()),
        1,
        Budgets.unused(2 * pairs, request.budget(), "`antithetic` draws whole pairs"));
  }
}
