package org.quadrille.slurm;

import java.io.BufferedReader;
import java.io.IOException;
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
      Pattern.compile("(?:Max(?:ArraySize|JobCount)\\s*=\\s*|max_array_tasks=)(\\d{1,9})");

  /**
   * On such a cluster, Slurm 23.11 gives waiting jobs the reason InvalidAccount, and starts them.
   */
  private static final Pattern NO_ACCOUNTS =
      Pattern.compile("AccountingStorageType\\s*=\\s*\\(null\\)");

  /** The folder comes last, since its path may hold anything. */
  private static final Pattern TASK =
      Pattern.compile("(?m)^(\\d{1,9})\\|(\\w+)\\|([^|\\n]*)\\|([^|\\n]*)\\|.*/([^/\\n]+)$");

  private final Options options;
  private final List<String> requests;
  private final Path out;
  private boolean hasNoAccounts;

  SlurmCommands(Options options, Path out) {
    this.options = options;
    this.requests = SlurmOptions.requests(options);
    this.out = out;
  }

  @Override
  public int largestArray() throws IOException {
    String config = call("scontrol", "show", "config");
    hasNoAccounts = NO_ACCOUNTS.matcher(config).find();
    return ARRAY_LIMIT
        .matcher(config)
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
                "--export=ALL",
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
                "--format=%K|%T|%r|%P|%Z"))
        .results()
        .forEach(
            row ->
                tasks.put(
                    new Task(row.group(5), Integer.parseInt(row.group(1))),
                    new State(row.group(2), reason(row.group(3)), row.group(4))));
    return tasks;
  }

  private String reason(String given) {
    return hasNoAccounts && given.equals("InvalidAccount") ? "None" : given;
  }

  @Override
  public boolean userHasJobs() throws IOException {
    return call("squeue", "--noheader", "--all", user(), "--format=job %i").contains("job ");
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

  /**
   * Keeps a site's or a user's variables from hiding the jobs, or from taking their environment.
   */
  static void adjust(Map<String, String> environment, Options options) {
    environment
        .keySet()
        .removeIf(
            name ->
                name.matches(
                    "SQUEUE_.*|SCANCEL_.*|SBATCH_(WAIT|ARRAY_INX|ERROR|EXPORT)|SLURM_EXPORT_ENV"));
    options.find(SlurmOptions.CONFIG).ifPresent(path -> environment.put("SLURM_CONF", path));
    // Only sbatch reads the first, and it lets the second win.
    String clusters =
        environment.getOrDefault("SLURM_CLUSTERS", environment.get("SBATCH_CLUSTERS"));
    if (clusters != null) {
      if (clusters.contains(",") || clusters.equalsIgnoreCase("all")) {
        throw options.invalid(
            "SLURM_CLUSTERS or SBATCH_CLUSTERS names several clusters ("
                + clusters
                + "), among which Quadrille would lose track of its jobs; name one");
      }
      environment.put("SLURM_CLUSTERS", clusters);
    }
  }

  private String call(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    adjust(builder.environment(), options);
    Process process = builder.start();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      process.getOutputStream().close();
      StringBuilder lines = new StringBuilder();
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        lines.append(line).append('\n');
        if (command[0].equals("sbatch") && line.contains("sleeping and retrying")) {
          // It would try the same array for two minutes, and nothing could cancel the study
          // meanwhile.
          process.toHandle().destroy();
        }
      }
      String text = lines.toString();
      // This waits even on an interrupted thread, which must still be able to cancel its jobs.
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(text.isBlank() ? command[0] + " failed" : text.strip());
      }
      return text;
    }
  }
}
