package org.quadrille.slurm;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Options;
import org.quadrille.slurm.Scheduler.State;
import org.quadrille.slurm.Scheduler.Task;

/**
 * Sees one list of runs through the queue: attaches or submits, polls, collects, and sends again.
 */
final class Campaign {
  private static final long TICK_MILLIS = 100;
  private static final long SHORTEST_PAUSE_MILLIS = 1000;

  /** How long a network file system may take to show a file that a node wrote. */
  private static final long FILE_LAG_MILLIS = 60_000;

  /** How long the controller may be silent, as it is while it restarts. */
  private static final long SILENCE_MILLIS = 600_000;

  /** The state of a task that Slurm no longer lists. */
  private static final State FORGOTTEN = new State("FORGOTTEN", "");

  private static final Set<Integer> KILLED = Set.of(137, 143);

  /** The shell's statuses for a program that it cannot start, though this machine has it. */
  private static final Set<Integer> NOT_STARTED = Set.of(126, 127);

  private final ExternalProgram program;
  private final Options options;
  private final Scheduler scheduler;
  private final Submitter submitter;
  private final Pace pace;
  private final Executor.Listener listener;
  private final NavigableMap<Long, Run> unsent = new TreeMap<>();
  private final Map<Task, Run> sent = new LinkedHashMap<>();
  private final Map<Task, Long> missingSince = new HashMap<>();
  private final Map<Long, Integer> losses = new HashMap<>();
  private String stage = "waiting for Slurm";
  private boolean queueFull;

  Campaign(
      ExternalProgram program,
      Options options,
      Scheduler scheduler,
      Submitter submitter,
      Pace pace,
      Executor.Listener listener) {
    this.program = program;
    this.options = options;
    this.scheduler = scheduler;
    this.submitter = submitter;
    this.pace = pace;
    this.listener = listener;
  }

  void run(List<Run> runs) throws IOException {
    attach(runs);
    long started = pace.millis();
    long answered = started;
    while (!unsent.isEmpty() || !sent.isEmpty()) {
      submit();
      // Quick jobs are seen soon, and long ones cost the controller two calls a minute.
      long longest = Math.max(SHORTEST_PAUSE_MILLIS, options.get(SlurmOptions.POLL).toMillis());
      long pause =
          Math.min(longest, Math.max(SHORTEST_PAUSE_MILLIS, (pace.millis() - started) / 10));
      for (long slept = 0; slept < pause; slept += TICK_MILLIS) {
        listener.waiting(stage);
        pace.sleep(TICK_MILLIS);
      }
      Map<Task, State> states;
      try {
        states = scheduler.tasks();
      } catch (IOException e) {
        if (pace.millis() - answered > SILENCE_MILLIS) {
          throw new IOException("Slurm has not answered for ten minutes: " + e.getMessage(), e);
        }
        stage = "Slurm does not answer";
        continue;
      }
      answered = pace.millis();
      review(states);
    }
    submitter.dropArrays();
  }

  /** Cancels the jobs. Successful runs stay in their folders, for the next attempt to find. */
  void abandon() throws IOException {
    scheduler.cancel();
    for (Run run : sent.values()) {
      RunFolder folder = new RunFolder(run);
      if (folder.status().orElse(1) != 0) {
        folder.dismiss();
      }
    }
  }

  /**
   * Takes over the tasks of an earlier process. Those that Slurm ended or refused are sent anew,
   * since the study may ask for more time or memory by now.
   */
  private void attach(List<Run> runs) throws IOException {
    for (Run run : runs) {
      new RunFolder(run)
          .task()
          .ifPresentOrElse(task -> sent.put(task, run), () -> unsent.put(run.number(), run));
    }
    if (!sent.isEmpty()) {
      Map<Task, State> states = scheduler.tasks();
      for (Task task : List.copyOf(sent.keySet())) {
        Run run = Objects.requireNonNull(sent.get(task));
        State state = state(task, states);
        if (state.equals(FORGOTTEN)
            ? new RunFolder(run).status().isEmpty()
            : !state.isActive() && !state.isCompleted()) {
          unsent.put(run.number(), sent.remove(task));
        }
      }
      review(states);
    }
  }

