package org.quadrille.api.method;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What a strategy or an analyser has to go on for one output, besides the blocks to come. */
@ProviderType
public interface Evidence {
  /** How the runs in the blocks were drawn. */
  Layout layout();

  /** How many runs the blocks will span, failed ones included. */
  long runs();

  /** The surrogate, unless there is none or it could not be fitted. */
  Optional<Surrogate> surrogate();

  /** Whether the blocks hold other runs than those that the surrogate was fitted on. */
  boolean isHeldOut();

  /**
   * Asks that every block carry the surrogate's controls, and describes them. Call it before the
   * first block. Unless the runs are held out, the engine cross-fits, which takes several more
   * fits, and then widens the mean's interval by how much those fits disagree.
   *
   * @throws IllegalStateException when the surrogate has no controls
   */
  KnownMeans controls();

  /** The name and the exact mean of each control that the blocks carry. */
  record KnownMeans(List<String> names, double[] means) {}
}
