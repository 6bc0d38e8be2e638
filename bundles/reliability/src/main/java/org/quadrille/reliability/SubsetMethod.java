package org.quadrille.reliability;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Subset simulation on the model itself. */
@Component(service = ReliabilityMethod.class)
@ProviderId("subset")
@ServiceProvider(value = ReliabilityMethod.class, resolution = Resolution.OPTIONAL)
public final class SubsetMethod implements ReliabilityMethod {
  static final String ID = "subset";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "subset simulation, for a cheap model of any shape")
        .citing(
            "Au and Beck, Estimation of small failure probabilities in high dimensions by subset simulation");
  }

  @Override
  public Experiment start(ExperimentContext context) {
    return new SubsetExperiment(SampledMargins.checked(context, ID));
  }
}
