package org.quadrille.strategies;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.NodalFit;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/** Chooses a strategy from what the surrogate offers and from how well it did. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("auto")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class AutoStrategy implements ControlVariateStrategy {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("auto", "whichever strategy suits the surrogate and its fit");
  }

  @Override
  public boolean averages(Set<Capability> offered) {
    return !offered.contains(Capability.INTEGRAL);
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    Optional<Surrogate> surrogate = evidence.surrogate();
    Optional<Estimate> corrected =
        surrogate
            .filter(own -> !evidence.isHeldOut())
            .flatMap(Surrogate::correctedIntegral)
            .filter(Estimate::hasInterval);
    if (corrected.isPresent()) {
      return new OwnIntegral(AdditiveStrategy.ID, corrected.get(), setup.confidence())
          .start(setup, evidence);
    }
    Optional<Estimate> integral =
        surrogate.flatMap(Surrogate::integral).filter(Estimate::hasInterval);
    if (integral.isPresent()) {
      return new OwnIntegral(SurrogateStrategy.ID, integral.get(), setup.confidence())
          .start(setup, evidence);
    }
    Optional<NodalFit> nodal = surrogate.flatMap(Surrogate::nodalFit);
    if (nodal.isPresent() && surrogate.flatMap(Surrogate::controls).isPresent()) {
      CombinedScheme scheme = new CombinedScheme(setup, evidence, nodal.get());
      return new Reading(scheme::add, () -> scheme.corrected().unlessHarmful(scheme.finding()));
    }
    return Regression.onControls(
        setup, evidence, runs -> runs.unlessHarmful(runs.finding(RegressionStrategy.ID)));
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
