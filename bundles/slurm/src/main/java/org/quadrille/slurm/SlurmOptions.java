package org.quadrille.slurm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;

/** The keys of {@code [executor]}. */
final class SlurmOptions {
  private static final Data TEXT_OR_NUMBER = Data.EMPTY.with("type", List.of("string", "integer"));

  /** What happens to the jobs on Ctrl-C. */
  enum OnInterrupt {
    CANCEL,
    DETACH
  }

  static final Option<String> PARTITION = Option.text("partition", "The partition");
  static final Option<String> ACCOUNT = Option.text("account", "The account to charge");
  static final Option<String> TIME =
      Option.of(
          "time",
          "The time limit of one run",
          "a time such as \"10m\", \"2h\" or \"1-12:00:00\"; as in Slurm, a bare number counts minutes",
          TEXT_OR_NUMBER,
          value -> time(value.toString()));
  static final Option<String> MEMORY =
      Option.of(
          "memory",
          "The memory of one run",
          "a size such as \"500M\" or \"4G\"",
          TEXT_OR_NUMBER,
          value ->
              Optional.of(value.toString().toUpperCase(Locale.ROOT).replaceAll(" |I?B$", ""))
                  .filter(size -> size.matches("\\d+[KMGT]?")));
  static final Option<Integer> CPUS = Option.integer("cpus", "The cores of one run", 1, 1_000_000);
  static final Option<Integer> PARALLEL =
      Option.integer("parallel", "The most runs at once; by default Slurm decides", 1, 1_000_000);
  static final Option<Integer> ARRAY_SIZE =
      Option.integer(
          "array_size", "The most runs in one array; by default the cluster's limit", 1, 4_000_000);
  static final Option<Integer> RESUBMITS =
      Option.integer(
              "resubmits", "How often a run is sent again after pre-emption or a lost node", 0, 100)
          .withDefault(3);
  static final Option<Duration> POLL =
      Option.duration("poll", "The longest pause between two looks at the queue")
          .withDefault("30s");
  static final Option<OnInterrupt> ON_INTERRUPT =
      Option.oneOf(
              "on_interrupt",
              "Whether Ctrl-C cancels the jobs or leaves them running",
              OnInterrupt.class)
          .withDefault(OnInterrupt.CANCEL);
  static final Option<List<String>> FLAGS =
      Option.of(
          "flags",
          "Further arguments of sbatch",
          "a list such as [\"--qos=long\", \"--gres=gpu:1\"]",
          Data.EMPTY.with("type", "array").with("items", Data.EMPTY.with("type", "string")),
          value ->
              value instanceof List<?> list
                      && list.stream()
                          .allMatch(flag -> flag.toString().matches("--[a-z][a-z-]*(=.*)?"))
                  ? Optional.of(list.stream().map(String::valueOf).toList())
                  : Optional.empty());
  static final Option<String> CONFIG =
      Option.text("config", "The path of a slurm.conf other than the site's");

  static final List<Option<?>> ALL =
      List.of(
          PARTITION,
          ACCOUNT,
          TIME,
          MEMORY,
          CPUS,
          PARALLEL,
          ARRAY_SIZE,
          RESUBMITS,
          POLL,
          ON_INTERRUPT,
          FLAGS,
          CONFIG);

  /**
   * With these, the executor would not find its jobs again. As in sbatch, the start of one counts
   * too.
   */
  private static final List<String> RESERVED =
      List.of("--array", "--job-name", "--chdir", "--clusters", "--wrap", "--wait", "--test-only");

  private SlurmOptions() {}

  /** What the study asks of sbatch. */
  static List<String> requests(Options options) {
    List<String> flags = new ArrayList<>();
    options.find(PARTITION).ifPresent(value -> flags.add("--partition=" + value));
    options.find(ACCOUNT).ifPresent(value -> flags.add("--account=" + value));
    options.find(TIME).ifPresent(value -> flags.add("--time=" + value));
    options.find(MEMORY).ifPresent(value -> flags.add("--mem=" + value));
    options.find(CPUS).ifPresent(value -> flags.add("--cpus-per-task=" + value));
    for (String flag : options.find(FLAGS).orElse(List.of())) {
      String name = flag.split("=", -1)[0];
      if (RESERVED.stream().anyMatch(reserved -> reserved.startsWith(name))) {
        throw options.invalid(
            FLAGS,
            "with `"
                + flag
                + "` Quadrille would lose track of its jobs; remove it"
                + (name.startsWith("--cl")
                    ? ", and set SLURM_CLUSTERS, which all of Slurm's commands obey"
                    : ""));
      }
      flags.add(flag);
    }
    return flags;
  }

  private static Optional<String> time(String text) {
    if (text.matches("\\d+(-\\d+)?(:\\d+){0,2}")) {
      return Optional.of(text);
    }
    Option<Duration> duration = Option.duration("time", "");
    try {
      Duration time =
          Options.of(Descriptor.of("slurm", "", duration), Map.of("time", text)).get(duration);
      return Optional.of(Long.toString(time.plusMinutes(1).minusMillis(1).toMinutes()));
    } catch (InvalidStudyException e) {
      return Optional.empty();
    }
  }
}
