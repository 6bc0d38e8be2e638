package org.quadrille.surrogates.auto;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.validation.BaselineFitter;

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
    List<String> ids = setup.providers().ids(SurrogateFitter.class, BaselineFitter.class);
    if (ids.isEmpty()) {
      throw setup
          .options()
          .invalid("`auto` has no fit to start from; install the polynomial surrogates");
    }
    SurrogateFitter baseline = setup.providers().get(SurrogateFitter.class, ids.get(0));
    return new AutoPlan(
        setup, baseline.plan(setup.withOptions(Options.of(baseline.descriptor(), Map.of()))));
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
