package org.quadrille.sensitivity;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;

/** Reads the Shapley effects off the surrogate. */
@Component(service = SensitivityAnalyser.class)
@ProviderId("shapley")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class ShapleyAnalyser implements SensitivityAnalyser {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            Indices.SHAPLEY,
            "Shapley effects of the surrogate: shares of the variance that add up to 1")
        .citing("Owen, Sobol' indices and Shapley value");
  }

  @Override
  public Set<Capability> needs() {
    return Set.of(Capability.VARIANCE_SHARES, Capability.PREDICTION);
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }

  @Override
  public Accumulator<Indices> start(Setup setup, Evidence evidence) {
    return Accumulator.of(() -> Finding.of(Indices.SHAPLEY, read(setup, evidence)));
  }

  private static Indices read(Setup setup, Evidence evidence) {
    return evidence
        .surrogate()
        .flatMap(Surrogate::varianceShares)
        .flatMap(own -> own.shapley().isPresent() ? Optional.of(own) : evidence.integratedShares())
        .map(shares -> SobolIndices.measures(measures(setup, shares)))
        .orElse(Indices.NONE);
  }

  static Map<String, Map<String, Estimate>> measures(Setup setup, VarianceShares shares) {
    Map<String, Estimate> effects = new LinkedHashMap<>();
    for (Estimate effect : shares.shapley().orElse(List.of())) {
      effects.put(setup.inputs().get(effects.size()).name(), effect);
    }
    return effects.isEmpty() ? Map.of() : Map.of(Indices.SHAPLEY, effects);
  }
}
