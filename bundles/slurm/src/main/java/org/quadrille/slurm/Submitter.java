package org.quadrille.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.provider.Options;

/** Sends runs as arrays that are as large as the cluster allows. */
final class Submitter {
  /** How sbatch says that a group, or the whole cluster, has too many jobs. */
  private static final Pattern CROWDED =
      Pattern.compile("GrpSubmit|MaxSubmitJobsPerAccount|MaxJobCount|temporarily una|queue full");

  /**
   * The same for the user. The last words also end its refusal of a job that is too large or too
   * long.
   */
  private static final Pattern OVER_QUOTA = Pattern.compile("MaxSubmit|submit limit");

  /** What slurmstepd writes in a task's log, and the state that it stands for. */
  private static final List<Map.Entry<Pattern, String>> LOGGED =
      List.of(
          Map.entry(Pattern.compile("DUE TO TIME LIMIT"), "TIMEOUT"),
              Map.entry(Pattern.compile("DUE TO PREEMPTION"), "PREEMPTED"),
          Map.entry(Pattern.compile("DUE TO NODE FAILURE"), "NODE_FAIL"),
              Map.entry(Pattern.compile("oom.kill event"), "OUT_OF_MEMORY"));

  /** How it says that the controller did not answer, and may yet have taken the array. */
  private static final Pattern NO_ANSWER =
      Pattern.compile("timed out|Unable to contact|Zero Bytes");

  private final ExternalProgram program;
  private final Path arrays;
  private final Options options;
  private final Scheduler scheduler;
  private final List<Path> made = new ArrayList<>();
  private final int largest;
  private int size;

  Submitter(ExternalProgram program, Path arrays, Options options, Scheduler scheduler, int size) {
    this.program = program;
    this.arrays = arrays;
    this.options = options;
    this.scheduler = scheduler;
    this.largest = size;
    this.size = size;
  }

  /**
   * Sends the first of some runs as one array.
   *
   * @param othersQueued whether waiting will make room in the queue
   * @return the runs that were sent, in order; none if the queue is full
   */
  Map<Scheduler.Task, Run> submit(
      Collection<Run> runs, boolean othersQueued, Executor.Listener listener) throws IOException {
    Path array = arrays.resolve(UUID.randomUUID().toString().substring(24));
    Map<Scheduler.Task, Run> tasks = new LinkedHashMap<>();
    for (Run run : runs.stream().limit(size).toList()) {
      listener.waiting("preparing jobs");
      Scheduler.Task task = new Scheduler.Task(String.valueOf(array.getFileName()), tasks.size());
      new RunFolder(run).assign(task, program);
      tasks.put(task, run);
    }
    RunFolder.writeArray(array, List.copyOf(tasks.values()));
    made.add(array);
    try {
      scheduler.submit(array, tasks.size());
    } catch (IOException e) {
      listener.waiting("sending jobs");
      String why = String.valueOf(e.getMessage());
      if (NO_ANSWER.matcher(why).find()) {
        // The next look at the queue tells; runs that are not there are sent again.
        return tasks;
      }
      boolean crowded = CROWDED.matcher(why).find();
      boolean full =
          crowded
              || (OVER_QUOTA.matcher(why).find() && !Scheduler.State.HOPELESS.matcher(why).find());
      made.remove(array);
      drop(array);
      if (!full && othersQueued) {
        throw e;
      } else if (full && !othersQueued && tasks.size() > 1) {
        size = tasks.size() / 2;
        return submit(runs, false, listener);
      } else if (full && (othersQueued || crowded || scheduler.userHasJobs())) {
        return Map.of();
      }
      throw options.invalid("Slurm refused the jobs: " + why);
    }
    // The room that other jobs took may come back.
    size = Math.min(largest, 2 * size);
    return tasks;
  }

  /** The state in which Slurm's log says that a task ended. */
  Optional<Scheduler.State> loggedState(Scheduler.Task task) {
    try {
      String log = Files.readString(logFile(task), StandardCharsets.ISO_8859_1);
      return LOGGED.stream()
          .filter(words -> words.getKey().matcher(log).find())
          .map(words -> new Scheduler.State(words.getValue(), ""))
          .findFirst();
    } catch (IOException noLog) {
      return Optional.empty();
    }
  }

  /** The end of what Slurm itself wrote about a task. */
  String log(Scheduler.Task task) {
    try (Stream<String> lines = Files.lines(logFile(task), StandardCharsets.ISO_8859_1)) {
      return lines.reduce((earlier, later) -> later).orElse("");
    } catch (IOException e) {
      return "it left no log; can the nodes see the out folder?";
    }
  }

  /** Clusters limit the number of files, and nearly every log is empty. */
  void dropEmptyLog(Scheduler.Task task) {
    if (logFile(task).toFile().length() == 0) {
      logFile(task).toFile().delete();
    }
  }

  /**
   * Once no task needs them, removes the folders of the arrays, but for logs that say something.
   */
  void dropArrays() throws IOException {
    for (Path array : made) {
      drop(array);
    }
    arrays.toFile().delete();
  }

  private static void drop(Path array) throws IOException {
    Files.deleteIfExists(array.resolve(RunFolder.ARRAY_SCRIPT));
    Files.deleteIfExists(array.resolve(RunFolder.ARRAY_RUNS));
    array.toFile().delete();
  }

  private Path logFile(Scheduler.Task task) {
    return arrays
        .resolve(task.array())
        .resolve(RunFolder.SLURM_LOG.replace("%a", "" + task.index()));
  }
}
