package org.quadrille.models.command;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.quadrille.api.model.Run;
import org.quadrille.api.provider.Options;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.process.Processes;
import org.quadrille.models.sources.FileKinds;

/** A study's argument list and environment, with the program found and the files noted. */
final class CommandLine {
  /** A path inside a longer argument, unless the argument sends output there. */
  private static final Pattern INNER_PATH =
      Pattern.compile("(>\\s*[\"']?)?(\\{study_dir}/[^\\s\"';|&<>(),]+)");

  /** An update of the system must not cost the stored runs. */
  private static final List<String> SYSTEM_FOLDERS = List.of("/bin", "/usr/bin");

  private final List<Function<Run, String>> arguments = new ArrayList<>();
  private final Map<String, Function<Run, String>> environment = new TreeMap<>();
  private String hint = "";

  CommandLine(
      Options options,
      Placeholders placeholders,
      Fingerprint fingerprint,
      Set<String> placed,
      Optional<DakotaFiles> dakota) {
    List<String> words = options.get(CommandProvider.COMMAND);
    if (words.isEmpty() || words.stream().anyMatch(word -> word.contains("\0"))) {
      throw options.invalid(
          CommandProvider.COMMAND, "`command` must name a program, and hold no NUL character");
    }
    Map<String, String> variables =
        new TreeMap<>(options.find(CommandProvider.ENVIRONMENT).orElse(Map.of()));
    if (dakota.isPresent()) {
      words =
          dakota
              .get()
              .command(
                  words.stream().map(word -> fromTheStudy(word, placed, fingerprint)).toList());
      dakota.get().environment().forEach(variables::putIfAbsent);
      // As in Dakota, a driver finds the programs in its own folder and beside the study.
      String searchPath =
          String.join(
              File.pathSeparator,
              ".",
              fingerprint.resolve("").orElseThrow().toString(),
              System.getenv().getOrDefault("PATH", ""));
      environment.put("PATH", run -> searchPath);
    }
    Set<Path> files = new LinkedHashSet<>();
    String first = words.get(0);
    if (placed.contains(first.replaceFirst("^(\\./|\\{run_dir}/)", "").split("/", -1)[0])) {
      arguments.add(
          run -> run.folder().resolve(placeholders.fileName(first, run)).normalize().toString());
    } else {
      Path program = program(first, variables, options, fingerprint);
      arguments.add(run -> program.toString());
      if (first.contains("/") || SYSTEM_FOLDERS.stream().noneMatch(program::startsWith)) {
        files.add(program);
      }
    }
    words.forEach(fingerprint::add);
    for (String word : words.subList(1, words.size())) {
      arguments.add(placeholders.compile(word, CommandProvider.COMMAND));
      files.addAll(namedFiles(word, fingerprint));
      if (!placed.contains(word) && isBesideTheStudy(word, fingerprint)) {
        hint =
            "Each run has its own folder: for the `"
                + word
                + "` beside the study, write \"{study_dir}/"
                + word
                + "\".";
      }
    }
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      String name = variable.getKey();
      String value = variable.getValue();
      if (!name.matches("[A-Za-z_]\\w*") || value.contains("\0")) {
        throw options.invalid(
            CommandProvider.ENVIRONMENT, "`" + name + "` cannot be an environment variable");
      }
      fingerprint.add(name + "=" + value);
      environment.put(name, placeholders.compile(value, CommandProvider.ENVIRONMENT));
      files.addAll(namedFiles(value, fingerprint));
    }
    for (String name : options.find(SimulatorOptions.IGNORE).orElse(List.of())) {
      fingerprint.resolve(name).ifPresent(files::remove);
    }
    files.forEach(fingerprint::addNamed);
  }

  List<String> arguments(Run run) {
    return arguments.stream().map(argument -> argument.apply(run)).toList();
  }

  Map<String, String> environment(Run run) {
    Map<String, String> filled = new TreeMap<>();
    environment.forEach((name, value) -> filled.put(name, value.apply(run)));
    return filled;
  }

  /** A likely cause of failed runs; empty if there is none. */
  String hint() {
    return hint;
  }

  /**
   * The files, there or not, that a text names by an absolute path: as a whole, after an equals
   * sign, or inside.
   */
  private static List<Path> namedFiles(String text, Fingerprint fingerprint) {
    List<String> candidates = new ArrayList<>(List.of(text, text.substring(text.indexOf('=') + 1)));
    INNER_PATH
        .matcher(text)
        .results()
        .filter(match -> match.group(1) == null)
        .forEach(match -> candidates.add(match.group(2)));
    return candidates.stream()
        .filter(name -> name.startsWith("{study_dir}") || new File(name).isAbsolute())
        .flatMap(name -> fingerprint.resolve(name).stream())
        .filter(file -> Files.isRegularFile(file) || !Files.exists(file))
        .distinct()
        .toList();
  }

  /**
   * Dakota starts a driver in the study's folder, so its words may name code there as they stand.
   */
  private static String fromTheStudy(String word, Set<String> placed, Fingerprint fingerprint) {
    boolean isCode = fingerprint.resolve(word).filter(FileKinds::isCode).isPresent();
    return isCode && !placed.contains(word) && isBesideTheStudy(word, fingerprint)
        ? "{study_dir}/" + word
        : word;
  }

  private static boolean isBesideTheStudy(String word, Fingerprint fingerprint) {
    return !word.contains("{")
        && !new File(word).isAbsolute()
        && fingerprint.resolve(word).filter(Files::isRegularFile).isPresent();
  }

  private static Path program(
      String word, Map<String, String> variables, Options options, Fingerprint fingerprint) {
    boolean bare = !word.contains("/") && !word.contains(File.separator);
    Optional<Path> found =
        bare
            ? Processes.onPath(word, variables.getOrDefault("PATH", System.getenv("PATH")))
            : fingerprint.resolve(word).filter(Files::isRegularFile);
    if (found.isEmpty()) {
      String advice = "";
      if (isBesideTheStudy(word, fingerprint)) {
        advice = "; for the file beside the study, write \"{study_dir}/" + word + "\"";
      } else if (word.contains(" ")) {
        advice = "; no shell reads `command`, so each argument is a text of its own";
      }
      throw options.invalid(
          CommandProvider.COMMAND,
          "the program `"
              + word
              + "` "
              + (bare ? "is not on the PATH" : "does not exist")
              + advice);
    } else if (!Files.isExecutable(found.get())) {
      throw options.invalid(
          CommandProvider.COMMAND,
          "the program "
              + found.get()
              + " is not executable; use chmod +x, or put its interpreter before it");
    } else if (hasWindowsShebang(found.get())) {
      throw options.invalid(
          CommandProvider.COMMAND,
          "the script "
              + found.get()
              + " has Windows line ends, so its #! line names no interpreter; convert it with dos2unix, or put its interpreter before it");
    }
    return found.get();
  }

  private static boolean hasWindowsShebang(Path program) {
    try (InputStream in = Files.newInputStream(program)) {
      return new String(in.readNBytes(256), StandardCharsets.ISO_8859_1)
          .matches("(?s)#![^\\n]*\\r\\n.*");
    } catch (IOException e) {
      return false;
    }
  }
}
