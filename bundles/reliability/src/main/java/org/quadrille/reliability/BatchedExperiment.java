package org.quadrille.reliability;

import java.util.Optional;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;

/**
 * An experiment that works in the standard normal space, and thinks only when a whole batch has
 * been told.
 */
public abstract class BatchedExperiment implements Experiment {
  protected final ExperimentContext context;
  protected final LimitState state;
  private double[][] told = new double[0][];
  private int filled;

  protected BatchedExperiment(ExperimentContext context) {
    this.context = context;
    this.state = LimitState.of(context);
  }

  /** The next points of the standard normal space, as columns; no more than {@link #remaining}. */
  protected abstract Optional<double[][]> next();

  /** Takes each limit's margin at those points. */
  protected abstract void take(double[][] margins);

  protected final int remaining() {
    return (int) Math.min(Integer.MAX_VALUE, context.remaining());
  }

  @Override
  public final Optional<Batch> ask() {
    return next()
        .map(
            points -> {
              told = new double[state.limits().size()][points[0].length];
              filled = 0;
              return Batch.at(context.fromStandardNormal(points));
            });
  }

  @Override
  public final void tell(Runs runs) {
    double[][] margins = state.margins(runs);
    for (int k = 0; k < margins.length; k++) {
      System.arraycopy(margins[k], 0, told[k], filled, runs.size());
    }
    filled += runs.size();
    if (filled == told[0].length) {
      take(told);
    }
  }
}
