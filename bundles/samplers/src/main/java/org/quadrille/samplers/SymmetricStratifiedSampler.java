package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** SS-MCA: one random point in each cell of a grid, and its mirror image in the cell's centre. */
@Component(service = Sampler.class)
@ProviderId("stratified-symmetric")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class SymmetricStratifiedSampler implements Sampler {
  private static final String ID = "stratified-symmetric";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "a mirrored pair in each cell of a grid (SS-MCA), for few inputs and a smooth output",
            Replicates.COUNT)
        .citing("Haber, A modified Monte-Carlo quadrature II");
  }

  @Override
  public Design design(Request request) {
    StratifiedDesign cells = StratifiedDesign.fitting(ID, request, 2);
    return new MirroredDesign(cells, cells.side(), cells.warnings());
  }
}
