package org.quadrille.sensitivity;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Indices;

/** Leaves the indices out. */
@Component(service = SensitivityAnalyser.class)
@ProviderId("none")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class NoAnalyser implements SensitivityAnalyser {
  private static final String ID = "none";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "no indices, for a study of the mean alone");
  }

  @Override
  public Accumulator<Indices> start(Setup setup, Evidence evidence) {
    return Accumulator.of(() -> Finding.of(ID, Indices.NONE));
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
