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

/** Control variates with the coefficients that leave the least variance. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("regression")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class RegressionStrategy extends ControlledStrategy {
  static final String ID = "regression";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "one control or many, each with its best coefficient")
        .citing("Ang and Tang, Probability Concepts in Engineering Planning and Design");
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    return Regression.onControls(setup, evidence, corrected -> corrected.finding(ID));
  }
}
