package org.quadrille.strategies;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/** The control variate with the coefficient 1, which is unbiased however poor the surrogate. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("additive")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class AdditiveStrategy extends ControlledStrategy {
  static final String ID = "additive";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "the surrogate's known mean plus the average residual")
        .citing("Hammersley and Handscomb, Monte Carlo Methods");
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    return Correction.byFirstControl(setup, evidence, runs -> runs.additive().finding(ID));
  }
}
