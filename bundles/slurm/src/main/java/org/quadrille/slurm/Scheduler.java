package org.quadrille.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the executor needs of Slurm. Only the jobs of one out folder are ever seen or touched. */
interface Scheduler {
  /** A task of an array, which is known by the name of its folder and not by its job id. */
  record Task(String array, int index) {}

  /** A task's state in Slurm's words, why it waits, and its partitions with commas between them. */
  record State(String name, String reason, String partitions) {
    /**
     * The reasons for waiting that no other job's end removes, from Slurm's job_state_reason.c.
     * PartitionNodeLimit is not one: nodes that are down or drained cause it too.
     */
    static final Pattern HOPELESS =
        Pattern.compile(
            "Partition(TimeLimit|Config)|MaxMemPerLimit|QOSMin\\w+|\\w+Per(Job|Node)(Limit)?|(QOS|Account)NotAllowed|DependencyNeverSatisfied");

    /** The reasons that hold for the job itself, in whichever partition. */
    private static final Set<String> INVALID =
        Set.of("BadConstraints", "InvalidAccount", "InvalidQOS");

    State(String name, String reason) {
      this(name, reason, "");
    }

    private static final Set<String> LOST =
        Set.of("PREEMPTED", "NODE_FAIL", "BOOT_FAIL", "CANCELLED", "REVOKED", "DEADLINE");
    private static final Set<String> OVER =
        Set.of("COMPLETED", "FAILED", "TIMEOUT", "OUT_OF_MEMORY");

    /** Ended through no fault of the run. */
    boolean isLost() {
      return LOST.contains(name);
    }

    /** Ended by a limit on its time or memory, which the run itself passed. */
    boolean isOverLimit() {
      return name.equals("TIMEOUT") || name.equals("OUT_OF_MEMORY");
    }

    boolean isCompleted() {
      return name.equals("COMPLETED");
    }

    /**
     * Waiting for ever, behind a limit on what one job may ask for. Of several partitions, the
     * reason is that of one.
     */
    boolean isHopeless() {
      return INVALID.contains(reason)
          || (HOPELESS.matcher(reason).matches() && !partitions.contains(","));
    }

    boolean isActive() {
      return !isLost() && !OVER.contains(name);
    }
  }

  /** The most tasks that one array may have. */
  int largestArray() throws IOException;

  /** Submits the script in an array's folder, for tasks from 0. */
  void submit(Path array, int tasks) throws IOException;

  /** The tasks that Slurm still knows of. It forgets them some minutes after their end. */
  Map<Task, State> tasks() throws IOException;

  /** Whether the user has any jobs in the queue, of this study or not. */
  boolean userHasJobs() throws IOException;

  /** Cancels every task. */
  void cancel() throws IOException;
}
