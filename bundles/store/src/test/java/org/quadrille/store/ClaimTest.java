package org.quadrille.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.InvalidStudyException;

/** No file lock takes part here, as between two nodes of a cluster. */
class ClaimTest {
  private static final Duration BEAT = Duration.ofMillis(40);
  private static final Duration NEVER = Duration.ofHours(1);
  private static final Claim.Holder HERE =
      new Claim.Holder(ProcessHandle.current().pid(), "login1", "a");
  private static final Claim.Holder THERE = new Claim.Holder(4711, "node7", "b");

  @TempDir Path folder;

  private Claim take(Claim.Holder holder, Duration beat) throws IOException {
    return Claim.take(folder.resolve("runs.sqlite"), holder, beat);
  }

  @Test
  void aLivingClaimOnAnotherNodeIsRespectedAndNamed() throws IOException {
    try (Claim first = take(THERE, BEAT)) {
      assertThatThrownBy(() -> take(HERE, BEAT.multipliedBy(5)))
          .isInstanceOf(InvalidStudyException.class)
          .hasMessageContaining("in use by another process (4711 on node7)");
      assertThat(first.holds()).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aClaimThatStandsStillIsTakenOver() throws IOException {
    Files.writeString(folder.resolve("runs.sqlite-claim-1"), "4711\nnode7\nb\n93\n");
    Files.writeString(folder.resolve("runs.sqlite-claim-2"), "");
    try (Claim claim = take(HERE, BEAT)) {
      claim.evict();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @Timeout(60)
  void aCrashOnThisMachineCostsNoWait() throws IOException {
    Files.writeString(
        folder.resolve("runs.sqlite-claim-1"), Integer.MAX_VALUE + "\nlogin1\na\n93\n");
    try (Claim claim = take(HERE, NEVER)) {
      assertThat(claim.holds()).isTrue();
    }
  }

  @Test
  @Timeout(60)
  void aHolderThatWasEvictedLearnsOfIt() throws Exception {
    try (Claim claim = take(HERE, BEAT);
        Stream<Path> files = Files.list(folder)) {
      Files.delete(files.findFirst().orElseThrow());
      while (claim.holds()) {
        Thread.sleep(5);
      }
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void ofSeveralThatStartTogetherNoTwoWin() throws Exception {
    Callable<Optional<Claim>> attempt =
        () -> {
          try {
            return Optional.of(take(HERE, BEAT.multipliedBy(5)));
          } catch (InvalidStudyException refused) {
            return Optional.empty();
          }
        };
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Claim> winners = new ArrayList<>();
    for (Future<Optional<Claim>> each : threads.invokeAll(Collections.nCopies(4, attempt))) {
      each.get().ifPresent(winners::add);
    }
    threads.shutdown();
    winners.forEach(Claim::close);
    assertThat(winners).hasSize(1);
  }
}
