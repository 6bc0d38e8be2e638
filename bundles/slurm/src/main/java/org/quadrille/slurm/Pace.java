package org.quadrille.slurm;

import java.util.concurrent.TimeUnit;
import org.quadrille.api.StudyCancelledException;

/** The passing of time, which tests replace. */
interface Pace {
  Pace REAL =
      new Pace() {
        @Override
        public long millis() {
          return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        }

        @Override
        public void sleep(long millis) {
          try {
            Thread.sleep(millis);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StudyCancelledException();
          }
        }
      };

  long millis();

  void sleep(long millis);
}
