package org.quadrille.formats.study;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.StudySource;
import org.quadrille.api.study.Tolerance;

/** Turns a study's tables into a {@link Study}. A provider's options are left to the engine. */
final class StudyTables {
  static final List<String> METHODS = List.of("sampler", "surrogate", "strategy", "sensitivity");
  static final String DEFAULT_SAMPLER = "sobol";

  private static final List<String> SETTINGS =
      List.of("title", "runs", "seed", "tolerance", "confidence", "quantiles", "limits");
  private static final List<String> TABLES =
      List.of("inputs", "groups", "model", "method", "executor");

  private final Section top;
  private final StudyBuilder study = Study.builder();
  private final InputTables inputs = new InputTables(study);

  StudyTables(Map<String, Object> values) {
    this.top = new Section(List.of(), values);
  }

  /** Whether this key belongs above the first table. */
  static boolean isSetting(String name) {
    return SETTINGS.contains(name);
  }

  Map<String, String> keyOfInput() {
    return inputs.keyOfInput();
  }

  Study read(Path directory, StudySource source) {
    if (top.has("correlation")) {
      throw top.invalid(
          "correlation",
          "`[correlation]` is not supported: inputs are independent; remove the table");
    }
    top.allowOnly("a study", Stream.concat(SETTINGS.stream(), TABLES.stream()).toList());
    readSettings();
    if (!top.has("inputs")) {
      throw top.invalid(
          "inputs", "the study has no `[inputs]` table; `quadrille init` writes an example");
    }
    inputs.readInputs(top.table("inputs", "[inputs]"));
    if (top.has("groups")) {
      inputs.readGroups(top.table("groups", "[groups]"));
    }
    if (top.has("model")) {
      refuseSettingsAmongFormulas(top.table("model", "[model]"));
      study.model(selection(top, "model", "type", "formula"));
    }
    if (top.has("executor")) {
      study.executor(selection(top, "executor", "type", "slurm"));
    }
    if (top.has("method")) {
      readMethod(top.table("method", "[method]"));
    }
    return study.directory(directory).source(source).build();
  }

  private void readSettings() {
    if (top.has("title")) {
      String title =
          top.get("title") instanceof Number number ? number.toString() : top.text("title");
      study.title(Normalizer.normalize(title, Normalizer.Form.NFC));
    }
    if (top.has("runs")) {
      study.runs(top.whole("runs"));
    }
    if (top.has("seed")) {
      study.seed(top.whole("seed"));
    }
    if (top.has("confidence")) {
      study.confidence(top.number("confidence"));
    }
    if (top.has("quantiles")) {
      study.quantiles(top.numbers("quantiles", "[0.05, 0.5, 0.95]"));
    }
    if (top.has("tolerance")) {
      Section bounds = top.table("tolerance", "{ relative = 1e-3 }");
      bounds.allowOnly("`tolerance`", List.of("relative", "absolute", "indices"));
      ToDoubleFunction<String> bound = name -> bounds.has(name) ? bounds.number(name) : 0;
      study.tolerance(
          new Tolerance(
              bound.applyAsDouble("absolute"),
              bound.applyAsDouble("relative"),
              bound.applyAsDouble("indices")));
    }
    if (top.has("limits")) {
      Section limits = top.table("limits", "{ deflection = 0.015 }");
      limits.names().forEach(output -> study.limit(output, limits.number(output)));
    }
  }

  private void readMethod(Section method) {
    method.allowOnly("`[method]`", METHODS);
    if (method.has("sampler")) {
      study.sampler(selection(method, "sampler", "id", "sobol"));
    }
    if (method.has("surrogate")) {
      study.surrogate(selection(method, "surrogate", "id", "pce"));
    }
    if (method.has("strategy")) {
      study.strategy(selection(method, "strategy", "id", "plain"));
    }
    if (method.has("sensitivity")) {
      List<?> analysers =
          method.get("sensitivity") instanceof List<?> list
              ? list
              : List.of(method.get("sensitivity"));
      study.sensitivities(
          analysers.stream()
              .map(
                  one ->
                      selection(
                          new Section(method.key(), Map.of("sensitivity", one)),
                          "sensitivity",
                          "id",
                          "pick-freeze"))
              .toList());
    }
  }

  private static Selection selection(Section parent, String name, String idKey, String example) {
    if (parent.get(name) instanceof String id) {
      return Selection.of(id);
    }
    String line = idKey + " = \"" + example + "\"";
    Section table = parent.table(name, "{ " + line + " }, or an id in quotes");
    Map<String, Object> options = new LinkedHashMap<>(table.values());
    if (options.remove(idKey) != null) {
      return new Selection(table.text(idKey), options);
    } else if (name.equals("sampler")) {
      // The one kind whose default has options, as in --set method.sampler.scramble=none.
      return new Selection(DEFAULT_SAMPLER, options);
    }
    throw table.invalid(
        idKey,
        "`"
            + name
            + "` has no `"
            + idKey
            + "`; add one, such as "
            + line
            + " (`quadrille list` shows them all)");
  }

  /** A line added at the file's end falls into its last table, where it would be a formula. */
  private static void refuseSettingsAmongFormulas(Section model) {
    if (model.values().get("formulas") instanceof Map<?, ?>) {
      Section formulas = model.table("formulas", "[model.formulas]");
      for (String name : SETTINGS) {
        if (formulas.has(name) && !(formulas.get(name) instanceof String)) {
          throw formulas.wrong(name, "a formula in quotes");
        }
      }
    }
  }
}