  /**
   * Slurm limits the tasks at once array by array, so under a limit there is one array at a time.
   */
  private void submit() throws IOException {
    boolean limited = options.find(SlurmOptions.PARALLEL).isPresent();
    while (!unsent.isEmpty() && (sent.isEmpty() || !(limited || queueFull))) {
      Map<Task, Run> array = submitter.submit(unsent.values(), !sent.isEmpty(), listener);
      queueFull = array.isEmpty();
      array.values().forEach(run -> unsent.remove(run.number()));
      sent.putAll(array);
      if (sent.isEmpty()) {
        stage = "waiting for room in Slurm's queue";
        return;
      }
    }
  }

  private void review(Map<Task, State> states) throws IOException {
    int running = 0;
    String reason = "";
    for (Task task : List.copyOf(sent.keySet())) {
      State state = state(task, states);
      if (state.equals(FORGOTTEN) || !state.isActive()) {
        conclude(task, Objects.requireNonNull(sent.get(task)), state);
      } else if (!state.name().equals("PENDING")) {
        running++;
      } else if (state.isHopeless()) {
        throw options.invalid(
            "Slurm would never start the jobs ("
                + state.reason()
                + "); check the `account`, the `partition` and the `flags`, or ask for less `time`, `memory` or `cpus`");
      } else if (reason.isEmpty()) {
        reason = " (" + state.reason() + ")";
      }
    }
    stage = running > 0 ? running + " running on Slurm" : "queued on Slurm" + reason;
  }

  /** Slurm forgets a task `MinJobAge` after its end, but leaves in its log why it ended it. */
  private State state(Task task, Map<Task, State> states) {
    return Optional.ofNullable(states.get(task))
        .or(() -> submitter.loggedState(task))
        .orElse(FORGOTTEN);
  }

  private void conclude(Task task, Run run, State state) throws IOException {
    RunFolder folder = new RunFolder(run);
    OptionalInt status = folder.status();
    boolean unexplained = state.equals(FORGOTTEN) || state.isCompleted();
    if (status.isEmpty()
        && unexplained
        && pace.millis() - missingSince.computeIfAbsent(task, key -> pace.millis())
            < FILE_LAG_MILLIS) {
      return;
    }
    RunResult result;
    // A program that is told to stop may still end with status 0, so Slurm's word comes first.
    // Whatever the program does, its script writes a status: without one, the node has failed.
    if (state.isLost()
        || (status.isEmpty() && !state.isOverLimit())
        || (state.equals(FORGOTTEN) && KILLED.contains(status.orElse(0)))) {
      if (losses.merge(run.number(), 1, Integer::sum) <= options.get(SlurmOptions.RESUBMITS)) {
        requeue(task, run);
        return;
      }
      result =
          program
              .collect(
                  run,
                  "Slurm lost it each time it was sent, last as "
                      + state.name()
                      + ": "
                      + submitter.log(task))
              .unrepeatable();
    } else if (state.isOverLimit()) {
      result =
          program.collect(run, "Slurm ended it as " + state.name() + ": " + submitter.log(task));
    } else {
      int exit = status.getAsInt();
      result = program.collect(run, failure(exit));
      result = KILLED.contains(exit) || NOT_STARTED.contains(exit) ? result.unrepeatable() : result;
    }
    if (!result.succeeded()) {
      folder.dismiss();
    }
    if (listener.ended(run, result)) {
      requeue(task, run);
    } else {
      forget(task);
      folder.dismiss();
    }
  }

  private void requeue(Task task, Run run) {
    forget(task);
    unsent.put(run.number(), run);
  }

  private void forget(Task task) {
    sent.remove(task);
    missingSince.remove(task);
    submitter.dropEmptyLog(task);
  }

  private String failure(int status) {
    if (status == RunFolder.TIMED_OUT && program.policy().timeout().isPresent()) {
      return "it did not end within the timeout";
    }
    return status == 0 ? "" : "it ended with status " + status;
  }
}
