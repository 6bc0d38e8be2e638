package org.quadrille.engine.evaluate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.engine.store.RunStore;

/**
 * The stored runs that an experiment has not asked for. A journal notes which it adopted together,
 * so that a resumed study adopts those alone, and then asks for its own later runs as it did
 * before.
 */
final class UnaskedRuns {
  private static final String JOURNAL = "adopted-runs.txt";
  private static final String HEADER = "format 1";
  private static final int KEY_LENGTH = 12;

  private final Path journal;
  private final Map<String, RunStore.Entry> left = new LinkedHashMap<>();

  UnaskedRuns(Path directory, List<RunStore.Entry> stored) {
    this.journal = directory.resolve(JOURNAL);
    stored.forEach(entry -> left.putIfAbsent(brief(entry.key()), entry));
  }

  /** Notes that a run was asked for. */
  void asked(String key) {
    left.remove(brief(key));
  }

  /** Offers the next runs to adopt, and says whether they were taken. */
  boolean offer(Set<String> wanted, Predicate<List<RunStore.Entry>> taker) {
    Set<String> others = new LinkedHashSet<>(left.keySet());
    wanted.forEach(key -> others.remove(brief(key)));
    if (others.isEmpty()) {
      return false;
    }
    try {
      List<String> lines = Files.exists(journal) ? Files.readAllLines(journal) : List.of();
      if (!lines.isEmpty() && !lines.get(0).equals(HEADER)) {
        throw new InvalidStudyException(
            journal + " is from a later release of Quadrille; upgrade to go on with this study");
      }
      Optional<List<String>> noted =
          lines.stream()
              .skip(1)
              .map(line -> List.of(line.split(" ")))
              .filter(others::containsAll)
              .findFirst();
      List<String> keys = noted.orElse(List.copyOf(others));
      if (!taker.test(keys.stream().map(key -> Objects.requireNonNull(left.get(key))).toList())) {
        return false;
      }
      keys.forEach(left::remove);
      if (noted.isEmpty()) {
        // A line that an interruption cut short matches nothing, so each starts afresh.
        Files.writeString(
            journal,
            (lines.isEmpty() ? HEADER : "") + "\n" + String.join(" ", keys),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
      return true;
    } catch (IOException e) {
      throw new StudyFailedException("cannot keep " + journal + ": " + e.getMessage(), e);
    }
  }

  private static String brief(String key) {
    return key.substring(0, KEY_LENGTH);
  }
}
