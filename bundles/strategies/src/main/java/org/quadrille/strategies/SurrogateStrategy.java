package org.quadrille.strategies;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Locale;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/**
 * The surrogate's own integral, uncorrected. With a Gaussian process it is Bayesian Monte Carlo.
 */
@Component(service = ControlVariateStrategy.class)
@ProviderId("surrogate")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class SurrogateStrategy extends ControlledStrategy {
  static final String ID = "surrogate";

  /** A bias of this many half-widths is no accident. */
  private static final double CLEAR_BIAS = 2;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "the surrogate's own integral");
  }

  @Override
  public boolean averages(Set<Capability> offered) {
    return !offered.contains(Capability.INTEGRAL);
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    return evidence
        .surrogate()
        .flatMap(Surrogate::integral)
        .map(integral -> Accumulator.of(() -> Finding.of(ID, integral)))
        .orElseGet(() -> Correction.byFirstControl(setup, evidence, SurrogateStrategy::withBias));
  }

  /** The known mean, with an interval that reaches over that of the corrected one. */
  private static Finding<Estimate> withBias(Correction runs) {
    Estimate corrected = runs.additive().finding(ID).value();
    double bias = runs.knownMean() - corrected.value();
    Finding<Estimate> finding =
        Finding.of(ID, Estimate.around(runs.knownMean(), Math.abs(bias) + corrected.halfWidth()))
            .with("bias", Estimate.around(bias, corrected.halfWidth()));
    if (Math.abs(bias) > CLEAR_BIAS * corrected.halfWidth()) {
      return finding.warning(
          "biased-surrogate",
          String.format(
              Locale.ROOT,
              "the runs show that the surrogate's own mean is off by about %.2g, and the interval"
                  + " allows for that; `strategy = \"auto\"` would correct it",
              bias));
    }
    return finding;
  }
}
