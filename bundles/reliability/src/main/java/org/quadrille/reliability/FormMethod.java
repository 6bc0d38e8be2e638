package org.quadrille.reliability;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;

/** The first-order reliability method. */
@Component(service = ReliabilityMethod.class)
@ProviderId("form")
@ServiceProvider(value = ReliabilityMethod.class, resolution = Resolution.OPTIONAL)
public final class FormMethod implements ReliabilityMethod {
  static final String ID = "form";
  static final Option<Double> STEP =
      Option.number(
              "step",
              "the step of the finite differences, in standard deviations; raise it for a model that rounds",
              1e-8,
              1)
          .withDefault(0.001);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "the most likely failing point, and a plane through it; it has no interval", STEP)
        .citing("Zhang and Der Kiureghian, Two improved algorithms for reliability analysis");
  }

  @Override
  public Experiment start(ExperimentContext context) {
    if (context.study().isStochastic()) {
      throw context
          .setup()
          .options()
          .invalid(
              "`form` needs slopes, and the model is stochastic; use `active`, or set `stochastic = false` if its seed changes nothing");
    }
    List<Input> inputs = context.setup().inputs();
    inputs.stream()
        .filter(input -> Marginal.of(input.distribution()).isDiscrete())
        .findFirst()
        .ifPresent(
            input -> {
              throw context
                  .setup()
                  .options()
                  .invalid(
                      "`form` needs slopes, and `" + input.name() + "` is discrete; use `active`");
            });
    int least = 2 * (inputs.size() + 1) * LimitState.of(context).limits().size();
    if (context.study().runs() < least) {
      throw new InvalidStudyException(
          List.of("runs"),
          "`form` needs at least "
              + least
              + " runs here, and usually three times as many; raise `runs`");
    }
    return new FormExperiment(context, context.setup().options().get(STEP));
  }
}
