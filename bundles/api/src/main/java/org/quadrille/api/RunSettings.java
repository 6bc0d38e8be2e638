package org.quadrille.api;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a study is carried out. Nothing here changes its numbers. */
public final class RunSettings {
  private final int threads;
  private final Consumer<Progress> progress;
  private final BooleanSupplier cancelled;
  private final @Nullable Path directory;

  private RunSettings(
      int threads,
      Consumer<Progress> progress,
      BooleanSupplier cancelled,
      @Nullable Path directory) {
    this.threads = threads;
    this.progress = progress;
    this.cancelled = cancelled;
    this.directory = directory;
  }

  /** All cores, no listener and no files. */
  public static RunSettings defaults() {
    return new RunSettings(
        Runtime.getRuntime().availableProcessors(), ignored -> {}, () -> false, null);
  }

  /** Uses this many threads. With one, the model need not be thread-safe. */
  public RunSettings withThreads(int count) {
    if (count < 1) {
      throw new InvalidStudyException("the number of threads must be at least 1, not " + count);
    }
    return new RunSettings(count, progress, cancelled, directory);
  }

  /** Reports progress to a listener, one call at a time, from any thread. */
  public RunSettings withProgress(Consumer<Progress> listener) {
    return new RunSettings(threads, listener, cancelled, directory);
  }

  /** Ends the study soon after the condition holds. It is polled often, from any thread. */
  public RunSettings withCancellation(BooleanSupplier condition) {
    return new RunSettings(threads, progress, condition, directory);
  }

  /** Keeps a simulator's runs in this folder, and resumes from it. */
  public RunSettings withDirectory(Path folder) {
    return new RunSettings(threads, progress, cancelled, folder);
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** The listener for progress. */
  public Consumer<Progress> progress() {
    return progress;
  }

  /** The condition that cancels the study. */
  public BooleanSupplier cancelled() {
    return cancelled;
  }

  /** Where runs are kept; without it, nothing is. */
  public Optional<Path> directory() {
    return Optional.ofNullable(directory);
  }
}
