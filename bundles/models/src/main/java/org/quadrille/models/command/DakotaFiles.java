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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.InputTypes;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Quantity;
import org.quadrille.models.reading.DakotaResults;
import org.quadrille.models.reading.Readings;

/**
 * The parameters file and the results file of an analysis driver, as the Dakota User's Manual
 * ("Interfaces") has them.
 */
record DakotaFiles(
    Options options,
    List<Input> inputs,
    List<Boolean> isReal,
    DakotaResults results,
    Placeholders placeholders) {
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
  private static final Option<Boolean> TAG =
      Option.flag(
          "file_tag", "For Dakota's protocol: append the run's number to the two files' names");
  static final List<Option<?>> OPTIONS =
      List.of(APREPRO, PARAMETERS, RESULTS, COMPONENTS, VERBATIM, TAG);

  /** Nothing unless the study asks for Dakota's protocol. */
  static Optional<DakotaFiles> of(
      ModelRequest request, List<Quantity> quantities, Placeholders placeholders) {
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
    for (Map.Entry<String, Data> entry : options.find(Readings.READ).orElse(Map.of()).entrySet()) {
      if (!entry.getValue().without("length").asMap().isEmpty()) {
        throw options.invalid(
            Readings.READ,
            "a Dakota driver gives `"
                + entry.getKey()
                + "` in its results file, so `length` is all that [model.read] can say of it");
      }
    }
    List<Input> inputs = request.study().inputs();
    List<String> names = new ArrayList<>(inputs.stream().map(Input::name).toList());
    quantities.forEach(quantity -> names.add(quantity.name()));
    for (String name : names) {
      if (name.matches("(?s).*\\s.*")) {
        throw options.invalid(
            PROTOCOL, "Dakota's files allow no blank in a name; rename `" + name + "`");
      }
    }
    List<Boolean> isReal = inputs.stream().map(input -> isReal(input, request.study())).toList();
    return Optional.of(
        new DakotaFiles(options, inputs, isReal, DakotaResults.of(quantities), placeholders));
  }

  /** Dakota writes a variable by its type, which for a constant only the study's file shows. */
  private static boolean isReal(Input input, Study study) {
    return InputTypes.wholeRange(input.distribution()).isEmpty()
        || (study.source().orElse(null) instanceof StudyFile file
            && file.hasDecimals(input.name()));
  }

  /** The tag is in the driver's environment, and counts there. */
  void addTo(Fingerprint fingerprint) {
    fingerprint.add("dakota");
    OPTIONS.stream()
        .filter(option -> !option.equals(TAG))
        .forEach(option -> fingerprint.add(options.find(option).map(String::valueOf).orElse("")));
  }

  /** A driver may compute otherwise with 2.0 than with 2. */
  String variant(Run run) {
    return IntStream.range(0, inputs.size())
        .filter(i -> isReal.get(i) && run.inputs()[i] == Math.rint(run.inputs()[i]))
        .mapToObj(i -> "real " + i)
        .collect(Collectors.joining());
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
      Input input = inputs.get(i);
      String value =
          input.shown(run.inputs()[i]) instanceof String name
              ? text(name)
              : number(run.inputs()[i], isReal.get(i));
      lines.add(line(value, input.name()));
    }
    List<String> labels = results.labels();
    section(lines, labels.size(), "functions", "DAKOTA_FNS");
    for (int i = 0; i < labels.size(); i++) {
      lines.add(line("1", "ASV_" + (i + 1) + ":" + labels.get(i)));
    }
    int[] numeric =
        IntStream.range(0, inputs.size())
            .filter(i -> InputTypes.isContinuous(inputs.get(i).distribution()))
            .toArray();
    section(lines, numeric.length, "derivative_variables", "DAKOTA_DER_VARS");
    for (int i = 0; i < numeric.length; i++) {
      String tag = "DVV_" + (i + 1) + ":" + inputs.get(numeric[i]).name();
      lines.add(line(Integer.toString(numeric[i] + 1), tag));
    }
    List<String> components = options.find(COMPONENTS).orElse(List.of());
    String driver = new File(options.get(CommandProvider.COMMAND).get(0)).getName();
    section(lines, components.size(), "analysis_components", "DAKOTA_AN_COMPS");
    for (int i = 0; i < components.size(); i++) {
      lines.add(line(text(components.get(i)), "AC_" + (i + 1) + ":" + driver));
    }
    section(lines, run.number(), "eval_id", "DAKOTA_EVAL_ID");
    section(lines, 0, "metadata", "DAKOTA_METADATA");
    Path file = path(parametersFile(), run);
    Files.createDirectories(file.getParent());
    Files.write(file, lines);
    // One that came with `files` would pass for the driver's answer.
    Files.deleteIfExists(path(resultsFile(), run));
  }

  RunResult read(Run run) {
    return results.read(path(resultsFile(), run));
  }

  private Path path(String name, Run run) {
    return run.folder().resolve(placeholders.fileName(name, run));
  }

  private String parametersFile() {
    return options.find(PARAMETERS).orElse("params.in") + tag();
  }

  private String resultsFile() {
    return options.find(RESULTS).orElse("results.out") + tag();
  }

  private String tag() {
    return options.find(TAG).orElse(false) ? ".{run}" : "";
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

  /** A real gets a digit more than from Dakota, and so reads back exactly. */
  private static String number(double value, boolean isReal) {
    return isReal ? String.format(Locale.ROOT, "%.16e", value) : Long.toString((long) value);
  }
}
