package org.quadrille.reliability.active;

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

/**
 * Runs the model where a Gaussian process is least sure on which side of the limit a point lies.
 */
@Component(service = ReliabilityMethod.class)
@ProviderId("active")
@ServiceProvider(value = ReliabilityMethod.class, resolution = Resolution.OPTIONAL)
public final class ActiveMethod implements ReliabilityMethod {
  /** The size of a batch. */
  public static final Option<Integer> BATCH =
      Option.integer(
          "batch",
          "how many runs are made before the next are chosen; by default 4, and more as the runs grow",
          1,
          100_000);

  static final String ID = "active";

  private static final int LEAST_RUNS = 8;
  private static final int MOST_INPUTS = 1000;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "a surrogate that learns where the limit lies, from about a hundred runs", BATCH)
        .citing(
            "Bect, Ginsbourger, Li, Picheny and Vazquez, Sequential design of computer experiments for the estimation of a probability of failure");
  }

  @Override
  public Experiment start(ExperimentContext context) {
    if (context.study().runs() < LEAST_RUNS) {
      throw new InvalidStudyException(
          List.of("runs"),
          "a probability of failure needs at least "
              + LEAST_RUNS
              + " runs, and about 100 to be sharp");
    }
    if (context.setup().dimension() > MOST_INPUTS) {
      throw new InvalidStudyException(
          List.of("method", "reliability"),
          "`active` takes at most "
              + MOST_INPUTS
              + (context.batch().isEmpty() && context.remaining() > 0
                  ? " inputs, and needs all that are correlated; use `subset`, or leave the method to Quadrille"
                  : " inputs, and no other method can use runs that exist already; `run` the study instead"));
    }
    return new ActiveExperiment(
        context,
        Features.of(context),
        context.batch().stream()
            .boxed()
            .findFirst()
            .or(() -> context.setup().options().find(BATCH)));
  }
}
