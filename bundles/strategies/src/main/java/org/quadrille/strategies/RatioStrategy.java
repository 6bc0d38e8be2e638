package org.quadrille.strategies;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/** Weighted uniform sampling, for a surrogate that is nearly proportional to the model. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("ratio")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class RatioStrategy extends ControlledStrategy {
  private static final String ID = "ratio";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "the surrogate's known mean times the ratio of the two averages", Correction.GUARD)
        .citing(
            "Powell and Swann, Weighted uniform sampling: a Monte Carlo technique for reducing"
                + " variance");
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    boolean guard = setup.options().get(Correction.GUARD);
    return Correction.byFirstControl(setup, evidence, runs -> answer(runs, guard));
  }

  private static Finding<Estimate> answer(Correction runs, boolean guard) {
    if (runs.keepsSign()) {
      return runs.ratio().finding(ID);
    } else if (!guard && runs.hasRatio()) {
      return runs.ratio().finding(ID).warning("ratio-unsafe", Correction.UNGUARDED);
    }
    return runs.additive()
        .finding(AdditiveStrategy.ID)
        .warning(
            "ratio-unsafe",
            "the control changes sign or has the mean 0, so `ratio` could divide by nearly"
                + " nothing; the mean comes from `additive` instead");
  }
}
