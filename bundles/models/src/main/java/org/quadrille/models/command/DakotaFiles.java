package org.quadrille.models.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.study.Input;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Quantity;
import org.quadrille.models.reading.DakotaResults;
import org.quadrille.models.reading.Readings;

/**
 * The parameters file and the results file of an analysis driver, as the Dakota User's Manual
 * ("Interfaces") has them.
 */
final class DakotaFiles {
  /** How a program is called. */
  enum Protocol {
    PLAIN,
    DAKOTA
  }

  static final Option<Protocol> PROTOCOL =
      Option.oneOf(
              "protocol",
              "With dakota, the program is called as Dakota calls an analysis driver",
              Protocol.class)
          .withDefault(Protocol.PLAIN);
  private static final Option<Boolean> APREPRO =
      Option.flag("aprepro", "For Dakota's protocol: write the parameters file in Aprepro's form");
  private static final Option<String> PARAMETERS =
      Option.text("parameters_file", "For Dakota's protocol: its name; by default params.in");
  private static final Option<String> RESULTS =
      Option.text("results_file", "For Dakota's protocol: its name; by default results.out");
  private static final Option<List<String>> COMPONENTS =
      ModelOptions.texts(
          "analysis_components",
          "For Dakota's protocol: texts that the parameters file passes on",
          "a list of texts");
  private static final Option<Boolean> VERBATIM =
      Option.flag(
          "verbatim", "For Dakota's protocol: do not append the two files' names to the command");
  static final List<Option<?>> OPTIONS =
      List.of(APREPRO, PARAMETERS, RESULTS, COMPONENTS, VERBATIM);

  private final Options options;
  private final List<Input> inputs;
  private final DakotaResults results;

  private DakotaFiles(Options options, List<Input> inputs, DakotaResults results) {
    this.options = options;
    this.inputs = inputs;
    this.results = results;
  }

  /** Nothing unless the study asks for Dakota's protocol. */
  static Optional<DakotaFiles> of(ModelRequest request, List<Quantity> quantities) {
    Options options = request.options();
    if (options.get(PROTOCOL) == Protocol.PLAIN) {
      for (Option<?> option : OPTIONS) {
        if (options.find(option).isPresent()) {
          throw options.invalid(option, "`" + option.name() + "` goes with protocol = \"dakota\"");
        }
      }
      return Optional.empty();
    }
    for (Option<String> file : List.of(PARAMETERS, RESULTS)) {
      options.find(file).ifPresent(name -> RunFiles.checkTarget(name, options, file));
    }
    options
        .find(Readings.READ)
        .orElse(Map.of())
        .forEach(
            (name, keys) -> {
              if (!Set.of("length").containsAll(keys.asMap().keySet())) {
                throw options.invalid(
                    Readings.READ,
                    "a Dakota driver gives `"
                        + name
                        + "` in its results file, so `length` is all that [model.read] can say of it");
              }
            });
    List<Input> inputs = request.study().inputs();
    Stream.concat(inputs.stream().map(Input::name), quantities.stream().map(Quantity::name))
        .filter(name -> name.matches("(?s).*\\s.*"))
        .findFirst()
        .ifPresent(
            name -> {
              throw options.invalid(
                  PROTOCOL, "Dakota's files allow no blank in a name; rename `" + name + "`");
            });
    return Optional.of(new DakotaFiles(options, inputs, DakotaResults.of(quantities)));
  }

  void addTo(Fingerprint fingerprint) {
    fingerprint.add("dakota");
    OPTIONS.forEach(
        option -> fingerprint.add(options.find(option).map(String::valueOf).orElse("")));
  }

  /** The command as the driver gets it. */
  List<String> command(List<String> words) {
    List<String> all = new ArrayList<>(words);
    all.replaceAll(
        word -> word.replace("{PARAMETERS}", parametersFile()).replace("{RESULTS}", resultsFile()));
    if (!options.find(VERBATIM).orElse(false)) {
      all.addAll(List.of(parametersFile(), resultsFile()));
    }
    return all;
  }

  Map<String, String> environment() {
    return Map.of("DAKOTA_PARAMETERS_FILE", parametersFile(), "DAKOTA_RESULTS_FILE", resultsFile());
  }

  void write(Run run) throws IOException {
    List<String> lines = new ArrayList<>();
    section(lines, inputs.size(), "variables", "DAKOTA_VARS");
    for (int i = 0; i < inputs.size(); i++) {
      List<String> categories = inputs.get(i).categories();
      double value = run.inputs()[i];
      lines.add(
          line(
              categories.isEmpty() ? number(value) : text(categories.get((int) value)),
              inputs.get(i).name()));
    }
    List<String> labels = results.labels();
    section(lines, labels.size(), "functions", "DAKOTA_FNS");
    for (int i = 0; i < labels.size(); i++) {
      lines.add(line("1", "ASV_" + (i + 1) + ":" + labels.get(i)));
    }
    int[] numeric =
        IntStream.range(0, inputs.size())
            .filter(i -> inputs.get(i).varies() && inputs.get(i).categories().isEmpty())
            .toArray();
    section(lines, numeric.length, "derivative_variables", "DAKOTA_DER_VARS");
    for (int i = 0; i < numeric.length; i++) {
      lines.add(
          line(
              Integer.toString(numeric[i] + 1),
              "DVV_" + (i + 1) + ":" + inputs.get(numeric[i]).name()));
    }
    List<String> components = options.find(COMPONENTS).orElse(List.of());
    String driver = new File(options.get(CommandProvider.COMMAND).get(0)).getName();
    section(lines, components.size(), "analysis_components", "DAKOTA_AN_COMPS");
    for (int i = 0; i < components.size(); i++) {
      lines.add(line(text(components.get(i)), "AC_" + (i + 1) + ":" + driver));
    }
    section(lines, run.number(), "eval_id", "DAKOTA_EVAL_ID");
    section(lines, 0, "metadata", "DAKOTA_METADATA");
    Path file = run.folder().resolve(parametersFile());
    Files.createDirectories(file.getParent());
    Files.write(file, lines);
    // One that came with `files` would pass for the driver's answer.
    Files.deleteIfExists(run.folder().resolve(resultsFile()));
  }

  RunResult read(Run run) {
    return results.read(run.folder().resolve(resultsFile()));
  }

  private String parametersFile() {
    return options.find(PARAMETERS).orElse("params.in");
  }

  private String resultsFile() {
    return options.find(RESULTS).orElse("results.out");
  }

  private boolean isAprepro() {
    return options.find(APREPRO).orElse(false);
  }

  private void section(List<String> lines, long count, String tag, String apreproTag) {
    lines.add(line(Long.toString(count), isAprepro() ? apreproTag : tag));
  }

  private String line(String value, String tag) {
    return isAprepro()
        ? String.format("%20s{ %-15s = %22s }", "", tag, value)
        : String.format("%43s %s", value, tag);
  }

  private String text(String value) {
    return isAprepro() ? "\"" + value + "\"" : value;
  }

  /**
   * A driver may read a whole number as an integer. Others get a digit more than from Dakota, and
   * so read back exactly.
   */
  private static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e9
        ? Long.toString((long) value)
        : String.format(Locale.ROOT, "%.16e", value);
  }
}
