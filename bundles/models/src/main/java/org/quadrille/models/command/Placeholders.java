package org.quadrille.models.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IllegalFormatException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Run;
import org.quadrille.api.provider.Option;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.Spelling;
import org.quadrille.models.formula.Formulas;
import org.quadrille.models.formula.Program;

/**
 * Fills {@code {name}} and {@code {name:12.4e}} into texts. Braces around anything else stay, since
 * input decks and scripts are full of them; so does {@code ${name}}. {@code {{name}}} gives {@code
 * {name}}.
 */
final class Placeholders {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\{(?<escaped>\\{[^{}\\n]{1,200}})}"
              + "|(?<!\\$)\\{(?<name>[^{}:\\n]{1,200})(?::%?(?<format> ?[-+<>^=#,_.\\d]{0,12}[deEfFgG]))?}");
  private static final int MOST_UNFILLED = 5;
  private static final Pattern FORMAT =
      Pattern.compile("[-+ ]?0?(?:[1-9]\\d{0,2})?(?:d|(?:\\.\\d{1,2})?[eEfgG])");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

  /** Braces around something like arithmetic. */
  private static final Pattern EXPRESSION =
      Pattern.compile("(?<![$\\\\])\\{([-\\p{L}\\p{Nd}_ \\t.,+*/^()=:%!]{1,200}+)}");

  private static final Pattern STATEMENT = Pattern.compile("\\w[ \\t]+\\w");
  private static final Pattern SPICE_PARAMETERS = Pattern.compile("(?im)^\\.params?\\s.*");
  private static final List<String> BUILT_IN = List.of("run", "seed", "study_dir", "run_dir");

  private final Map<String, Integer> inputs = new LinkedHashMap<>();
  private final Study study;
  private final Formulas formulas;
  private final Fingerprint fingerprint;
  private final Map<String, Program> programs = new HashMap<>();
  private final List<String> unfilled = new ArrayList<>();
  private final Path directory;
  private final Set<String> used = new HashSet<>();
  private final Map<String, List<String>> strangers = new LinkedHashMap<>();

  Placeholders(Study study, Formulas formulas, Fingerprint fingerprint) {
    this.study = study;
    this.formulas = formulas;
    this.fingerprint = fingerprint;
    study.inputs().forEach(input -> inputs.put(input.name(), inputs.size()));
    directory = study.directory().toAbsolutePath().normalize();
  }

  /** Reads a text that stands at a key of {@code [model]}, and gives what fills it for a run. */
  Function<Run, String> compile(String text, Option<?> option) {
    return compile(text, option, "`" + option.name() + "`");
  }

  /** The same for the text of a file, or whatever else a message should call it. */
  Function<Run, String> compile(String text, Option<?> option, String place) {
    noteUnfilled(text, place);
    List<String> key = List.of("model", option.name());
    List<Function<Run, String>> parts = new ArrayList<>();
    Matcher matcher = PLACEHOLDER.matcher(text);
    int end = 0;
    while (matcher.find()) {
      String escaped = matcher.group("escaped");
      String name = matcher.group("name");
      if (escaped == null
          ? isKnown(name)
          : WORD.matcher(escaped.substring(1).split("[:}]", -1)[0]).matches()
              && (!escaped.contains(":") || isKnown(escaped.substring(1, escaped.indexOf(':'))))) {
        String before = text.substring(end, matcher.start());
        parts.add(run -> before);
        parts.add(escaped != null ? run -> escaped : filler(name, matcher.group("format"), key));
        end = matcher.end();
      } else if (escaped == null && WORD.matcher(name).matches()) {
        if (matcher.group().equals(text)) {
          throw unknown(name, key, known());
        }
        strangers.putIfAbsent(name, key);
      }
    }
    String rest = text.substring(end);
    parts.add(run -> rest);
    return run -> parts.stream().map(part -> part.apply(run)).collect(Collectors.joining());
  }

  /** The inputs that no text has named. One that was misspelt is refused. */
  List<String> unusedInputs() {
    List<String> unused = inputs.keySet().stream().filter(name -> !used.contains(name)).toList();
    strangers.forEach(
        (name, key) -> {
          if (Spelling.nearest(name, unused).isPresent()) {
            throw unknown(name, key, unused);
          }
        });
    return unused;
  }

  /** Where braces stay that were probably meant to be filled. */
  List<String> unfilled() {
    return unfilled;
  }

  /** The run's number and seed, as far as the program sees them. */
  String variant(Run run) {
    return (sees("run") ? "run " + run.number() : "") + (sees("seed") ? "seed " + run.seed() : "");
  }

  /** A file's name with the run's number and folders filled in. */
  String fileName(String name, Run run) {
    return name.replace("{run}", Long.toString(run.number()))
        .replace("{run_dir}", run.folder().toString())
        .replace("{study_dir}", directory.toString());
  }

  private boolean sees(String builtIn) {
    return used.contains(builtIn) && !inputs.containsKey(builtIn);
  }

  private boolean isKnown(String name) {
    return inputs.containsKey(name) || BUILT_IN.contains(name) || formula(name).isPresent();
  }

  /** A formula that is known before the run, since it uses the inputs alone. */
  private Optional<Program> formula(String name) {
    if (!formulas.names().contains(name) || formulas.elements(name).isPresent()) {
      return Optional.empty();
    }
    Program program = programs.computeIfAbsent(name, key -> formulas.compile(List.of(name)));
    return Optional.of(program).filter(own -> own.variables().allMatch(at -> at < inputs.size()));
  }

  private void noteUnfilled(String text, String place) {
    // SPICE works out such braces itself, for the names that its deck defines.
    Set<String> own =
        SPICE_PARAMETERS
            .matcher(text)
            .results()
            .flatMap(line -> WORD.matcher(line.group().replaceAll("\\{[^}]*}", "")).results())
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    Matcher braces = EXPRESSION.matcher(text);
    while (unfilled.size() < MOST_UNFILLED && braces.find()) {
      Matcher placeholder = PLACEHOLDER.matcher(braces.group());
      boolean meant =
          placeholder.matches()
              && (isKnown(placeholder.group("name"))
                  || (text.startsWith("{", braces.start() - 1)
                      && text.startsWith("}", braces.end())
                      && WORD.matcher(braces.group(1)).matches()));
      if (!meant
          && !STATEMENT.matcher(braces.group(1)).find()
          && WORD.matcher(braces.group(1).split(":", -1)[0])
              .results()
              .map(MatchResult::group)
              .anyMatch(
                  word ->
                      (inputs.containsKey(word) || formulas.names().contains(word))
                          && !own.contains(word))) {
        long line = text.substring(0, braces.end()).lines().count();
        unfilled.add(
            "`"
                + braces.group()
                + "` in "
                + place
                + (place.startsWith("`") ? "" : ", line " + line));
      }
    }
  }

  private List<String> known() {
    return Stream.concat(inputs.keySet().stream(), BUILT_IN.stream()).toList();
  }

  private Function<Run, String> filler(String name, @Nullable String format, List<String> key) {
    Integer input = inputs.get(name);
    boolean first = used.add(name);
    ToDoubleFunction<Run> value;
    if (input != null) {
      List<String> categories = study.inputs().get(input).categories();
      if (!categories.isEmpty() && format != null) {
        throw new InvalidStudyException(
            key, "`" + name + "` takes names, so `{" + name + "}` has no format");
      } else if (!categories.isEmpty()) {
        return run -> categories.get((int) run.inputs()[input]);
      }
      value = run -> run.inputs()[input];
    } else if (!BUILT_IN.contains(name)) {
      Program program = formula(name).orElseThrow();
      if (first) {
        fingerprint.add(formulas.definition(name));
      }
      program.variables().forEach(column -> used.add(study.inputs().get(column).name()));
      value = run -> program.at(run.inputs());
    } else if (name.endsWith("_dir")) {
      return run -> (name.equals("run_dir") ? run.folder() : directory).toString();
    } else {
      value = name.equals("run") ? run -> (double) run.number() : Run::seed;
    }
    if (format == null) {
      return run -> exact(value.applyAsDouble(run));
    }
    if (!isValid(format)) {
      throw new InvalidStudyException(
          key,
          "`{" + name + ":" + format + "}` has no valid format; write one like 12.4e, .3f or 5d");
    }
    return run -> formatted(format, value.applyAsDouble(run));
  }

  private static boolean isValid(String format) {
    try {
      return FORMAT.matcher(format).matches() && !formatted(format, 1).isEmpty();
    } catch (IllegalFormatException e) {
      return false;
    }
  }

  private static String formatted(String format, double value) {
    String pattern = "%" + format;
    return format.endsWith("d")
        ? String.format(Locale.ROOT, pattern, Math.round(value))
        : String.format(Locale.ROOT, pattern, value);
  }

  /**
   * Digits that read back exactly. Whole numbers have no point, which {@code int("3.0")} would
   * refuse.
   */
  static String exact(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-7 && size < 1e15)
        ? Wording.decimal(value)
        : Double.toString(value).replace('E', 'e');
  }

  private static InvalidStudyException unknown(String name, List<String> key, List<String> known) {
    return new InvalidStudyException(
        key,
        "unknown placeholder `{"
            + name
            + "}` (for the text itself, write `{{"
            + name
            + "}}`)"
            + Spelling.suggestion(name, known));
  }
}
