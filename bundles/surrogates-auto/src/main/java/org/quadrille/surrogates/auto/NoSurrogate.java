package org.quadrille.surrogates.auto;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Fits nothing, so that the answer comes from the runs alone. */
@Component(service = SurrogateFitter.class)
@ProviderId("none")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class NoSurrogate implements SurrogateFitter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("none", "no surrogate: the answer comes from the runs alone");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    return new SurrogatePlan() {
      @Override
      public Set<Capability> capabilities() {
        return Set.of();
      }

      @Override
      public int trainingLimit() {
        return 0;
      }

      @Override
      public List<Surrogate> fit(Training training) {
        Surrogate nothing = () -> "none";
        return Collections.nCopies(training.outputs().length, nothing);
      }
    };
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
