package org.quadrille.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Progress;

class ProgressLogTest {
  @Test
  void writesNewsAtMostOnceAMinute() {
    List<String> lines = new ArrayList<>();
    AtomicLong seconds = new AtomicLong();
    ProgressLog log = new ProgressLog(lines::add, () -> TimeUnit.SECONDS.toNanos(seconds.get()));
    while (seconds.incrementAndGet() < 600) {
      log.accept(new Progress("running", Math.min(100, seconds.get()), 2000));
    }
    assertThat(lines).containsExactly("60/2,000  running", "100/2,000  running");
  }
}
