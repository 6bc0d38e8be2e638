package org.quadrille.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;

class StudyThreadsTest {
  private static StudyThreads threads(int count, BooleanSupplier cancelled) {
    return new StudyThreads(
        RunSettings.defaults().withThreads(count).withCancellation(cancelled), () -> {});
  }

  @Property(seed = "1", tries = 30)
  void nestedWorkRunsEachTaskOnce(
      @ForAll @IntRange(min = 1, max = 6) int count,
      @ForAll @IntRange(min = 0, max = 12) int tasks) {
    List<Integer> ran = Collections.synchronizedList(new ArrayList<>());
    try (StudyThreads threads = threads(count, () -> false)) {
      threads.forEach(
          tasks, outer -> threads.forEach(tasks, inner -> ran.add(outer * tasks + inner)));
    }
    assertThat(ran).hasSize(tasks * tasks).doesNotHaveDuplicates();
  }

  @Test
  void usesAllItsThreadsAndLeavesNone() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    CyclicBarrier together = new CyclicBarrier(3);
    try (StudyThreads threads = threads(3, () -> false)) {
      threads.forEach(
          3,
          task -> {
            seen.add(Thread.currentThread());
            try {
              together.await(60, TimeUnit.SECONDS);
            } catch (Exception e) {
              throw new IllegalStateException(e);
            }
          });
    }
    assertThat(seen).hasSize(3).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
  }

  @Test
  void aFailureReachesTheCaller() {
    try (StudyThreads threads = threads(3, () -> false)) {
      assertThatThrownBy(
              () ->
                  threads.forEach(
                      100,
                      task -> {
                        if (task == 7) {
                          throw new ArithmeticException("seven");
                        }
                      }))
          .hasMessage("seven");
    }
  }

  @Test
  void cancellationDropsTheTasksThatHaveNotStarted() {
    AtomicInteger ran = new AtomicInteger();
    try (StudyThreads threads = threads(2, () -> ran.get() >= 10)) {
      assertThatThrownBy(() -> threads.forEach(1000, task -> ran.incrementAndGet()))
          .isInstanceOf(StudyCancelledException.class);
    }
    assertThat(ran.get()).isBetween(10, 11);
  }
}
