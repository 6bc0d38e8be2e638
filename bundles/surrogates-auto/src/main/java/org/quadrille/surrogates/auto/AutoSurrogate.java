package org.quadrille.surrogates.auto;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;

/** Chooses the surrogate for each output. */
@Component(service = SurrogateFitter.class)
@ProviderId("auto")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class AutoSurrogate implements SurrogateFitter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("auto", "the surrogate that predicts best out of sample");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    SurrogateFitter chaos = setup.providers().get(SurrogateFitter.class, "pce");
    return new AutoPlan(
        setup, chaos.plan(setup.withOptions(Options.of(chaos.descriptor(), Map.of()))));
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
