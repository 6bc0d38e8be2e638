package org.quadrille.sensitivity.pickfreeze;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Warning;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Shape;

/** Sobol' indices straight from the runs, with no surrogate to trust. */
@Component(service = SensitivityAnalyser.class)
@ProviderId("pick-freeze")
@ServiceProvider(value = SensitivityAnalyser.class, resolution = Resolution.OPTIONAL)
public final class PickFreezeAnalyser implements SensitivityAnalyser {
  static final String ID = "pick-freeze";

  /** With fewer base points, the ratios are too skewed for any interval to cover. */
  private static final int LEAST_POINTS = 4;

  private static final Option<Choice> ESTIMATOR =
      Option.oneOf(
              "estimator",
              "the formula; auto is azzini, or saltelli on a table of runs",
              Choice.class)
          .withDefault(Choice.AUTO);

  private static final Option<Boolean> SECOND_ORDER =
      Option.flag("second_order", "also estimate the index of each pair of inputs")
          .withDefault(false);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "Sobol' indices from runs that share inputs, for a cheap model of any shape",
            ESTIMATOR,
            SECOND_ORDER)
        .citing(
            "Sobol', Global sensitivity indices for nonlinear mathematical models and their Monte Carlo estimates");
  }

  @Override
  public Optional<Arrangement> arrange(Setup setup, long budget, Points points) {
    Estimator estimator = estimator(setup, Estimator.AZZINI);
    List<Factor> factors = Factor.all(setup);
    List<Factor> paired = setup.options().get(SECOND_ORDER) ? Factor.inputs(setup) : List.of();
    boolean owen = estimator == Estimator.OWEN;
    Mixtures mixtures =
        Mixtures.of(
            setup.dimension(),
            factors,
            estimator == Estimator.AZZINI ? factors : paired,
            owen ? factors : List.of());
    Shape shape =
        new Shape(
            ID, "base point", (owen ? 3 : 2) * setup.dimension(), mixtures.size(), LEAST_POINTS);
    Design sample = shape.sample(setup, budget, points);
    Design design = shape.expand(sample, budget, true, (first, base) -> mixtures.runs(base));
    Reading reading = new Reading(setup, design.layout(), mixtures, estimator, paired, List.of());
    return Optional.of(new Arrangement(design, () -> new PickFreezeSums(reading)));
  }

  @Override
  public Optional<SensitivityAnalyser.Pattern> recognise(Setup setup, double[][] inputs) {
    Estimator estimator = estimator(setup, Estimator.SALTELLI);
    SaltelliTable table = SaltelliTable.find(setup, inputs);
    Mixtures mixtures = table.mixtures();
    boolean bothWays = table.factors().stream().allMatch(factor -> mixtures.swapped(factor) >= 0);
    String lacking =
        " needs the rows that SALib writes with `calc_second_order=True`, which this table lacks; leave it out";
    if (estimator == Estimator.OWEN) {
      throw setup
          .options()
          .invalid(
              ESTIMATOR,
              "the estimator `owen` needs a third sample, which Saltelli's blocks lack; choose another");
    } else if (estimator == Estimator.AZZINI && !bothWays) {
      throw setup.options().invalid(ESTIMATOR, "the estimator `azzini`" + lacking);
    } else if (setup.options().get(SECOND_ORDER) && !bothWays) {
      throw setup.options().invalid(SECOND_ORDER, "`second_order`" + lacking);
    }
    List<Factor> paired =
        table.secondOrder() || setup.options().get(SECOND_ORDER) ? table.factors() : List.of();
    Reading reading =
        new Reading(
            setup,
            Layout.given(mixtures.size()),
            mixtures,
            estimator,
            paired,
            unavailable(setup, mixtures));
    return Optional.of(
        new SensitivityAnalyser.Pattern(reading.layout(), () -> new PickFreezeSums(reading)));
  }

  private static List<Warning> unavailable(Setup setup, Mixtures mixtures) {
    List<String> names =
        Factor.all(setup).stream()
            .filter(factor -> mixtures.picked(factor) < 0)
            .map(factor -> "`" + factor.name() + "`")
            .toList();
    if (names.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Warning(
            "no-indices",
            "the table's blocks never change just "
                + names.stream().limit(5).collect(Collectors.joining(" or "))
                + (names.size() > 5 ? " or " + (names.size() - 5) + " more" : "")
                + ", so `pick-freeze` has no indices for that; leave out `sensitivity` to get them from a surrogate"));
  }

  private static Estimator estimator(Setup setup, Estimator automatic) {
    Choice choice = setup.options().get(ESTIMATOR);
    return choice == Choice.AUTO ? automatic : Estimator.valueOf(choice.name());
  }

  private enum Choice {
    AUTO,
    SOBOL,
    SALTELLI,
    JANSEN,
    OWEN,
    COMBINED,
    AZZINI
  }
}
