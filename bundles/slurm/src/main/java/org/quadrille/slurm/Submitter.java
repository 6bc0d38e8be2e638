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
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.provider.Options;

/** Sends runs as arrays that are as large as the cluster allows. */
final class Submitter {
  /** How sbatch says that a user, or the whole cluster, has too many jobs. */
  private static final Pattern TOO_MANY =
      Pattern.compile("MaxSubmit|GrpSubmit|submit limit|temporarily una");

  /** How it says that the controller did not answer, and may yet have taken the array. */
  private static final Pattern NO_ANSWER =
      Pattern.compile("timed out|Unable to contact|Zero Bytes");

  private final ExternalProgram program;
  private final Path arrays;
  private final Options options;
  private final Scheduler scheduler;
  private final List<Path> made = new ArrayList<>();
  private int size;

  Submitter(ExternalProgram program, Path arrays, Options options, Scheduler scheduler, int size) {
    this.program = program;
    this.arrays = arrays;
    this.options = options;
    this.scheduler = scheduler;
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
      boolean full = TOO_MANY.matcher(why).find();
      if (!full && othersQueued) {
        throw e;
      } else if (!full || (tasks.size() == 1 && !othersQueued)) {
        throw options.invalid("Slurm refused the jobs: " + why);
      } else if (othersQueued) {
        return Map.of();
      }
      size = tasks.size() / 2;
      return submit(runs, false, listener);
    }
    return tasks;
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
      Files.deleteIfExists(array.resolve(RunFolder.ARRAY_SCRIPT));
      Files.deleteIfExists(array.resolve(RunFolder.ARRAY_RUNS));
      array.toFile().delete();
    }
    arrays.toFile().delete();
  }

  private Path logFile(Scheduler.Task task) {
    return arrays
        .resolve(task.array())
        .resolve(RunFolder.SLURM_LOG.replace("%a", "" + task.index()));
  }
}
