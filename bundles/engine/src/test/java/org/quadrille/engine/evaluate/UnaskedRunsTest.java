package org.quadrille.engine.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.model.RunResult;
import org.quadrille.engine.store.RunStore;

class UnaskedRunsTest {
  @TempDir private Path folder;

  private static String key(char letter) {
    return String.valueOf(letter).repeat(20);
  }

  private UnaskedRuns stored(String letters) {
    return new UnaskedRuns(
        folder,
        letters
            .chars()
            .mapToObj(
                letter ->
                    new RunStore.Entry(
                        key((char) letter), 1, new double[0], RunResult.of(new double[] {1}), true))
            .toList());
  }

  private static String taken(UnaskedRuns runs, char wanted) {
    StringBuilder letters = new StringBuilder();
    runs.offer(
        Set.of(key(wanted)),
        entries -> {
          entries.forEach(entry -> letters.append(entry.key().charAt(0)));
          return true;
        });
    return letters.toString();
  }

  @Test
  void offersOnceWhatWasNeverAskedFor() throws IOException {
    UnaskedRuns runs = stored("abcd");
    runs.asked(key('a'));
    assertThat(runs.offer(Set.of(), entries -> false)).isFalse();
    assertThat(taken(runs, 'b')).isEqualTo("cd");
    assertThat(taken(runs, 'b')).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("adopted-runs.txt")))
        .containsExactly("format 1", "cccccccccccc dddddddddddd");
  }

  @Test
  void aJournalOfFormat1MakesAResumedStudyAdoptTheSameRuns() throws IOException {
    Files.writeString(folder.resolve("adopted-runs.txt"), "format 1\ncccccccccccc dddddddddddd\n");
    assertThat(taken(stored("bcdef"), 'b')).isEqualTo("cd");
  }

  @Test
  void aJournalOfALaterFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("adopted-runs.txt"), "format 2\n");
    assertThatThrownBy(() -> taken(stored("bc"), 'b')).hasMessageContaining("later release");
  }
}
