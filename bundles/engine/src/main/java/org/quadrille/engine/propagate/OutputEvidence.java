package org.quadrille.engine.propagate;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Surrogate;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;

/** One output's surrogate, and its controls once a method has asked for them. */
final class OutputEvidence implements Evidence {
  private final RunSet averaged;
  private final boolean heldOut;
  private final Optional<Surrogate> surrogate;
  private final Function<Controls, CrossFit> crossFitter;
  private @Nullable Controls asked;
  private @Nullable CrossFit crossFit;

  OutputEvidence(
      RunSet averaged,
      boolean heldOut,
      Optional<Surrogate> surrogate,
      Function<Controls, CrossFit> crossFitter) {
    this.averaged = averaged;
    this.heldOut = heldOut;
    this.surrogate = surrogate;
    this.crossFitter = crossFitter;
  }

  @Override
  public Layout layout() {
    return averaged.layout();
  }

  @Override
  public long runs() {
    return averaged.size();
  }

  @Override
  public Optional<Surrogate> surrogate() {
    return surrogate;
  }

  @Override
  public boolean isHeldOut() {
    return heldOut;
  }

  @Override
  public KnownMeans controls() {
    if (asked == null) {
      asked =
          surrogate
              .flatMap(Surrogate::controls)
              .orElseThrow(() -> new IllegalStateException("the surrogate has no controls"));
      crossFit = heldOut ? null : crossFitter.apply(asked);
    }
    return crossFit == null ? new KnownMeans(asked.names(), asked.means()) : crossFit.known();
  }

  boolean carriesControls() {
    return asked != null;
  }

  Optional<CrossFit> crossFit() {
    return Optional.ofNullable(crossFit);
  }

  double[][] controlsAt(RunBlock runs, int[] groups) {
    if (asked == null) {
      return new double[0][];
    }
    return crossFit == null
        ? asked.at(runs.inputs(), runs.extras())
        : crossFit.at(runs.inputs(), runs.extras(), groups);
  }
}
