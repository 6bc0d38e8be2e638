package org.quadrille.reliability;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Importance sampling on the model itself. */
@Component(service = ReliabilityMethod.class)
@ProviderId("importance")
@ServiceProvider(value = ReliabilityMethod.class, resolution = Resolution.OPTIONAL)
public final class ImportanceMethod implements ReliabilityMethod {
  static final String ID = "importance";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "importance sampling around the failures that a short subset simulation finds, for a cheap model")
        .citing(
            "Kurtz and Song, Cross-entropy-based adaptive importance sampling using Gaussian mixture");
  }

  @Override
  public Experiment start(ExperimentContext context) {
    return new ImportanceExperiment(SampledMargins.checked(context, ID));
  }
}
