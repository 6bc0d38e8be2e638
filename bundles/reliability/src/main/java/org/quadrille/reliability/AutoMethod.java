package org.quadrille.reliability;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.reliability.active.ActiveMethod;

/** Chooses the method for the probability of failure. */
@Component(service = ReliabilityMethod.class)
@ProviderId("auto")
@ServiceProvider(value = ReliabilityMethod.class, resolution = Resolution.OPTIONAL)
public final class AutoMethod implements ReliabilityMethod {
  /** With this many runs, sampling is as sharp as a surrogate, and assumes nothing. */
  private static final long MANY_RUNS = 20_000;

  /** Past this many inputs a surrogate learns too little from the runs that it can hold. */
  private static final int MANY_INPUTS = 150;

  /** The time and the memory of {@code active} grow with the square of the inputs. */
  private static final int MOST_FOR_ACTIVE = 250;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "auto",
        "`active`, or sampling where the runs or the inputs are very many",
        ActiveMethod.BATCH);
  }

  @Override
  public Experiment start(ExperimentContext context) {
    if (context.batch().isEmpty()
        && context.setup().dimension() > MANY_INPUTS
        && context.remaining() >= (double) MANY_RUNS / 20) {
      return new SubsetExperiment(context);
    }
    if (context.remaining() >= (double) MANY_RUNS) {
      return new ImportanceExperiment(context);
    }
    // Weak inputs pass for noise only in runs that were drawn from their present distributions.
    boolean drawsAll = context.batch().isEmpty() && context.remaining() > 0;
    return drawsAll && context.setup().dimension() > MOST_FOR_ACTIVE
        ? new ScreenedExperiment(context)
        : new ActiveMethod().start(context);
  }
}
