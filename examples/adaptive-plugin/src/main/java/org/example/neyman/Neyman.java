package org.example.neyman;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/**
 * Stratified sampling in two stages. A pilot finds where the output varies, and the other runs go
 * to each stratum in proportion to its standard deviation (Neyman, "On the two different aspects of
 * the representative method").
 */
@Component(service = ControlVariateStrategy.class)
@ProviderId(Neyman.ID)
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class Neyman implements ControlVariateStrategy, AdaptiveMethod {
  static final String ID = "neyman";

  private static final Option<Integer> STRATA =
      Option.integer("strata", "into how many equally likely ranges one input is cut", 2, 64)
          .withDefault(4);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        ID, "Stratified sampling that puts runs where the output varies most", STRATA);
  }

  @Override
  public Experiment start(ExperimentContext context) {
    int strata = context.setup().options().get(STRATA);
    if (context.remaining() < TwoStages.LEAST_RUNS_PER_STRATUM * strata) {
      throw new InvalidStudyException(
          List.of("runs"),
          "`neyman` needs "
              + TwoStages.LEAST_RUNS_PER_STRATUM * strata
              + " runs for "
              + strata
              + " strata");
    }
    return new TwoStages(context, strata);
  }

  /** The engine asks this only for runs that the method did not choose, as those of a table. */
  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    return setup.providers().get(ControlVariateStrategy.class, "plain").start(setup, evidence);
  }
}
