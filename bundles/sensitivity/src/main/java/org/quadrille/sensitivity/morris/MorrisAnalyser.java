package org.quadrille.sensitivity.morris;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Shape;

/**
 * Morris's elementary effects, with the μ* and the groups of Campolongo, Cariboni and Saltelli, "An
 * effective screening design for sensitivity analysis of large models".
 */
@Component(service = SensitivityAnalyser.class)
@ProviderId("morris")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class MorrisAnalyser implements SensitivityAnalyser {
  static final String ID = "morris";

  private static final int LEAST_TRAJECTORIES = 2;

  private static final Option<Boolean> GROUPS_ONLY =
      Option.flag(
              "groups_only",
              "move each group as a whole and its inputs not on their own, which takes fewer runs")
          .withDefault(false);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "elementary effects (mu_star, mu, sigma), to screen many inputs with few runs",
            GROUPS_ONLY)
        .citing("Morris, Factorial sampling plans for preliminary computational experiments");
  }

  @Override
  public Optional<Arrangement> arrange(Setup setup, long budget, Points points) {
    List<Factor> factors = factors(setup);
    Trajectories trajectories = new Trajectories(setup.dimension(), Factor.distinctSets(factors));
    Shape shape =
        new Shape(
            ID, "trajectory", setup.dimension() + 1, trajectories.runsEach(), LEAST_TRAJECTORIES);
    Design sample = shape.sample(setup, budget, points);
    Shape.requireMemory(
        setup,
        "keeps sums for " + factors.size() + " inputs and " + setup.outputs() + " outputs",
        8.0 * factors.size() * (sample.layout().groups() + 8) * setup.outputs());
    Function<Block, List<EffectSums.Steps>> steps = block -> trajectories.steps(sample, block);
    return Optional.of(
        new Arrangement(
            shape.expand(sample, budget, true, (first, base) -> trajectories.runs(base)),
            () -> new EffectSums(setup, factors, steps, sample.layout())));
  }

  @Override
  public Optional<SensitivityAnalyser.Pattern> recognise(Setup setup, double[][] inputs) {
    TableWalks walks =
        TableWalks.find(
            setup, List.of(factors(setup), Factor.inputs(setup), Factor.grouped(setup)), inputs);
    Layout layout = Layout.given(walks.runsEach());
    return Optional.of(
        new SensitivityAnalyser.Pattern(
            layout, () -> new EffectSums(setup, walks.factors(), walks::steps, layout)));
  }

  private static List<Factor> factors(Setup setup) {
    boolean groupsOnly = setup.options().get(GROUPS_ONLY);
    if (groupsOnly && setup.groups().isEmpty()) {
      throw setup
          .options()
          .invalid(
              GROUPS_ONLY, "`groups_only` needs groups; add a [groups] table, or leave it out");
    }
    return groupsOnly ? Factor.grouped(setup) : Factor.all(setup);
  }
}
