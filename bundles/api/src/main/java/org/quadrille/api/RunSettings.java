package org.quadrille.api;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a study is carried out. It is immutable, and nothing here changes the study's numbers. */
public final class RunSettings {
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean threadsChosen;
  private Consumer<Progress> progress = ignored -> {};
  private Consumer<String> notes = ignored -> {};
  private BooleanSupplier cancelled = () -> false;
  private @Nullable Path directory;
  private String command = "";
  private boolean diagnostics = true;

  private RunSettings() {}

  /** All cores, no listener and no files. */
  public static RunSettings defaults() {
    return new RunSettings();
  }

  /** Uses this many threads. With one, the model need not be thread-safe. */
  public RunSettings withThreads(int count) {
    if (count < 1) {
      throw new InvalidStudyException("the number of threads must be at least 1, not " + count);
    }
    RunSettings chosen = changed(copy -> copy.threads = count);
    chosen.threadsChosen = true;
    return chosen;
  }

  /** Uses this many threads, unless {@link #withThreads} has chosen a number. */
  public RunSettings withDefaultThreads(int count) {
    return threadsChosen ? this : withThreads(count);
  }

  /** Reports progress to a listener, one call at a time, from any thread. */
  public RunSettings withProgress(Consumer<Progress> listener) {
    return changed(copy -> copy.progress = listener);
  }

  /** Gives a listener the lines that a person should see at once, from any thread. */
  public RunSettings withNotes(Consumer<String> listener) {
    return changed(copy -> copy.notes = listener);
  }

  /** Ends the study soon after the condition holds. It is polled often, from any thread. */
  public RunSettings withCancellation(BooleanSupplier condition) {
    return changed(copy -> copy.cancelled = condition);
  }

  /**
   * Keeps a simulator's runs in this folder, and resumes from it. A Java function's runs are kept
   * if its study has a {@link org.quadrille.api.study.StudyBuilder#modelVersion}.
   */
  public RunSettings withDirectory(Path folder) {
    return changed(copy -> copy.directory = folder);
  }

  /** Names the command that repeats the study, for its report. */
  public RunSettings withCommand(String line) {
    return changed(copy -> copy.command = line);
  }

  /** Without diagnostics an answer comes sooner, but has no pictures and no saved surrogate. */
  public RunSettings withDiagnostics(boolean wanted) {
    return changed(copy -> copy.diagnostics = wanted);
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** The listener for progress. */
  public Consumer<Progress> progress() {
    return progress;
  }

  /** The listener for notes. */
  public Consumer<String> notes() {
    return notes;
  }

  /** The condition that cancels the study. */
  public BooleanSupplier cancelled() {
    return cancelled;
  }

  /** Where runs are kept; without it, nothing is. */
  public Optional<Path> directory() {
    return Optional.ofNullable(directory);
  }

  /** The command that repeats the study; empty when there is none. */
  public String command() {
    return command;
  }

  /** Whether an answer has its pictures and its saved surrogate. */
  public boolean diagnostics() {
    return diagnostics;
  }

  private RunSettings changed(Consumer<RunSettings> change) {
    RunSettings copy = new RunSettings();
    copy.threads = threads;
    copy.threadsChosen = threadsChosen;
    copy.progress = progress;
    copy.notes = notes;
    copy.cancelled = cancelled;
    copy.directory = directory;
    copy.command = command;
    copy.diagnostics = diagnostics;
    change.accept(copy);
    return copy;
  }
}
