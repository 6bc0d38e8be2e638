package org.quadrille.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.quadrille.api.provider.Options;

/** Slurm through its commands. All jobs of an out folder share one name. */
final class SlurmCommands implements Scheduler {
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");

  /** The folder comes last, since its path may hold anything. */
  private static final Pattern TASK =
      Pattern.compile("(?m)^(\\d{1,9})\\|(\\w+)\\|([^|\\n]*)\\|.*/([^/\\n]+)$");

  private final Options options;
  private final List<String> requests;
  private final Path out;

  SlurmCommands(Options options, Path out) {
    this.options = options;
    this.requests = SlurmOptions.requests(options);
    this.out = out;
  }

  @Override
  public int largestArray() throws IOException {
    return ARRAY_LIMIT
        .matcher(call("scontrol", "show", "config"))
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .min()
        .orElse(1000);
  }

  @Override
  public void submit(Path array, int tasks) throws IOException {
    String throttle = options.find(SlurmOptions.PARALLEL).map(most -> "%" + most).orElse("");
    List<String> command =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--job-name=" + name(),
                "--array=0-" + (tasks - 1) + throttle,
                "--chdir=" + array,
                "--output=" + logPattern(array),
                // Slurm would start it again in a used folder; the executor sends it again in a
                // clean one.
                "--no-requeue"));
    command.addAll(requests);
    command.add(array.resolve(RunFolder.ARRAY_SCRIPT).toString());
    call(command.toArray(String[]::new));
  }

  @Override
  public Map<Task, State> tasks() throws IOException {
    Map<Task, State> tasks = new HashMap<>();
    TASK.matcher(
            call(
                "squeue",
                "--noheader",
                "--array",
                "--all",
                "--states=all",
                user(),
                "--name=" + name(),
                "--format=%K|%T|%r|%Z"))
        .results()
        .forEach(
            row ->
                tasks.put(
                    new Task(row.group(4), Integer.parseInt(row.group(1))),
                    new State(row.group(2), row.group(3))));
    return tasks;
  }

  @Override
  public void cancel() throws IOException {
    call("scancel", user(), "--name=" + name());
  }

  /** Slurm reads % in the whole path as a placeholder, and drops backslashes. */
  private static String logPattern(Path array) {
    String folder = array.toString();
    return folder.contains("\\")
        ? "/dev/null"
        : folder.replace("%", "%%") + "/" + RunFolder.SLURM_LOG;
  }

  private String name() throws IOException {
    String folder = (Files.exists(out) ? out.toRealPath() : out).toString();
    return "quadrille-"
        + UUID.nameUUIDFromBytes(folder.getBytes(StandardCharsets.UTF_8)).toString().substring(24);
  }

  /** By number where Java cannot find the name, as with accounts from a directory service. */
  private String user() throws IOException {
    String name = System.getProperty("user.name", "?");
    return "--user="
        + (name.equals("?") ? Files.getAttribute(Path.of("/proc/self"), "unix:uid") : name);
  }

  private String call(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // These would narrow what is listed or cancelled, or change the array.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SBATCH_(WAIT|ARRAY_INX)"));
    options
        .find(SlurmOptions.CONFIG)
        .ifPresent(path -> builder.environment().put("SLURM_CONF", path));
    Process process = builder.start();
    try (InputStream output = process.getInputStream()) {
      process.getOutputStream().close();
      String text = new String(output.readAllBytes(), StandardCharsets.UTF_8);
      // This waits even on an interrupted thread, which must still be able to cancel its jobs.
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(text.isBlank() ? command[0] + " failed" : text.strip());
      }
      return text;
    }
  }
}
