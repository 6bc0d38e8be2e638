package org.quadrille.api.model;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.result.Warning;

/**
 * A model whose runs are expensive. They are made one at a time by an {@link Executor}, tried again
 * when they fail, and kept in the run store.
 */
@ConsumerType
public interface Simulator extends Model {
  /**
   * Changes whenever the same inputs might give other {@link #readings()}. Stored runs are reused
   * only under the same fingerprint.
   */
  String fingerprint();

  /**
   * Makes one run. It is called from several threads.
   *
   * @throws InterruptedException when the study ends; nothing of the run is then left running
   * @throws StudyFailedException when no run can succeed any more, as on a full disk
   */
  RunResult run(Run run) throws InterruptedException;

  /** The most runs that {@link #runBlock} takes. */
  default int blockSize() {
    return 1;
  }

  /**
   * Makes several runs in one call, where that is quicker. It is called from several threads.
   *
   * @return a result for each run; or nothing, and they are then made one at a time
   */
  default Optional<List<RunResult>> runBlock(List<Run> runs) throws InterruptedException {
    return Optional.empty();
  }

  /** The names of the values that a run gives, and that are stored. */
  default List<String> readings() {
    return columns();
  }

  /** The {@link #columns()} of some runs, from a column for each input and for each reading. */
  default double[][] derive(double[][] inputs, double[][] readings) {
    return readings;
  }

  /** What a run's result depends on besides its inputs, such as its seed; empty if nothing. */
  default String variant(Run run) {
    return "";
  }

  /** The files that may be part of it, although its fingerprint does not cover them. */
  default Optional<Sources> sources() {
    return Optional.empty();
  }

  /**
   * Those of its files that somebody has edited while the study ran, so that later runs are another
   * model's. The study then stops. It is asked on the thread that uses the {@link #sources}.
   */
  default List<String> edited() {
    return List.of();
  }

  /** How its runs are made. */
  default Policy policy() {
    return new Policy(1, Optional.empty(), 0, 0.1, false);
  }

  /** Says that a run's result is safe in the store, so that its folder may go. */
  default void release(Run run, RunResult result) {}

  /** What the user should know about the runs so far. */
  default List<Warning> warnings() {
    return List.of();
  }

  /**
   * How runs are made.
   *
   * @param parallel how many at once on this machine
   * @param timeout the longest that one may take, which {@link Simulator#run} itself enforces
   * @param retries how often a failed run is tried again
   * @param maxFailed past this share of the budget in failed runs, the study stops
   * @param retryFailed whether the failed runs of earlier studies are tried again too
   */
  record Policy(
      int parallel,
      Optional<Duration> timeout,
      int retries,
      double maxFailed,
      boolean retryFailed) {}
}
