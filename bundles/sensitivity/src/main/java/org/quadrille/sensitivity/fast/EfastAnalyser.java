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
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.sensitivity.pattern.ExpandedDesign;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Shape;

/** The extended Fourier amplitude sensitivity test, repeated under random phases. */
@Component(service = SensitivityAnalyser.class)
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class EfastAnalyser implements SensitivityAnalyser {
  static final String ID = "efast";

  private static final int LEAST_PHASES = 3;
  private static final int USUAL_PHASES = 8;

  /** Curves stop growing when a phase holds this many values, and the rest goes to more phases. */
  private static final int MOST_VALUES = 1 << 19;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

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
    List<Curve> curves = curves(setup, Math.min(budget / USUAL_PHASES, MOST_VALUES / dimension));
    Shape shape =
        new Shape(
            ID,
            "set of curves that resolves the inputs' frequencies",
            dimension,
            runs(curves),
            LEAST_PHASES);
    Design phases = shape.sample(setup, budget, points);
    Design design =
        new ExpandedDesign(
            phases,
            (int) runs(curves),
            (first, base) -> trace(curves, setup.seed(), first, base),
            false,
            shape.warnings(phases, budget));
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

  private static double[][] trace(List<Curve> curves, long seed, long first, double[][] base) {
    double[][] runs = new double[base.length][Math.toIntExact(base[0].length * runs(curves))];
    double[] phases = new double[base.length];
    int start = 0;
    for (int point = 0; point < base[0].length; point++) {
      // Negative streams are none of the sampler's.
      long stream = Seeds.derive(Seeds.derive(seed, Long.MIN_VALUE), first + point);
      for (int k = 0; k < curves.size(); k++) {
        for (int input = 0; input < phases.length; input++) {
          // Each curve starts somewhere else, and an unscrambled point's on no wall of the cube.
          phases[input] =
              (base[input][point] + GOLDEN_RATIO * (1 + input + (double) k * phases.length)) % 1;
        }
        curves.get(k).trace(phases, Seeds.derive(stream, k), runs, start);
        start += curves.get(k).runs();
      }
    }
    return runs;
  }
}
