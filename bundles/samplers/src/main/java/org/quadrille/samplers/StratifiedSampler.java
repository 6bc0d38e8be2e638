package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** One random point in each cell of a grid. */
@Component(service = Sampler.class)
@ProviderId("stratified")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class StratifiedSampler implements Sampler {
  private static final String ID = "stratified";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "a random point in each cell of a grid, for few inputs", Replicates.COUNT)
        .citing("Haber, A modified Monte-Carlo quadrature");
  }

  @Override
  public Design design(Request request) {
    return StratifiedDesign.fitting(ID, request, 1);
  }
}
