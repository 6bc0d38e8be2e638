package org.quadrille.api.experiment;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.model.Runs;

/**
 * Asks for batches of runs until it is done, and is told their results. It lives for one study, and
 * no two of its calls overlap, apart from {@link #prepare}.
 *
 * <p>It must be a function of the seed and of what it was told, never of the clock or the number of
 * threads. A killed study then resumes by asking for the same runs, which the store holds. Its
 * points have a column for each input that varies.
 */
@ConsumerType
public interface Experiment {
  /**
   * The next batch, which must fit {@link ExperimentContext#remaining()}; nothing when it is done.
   */
  Optional<Batch> ask();

  /** Takes in runs of the last batch, in order. A large batch comes in several parts. */
  void tell(Runs runs);

  /**
   * Does the part of {@link #tell} that needs no order. It is called from several threads at once,
   * and what it returns is run in order.
   */
  default Runnable prepare(Runs runs) {
    return () -> tell(runs);
  }

  /**
   * Offers runs of the model that the store holds and that were not asked for. If it takes them,
   * they count in the budget, the last batch is dropped without being run, and it is asked again.
   *
   * @return whether it takes them
   */
  default boolean adopt(Runs stored) {
    return false;
  }

  /**
   * What it has found so far. With a {@code tolerance} this is also asked between batches. Whatever
   * it leaves open, the engine answers from a surrogate of all the model's runs.
   */
  default Conclusion conclude() {
    return Conclusion.NONE;
  }
}
