package org.quadrille.api.method;

import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Works out one answer for one output, a block at a time. No two calls overlap. To keep memory flat
 * it holds sums, not runs.
 *
 * @param <T> what it estimates
 */
@ConsumerType
public interface Accumulator<T> {
  /** An accumulator whose answer needs no runs. */
  static <T> Accumulator<T> of(Supplier<Finding<T>> answer) {
    return new Accumulator<>() {
      @Override
      public void add(Block block) {}

      @Override
      public Finding<T> estimate() {
        return answer.get();
      }
    };
  }

  /** Takes in the next runs. */
  void add(Block block);

  /** The answer from the runs so far. */
  Finding<T> estimate();
}
