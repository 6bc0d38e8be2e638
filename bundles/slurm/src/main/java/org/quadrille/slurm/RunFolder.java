package org.quadrille.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;

/**
 * The executor's files in a run's folder. They are all that a restarted study needs: which task has
 * the run, written before it is submitted, and how the program ended, written by the task.
 */
record RunFolder(Run run) {
  static final String ARRAY_SCRIPT = "array.sh";
  static final String ARRAY_RUNS = "folders";
  static final String SLURM_LOG = "%a.log";

  /** The status with which {@code timeout} reports that time ran out. */
  static final int TIMED_OUT = 124;

  private static final String TASK = "run.task";
  private static final String STATUS = "run.status";
  private static final String SCRIPT = "run.sh";
  private static final Pattern TICKET = Pattern.compile("1 (\\S+) (\\d{1,9})\n");

  /** Makes an array's folder, whose script starts the script of the run on the task's line. */
  static void writeArray(Path array, List<Run> runs) throws IOException {
    Files.createDirectories(array);
    Files.write(
        array.resolve(ARRAY_RUNS),
        runs.stream().map(run -> array.relativize(run.folder()).toString()).toList());
    Files.writeString(
        array.resolve(ARRAY_SCRIPT),
        "#!/bin/sh\nfolder=$(sed -n \"$((SLURM_ARRAY_TASK_ID + 1))p\" folders) && cd \"$folder\" && exec /bin/sh "
            + SCRIPT
            + "\n");
  }

  /** Prepares the folder for a task. Each argument is quoted, so the shell passes it on unread. */
  void assign(Scheduler.Task task, ExternalProgram program) throws IOException {
    String command =
        program.prepare(run).stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    String limit =
        program
            .policy()
            .timeout()
            .map(time -> "timeout -k 10 " + time.toMillis() / 1000.0 + " ")
            .orElse("");
    String stdin = Files.exists(file(ExternalProgram.STDIN)) ? ExternalProgram.STDIN : "/dev/null";
    Files.writeString(
        file(SCRIPT),
        limit
            + command
            + " <"
            + stdin
            + " >"
            + ExternalProgram.STDOUT
            + " 2>"
            + ExternalProgram.STDERR
            + "\necho $? >"
            + STATUS
            + "\n");
    Files.writeString(file(TASK), "1 " + task.array() + " " + task.index() + "\n");
  }

  /** The task that this run was last given to, if its result has not been taken. */
  Optional<Scheduler.Task> task() throws IOException {
    Matcher ticket = TICKET.matcher(read(TASK));
    return ticket.matches()
        ? Optional.of(new Scheduler.Task(ticket.group(1), Integer.parseInt(ticket.group(2))))
        : Optional.empty();
  }

  /** The program's exit status, once all of it is on disk. */
  OptionalInt status() throws IOException {
    String text = read(STATUS);
    return text.matches("\\d{1,3}\n")
        ? OptionalInt.of(Integer.parseInt(text.strip()))
        : OptionalInt.empty();
  }

  /** From now on the folder belongs to no task. */
  void dismiss() throws IOException {
    Files.deleteIfExists(file(TASK));
  }

  private String read(String name) throws IOException {
    try {
      return Files.readString(file(name), StandardCharsets.ISO_8859_1);
    } catch (NoSuchFileException e) {
      return "";
    }
  }

  private Path file(String name) {
    return run.folder().resolve(name);
  }
}
