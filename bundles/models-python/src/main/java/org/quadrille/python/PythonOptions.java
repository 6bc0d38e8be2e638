package org.quadrille.python;

import static org.quadrille.models.SimulatorOptions.LENGTH;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.InputTypes;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.process.Processes;

/** The keys that {@code python} and {@code fmu} share. */
final class PythonOptions {
  static final Option<String> PYTHON =
      Option.text(
              "python",
              "The interpreter, Python 3.9 or later: a name on the PATH, or a path from the study's folder")
          .withDefault("python3");

  static final Option<Map<String, Data>> READ =
      ModelOptions.table(
          "read",
          "Further values for formulas to use, and the length of a vector, which the first run shows otherwise",
          "a table of tables, such as heat = { length = 100 }",
          Data.EMPTY
              .with("type", "object")
              .with("properties", Map.of(LENGTH.name(), LENGTH.schema()))
              .with("additionalProperties", false),
          value -> value instanceof Map<?, ?> map ? Optional.of(Data.of(map)) : Optional.empty());

  private PythonOptions() {}

  static Path interpreter(ModelRequest request) {
    Options options = request.options();
    String name = options.get(PYTHON);
    boolean bare = !name.contains("/") && !name.contains(File.separator);
    Optional<Path> found =
        bare
            ? Processes.onPath(name, System.getenv("PATH"))
            : new Fingerprint("", request)
                .resolve(name)
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    String message =
        "the interpreter `" + name + (bare ? "` is not on the PATH" : "` is no program");
    return found.orElseThrow(() -> options.invalid(PYTHON, message + "; name another in `python`"));
  }

  /**
   * The values that the model must give, in order: these, and then the further entries of {@code
   * read}.
   */
  static List<String> readings(ModelRequest request, List<String> first) {
    Options options = request.options();
    Set<String> names = new LinkedHashSet<>(first);
    names.addAll(options.find(READ).orElse(Map.of()).keySet());
    if (names.isEmpty()) {
      throw options.invalid(
          ModelOptions.OUTPUTS,
          "every output is a formula, so nothing is taken from the model; name what it gives in [model.read], as in y = {}");
    }
    return List.copyOf(names);
  }

  /** The lengths that the study states. */
  static Map<String, Integer> lengths(Options options) {
    Map<String, Integer> lengths = new HashMap<>();
    for (Map.Entry<String, Data> entry : options.find(READ).orElse(Map.of()).entrySet()) {
      String name = entry.getKey();
      SimulatorOptions.entry(name, entry.getValue(), List.of(LENGTH))
          .find(LENGTH)
          .ifPresent(length -> lengths.put(name, length));
    }
    return lengths;
  }

  /**
   * What every worker is told of the study.
   *
   * @param code the key that names what the worker loads
   */
  static Data setup(ModelRequest request, List<String> readings, Option<String> code) {
    List<Data> inputs = new ArrayList<>();
    for (Input input : request.study().inputs()) {
      Data named = Data.EMPTY.with("name", input.name()).with("categories", input.categories());
      inputs.add(
          named.with("whole", InputTypes.wholeRange(input.distribution()).orElse(List.of())));
    }
    return Data.EMPTY
        .with("directory", request.study().directory().toAbsolutePath().normalize().toString())
        .with("inputs", inputs)
        .with("approximation", isApproximation(request, code))
        .with("readings", readings);
  }

  /** An approximation may need fewer inputs than the model, for which that would be a mistake. */
  private static boolean isApproximation(ModelRequest request, Option<String> code) {
    String own = request.options().get(code);
    Optional<Object> ofModel =
        request.study().modelType().map(model -> model.options().get(code.name()));
    return !request.study().approximations().isEmpty() && !ofModel.equals(Optional.of(own));
  }
}
