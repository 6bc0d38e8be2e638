package org.quadrille.api.provider;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ProviderType;

/** A study's threads. Providers start none of their own for computing. */
@ProviderType
public interface Workers {
  /** Everything on the caller's thread, and never cancelled. */
  Workers SERIAL =
      new Workers() {
        @Override
        public int threads() {
          return 1;
        }

        @Override
        public void forEach(int count, IntConsumer task) {
          IntStream.range(0, count).forEach(task);
        }

        @Override
        public void checkpoint() {}
      };

  /** How many there are. A result must not depend on it, so split work by its size alone. */
  int threads();

  /**
   * Runs the tasks 0 to count - 1 and waits for them. The caller works too, so calls may nest. The
   * first exception is thrown here, and tasks that have not started are dropped.
   */
  void forEach(int count, IntConsumer task);

  /** Throws if the study was cancelled or lost a provider. Call it often in long work. */
  void checkpoint();
}
