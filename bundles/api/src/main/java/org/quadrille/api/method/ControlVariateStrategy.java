package org.quadrille.api.method;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Estimate;

/** Estimates an output's mean from the runs and, if it wishes, a surrogate. */
@ConsumerType
public interface ControlVariateStrategy extends Provider {
  /** What it needs of the surrogate. A study that lacks it is refused before any run. */
  default Set<Capability> needs() {
    return Set.of();
  }

  /**
   * Whether, with such a surrogate, its interval comes from the spread of an average over the runs.
   * If so the design gets replicates; if not, the surrogate gets one even sequence to learn from.
   */
  default boolean averages(Set<Capability> offered) {
    return true;
  }

  /** Refuses, before any run, options or a design that it cannot work with. */
  default void check(Setup setup, Layout layout, long runs) {}

  /** Starts on one output. The blocks hold successful runs only, and may be empty. */
  Accumulator<Estimate> start(Setup setup, Evidence evidence);
}
