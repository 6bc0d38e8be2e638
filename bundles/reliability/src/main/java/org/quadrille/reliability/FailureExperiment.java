package org.quadrille.reliability;

import java.util.Optional;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;

/**
 * A reliability method's experiment, a plug-in's too, whose finding becomes the answer's section.
 */
record FailureExperiment(ExperimentContext context, Experiment method) implements Experiment {
  @Override
  public Optional<Batch> ask() {
    return method.ask();
  }

  @Override
  public void tell(Runs runs) {
    method.tell(runs);
  }

  @Override
  public Runnable prepare(Runs runs) {
    return method.prepare(runs);
  }

  @Override
  public boolean adopt(Runs stored) {
    return method.adopt(stored);
  }

  @Override
  public Conclusion conclude() {
    Conclusion found = method.conclude();
    return found
        .failure()
        .map(finding -> found.withSection(FailureSection.of(context.study(), finding)))
        .orElse(found);
  }
}
