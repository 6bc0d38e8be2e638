package org.quadrille.sensitivity.fast;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Shape;

/** The extended Fourier amplitude sensitivity test, repeated under random phases. */
@Component(service = SensitivityAnalyser.class)
@ProviderId("efast")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class EfastAnalyser implements SensitivityAnalyser {
  static final String ID = "efast";

  private static final int LEAST_PHASES = 3;

  /** Curves stop growing when a phase holds this many values, and the rest goes to more phases. */
  private static final int MOST_VALUES = 1 << 19;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "first and total indices from the output's spectrum along search curves")
        .citing(
            "Saltelli, Tarantola and Chan, A quantitative model-independent method for global sensitivity analysis of model output");
  }

  @Override
  public Optional<Arrangement> arrange(Setup setup, long budget, Points points) {
    int dimension = setup.dimension();
    List<Curve> curves =
        curves(setup, Math.min(budget / Sweeps.USUAL_PHASES, MOST_VALUES / dimension));
    Shape shape =
        new Shape(
            ID,
            "set of curves that resolves the inputs' frequencies",
            dimension,
            runs(curves),
            LEAST_PHASES);
    Design phases = shape.sample(setup, budget, points);
    Design design = shape.expand(phases, budget, false, new Sweeps(curves, phases, setup.seed()));
    return Optional.of(
        new Arrangement(design, () -> new SpectrumSums(setup, design.layout(), curves)));
  }

  /** A curve for each factor, with the runs to spare shared out evenly. */
  private static List<Curve> curves(Setup setup, long runsPerPhase) {
    List<Curve> shortest =
        Factor.distinctSets(Factor.all(setup)).stream()
            .map(set -> Curve.shortest(set, setup.dimension()))
            .toList();
    long spare = Math.max(0, runsPerPhase - runs(shortest)) / shortest.size();
    return shortest.stream().map(curve -> curve.stretched(curve.runs() + spare)).toList();
  }

  private static long runs(List<Curve> curves) {
    return curves.stream().mapToLong(Curve::runs).sum();
  }
}
