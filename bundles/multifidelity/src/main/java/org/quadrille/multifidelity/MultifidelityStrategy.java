package org.quadrille.multifidelity;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/** Spends a part of the budget on the study's approximations, and answers for the model alone. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("multifidelity")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class MultifidelityStrategy implements ControlVariateStrategy, AdaptiveMethod {
  static final String ID = "multifidelity";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "control variates from the cheaper models of [approximations]")
        .citing("Schaden and Ullmann, On multilevel best linear unbiased estimators");
  }

  @Override
  public Experiment start(ExperimentContext context) {
    return StagedExperiment.of(context);
  }

  /** Runs that exist already are the model's alone. */
  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    return setup.providers().get(ControlVariateStrategy.class, "auto").start(setup, evidence);
  }

  @Override
  public boolean averages(Set<Capability> offered) {
    return !offered.contains(Capability.INTEGRAL);
  }

  @Override
  public boolean usesApproximations() {
    return true;
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
