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

/** The average of the runs. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("plain")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class PlainStrategy implements ControlVariateStrategy {
  static final String ID = "plain";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "the average of the runs");
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    return Average.ofOutput(setup, evidence);
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
