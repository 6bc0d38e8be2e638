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

/** A control variate whose residual is integrated by weighted uniform sampling. */
@Component(service = ControlVariateStrategy.class)
@ProviderId("combined")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class CombinedStrategy implements ControlVariateStrategy {
  static final String ID = "combined";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "additive for the surrogate, then a ratio for its residual on the grid",
            Correction.GUARD)
        .citing("Blaga, Reducing of variance by a combined scheme based on Bernstein polynomials");
  }

  @Override
  public Set<Capability> needs() {
    return Set.of(Capability.CONTROLS, Capability.NODAL_FIT);
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    Optional<NodalFit> fit = evidence.surrogate().flatMap(Surrogate::nodalFit);
    if (fit.isEmpty()) {
      return Average.ofOutput(setup, evidence);
    }
    CombinedScheme scheme = new CombinedScheme(setup, evidence, fit.get());
    return new Reading(scheme::add, () -> scheme.explained(setup.options().get(Correction.GUARD)));
  }
}
