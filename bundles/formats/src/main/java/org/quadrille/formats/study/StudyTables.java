package org.quadrille.formats.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.StudySource;
import org.quadrille.api.study.Tolerance;
import org.quadrille.formats.text.Wording;

/** Turns a study's tables into a {@link Study}. A provider's options are left to the engine. */
final class StudyTables {
  static final List<String> METHODS =
      List.of("sampler", "surrogate", "strategy", "sensitivity", "reliability");
  static final String DEFAULT_SAMPLER = "sobol";
  static final String STOCHASTIC = "stochastic";

  private static final List<String> SETTINGS =
      List.of(
          "title", "runs", "seed", "tolerance", "confidence", "quantiles", "limits", "directory");
  private static final List<String> TABLES =
      List.of(
          "inputs",
          "correlation",
          "groups",
          "outputs",
          "model",
          "approximations",
          "method",
          "executor");

  private final Section top;
  private final StudyBuilder study = Study.builder();
  private final Path directory;
  private final InputTables inputs;
  private final DistributionSource installed;

  StudyTables(Map<String, Object> values, DistributionSource distributions, Path home) {
    this.installed = distributions;
    this.top = new Section(List.of(), values);
    // A program that writes a study elsewhere says where its relative paths start.
    this.directory =
        values.get("directory") instanceof String name && !name.contains("\0")
            ? home.resolve(name).normalize()
            : home;
    this.inputs = new InputTables(study.directory(directory), distributions, directory);
  }

  /** Whether this key belongs above the first table. */
  static boolean isSetting(String name) {
    return SETTINGS.contains(name);
  }

  Map<String, String> keyOfInput() {
    return inputs.keyOfInput();
  }

  Study read(StudySource source) {
    List<String> questions = installed.questions();
    top.allowOnly("a study", Stream.of(SETTINGS, TABLES, questions).flatMap(List::stream).toList());
    if (top.has("directory")
        && (top.text("directory").contains("\0") || !Files.isDirectory(directory))) {
      throw top.invalid("directory", "`directory` must name a folder, from that of the study file");
    }
    readSettings();
    if (top.has("tolerance")) {
      readTolerance(top.table("tolerance", "{ relative = 1e-3 }"), questions);
    }
    if (!top.has("inputs")) {
      throw top.invalid(
          "inputs", "the study has no `[inputs]` table; `quadrille init` writes an example");
    }
    inputs.readInputs(top.table("inputs", "[inputs]"));
    if (top.has("groups")) {
      inputs.readGroups(top.table("groups", "[groups]"));
    }
    if (top.has("correlation")) {
      study.correlation(CorrelationTable.read(top.table("correlation", "[correlation]"), inputs));
    }
    if (top.has("outputs")) {
      readLabels(top.table("outputs", "[outputs] with stress = { unit = \"MPa\" }"));
    }
    top.names().stream().filter(questions::contains).forEach(this::readQuestion);
    if (top.has("approximations")) {
      readApproximations(top.table("approximations", "[approximations.coarse]"));
    }
    if (top.has("model")) {
      readModel(top.table("model", "[model]"));
    }
    if (top.has("executor")) {
      study.executor(selection(top, "executor", "type", "slurm"));
    }
    if (top.has("method")) {
      readMethod(top.table("method", "[method]"));
    }
    return study.source(source).build();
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
    top.numbersByName("limits", "{ deflection = 0.015 }").forEach(study::limit);
  }

  /** A study for a table of runs may say no more of its model than that it is stochastic. */
  private void readModel(Section model) {
    refuseSettingsAmongFormulas(model);
    if (model.has(STOCHASTIC)) {
      if (!(model.get(STOCHASTIC) instanceof Boolean noisy)) {
        throw model.wrong(STOCHASTIC, "true or false");
      }
      study.stochastic(noisy);
    }
    if (!model.names().equals(Set.of(STOCHASTIC))) {
      Selection type = selection(top, "model", "type", "formula");
      study.model(new Selection(type.id(), Data.of(type.options()).without(STOCHASTIC).asMap()));
    }
  }

  private void readLabels(Section outputs) {
    for (String name : outputs.names()) {
      Section output = outputs.table(name, "{ unit = \"MPa\", label = \"Peak stress\" }");
      output.allowOnly("an output", List.of("label", "unit", "axis"));
      Optional<Label.Axis> axis = output.has("axis") ? Optional.of(axis(output)) : Optional.empty();
      study.outputLabel(
          name, new Label(output.optionalText("label"), output.optionalText("unit"), axis));
    }
  }

  private static Label.Axis axis(Section output) {
    Section axis =
        output.table("axis", "{ label = \"time\", unit = \"s\", start = 0, step = 0.5 }");
    axis.allowOnly("`axis`", List.of("label", "unit", "start", "step"));
    double start = axis.number("start", 0);
    double step = axis.number("step", 1);
    if (!Double.isFinite(start + step) || step == 0) {
      throw axis.invalid("step", "`start` and `step` of an axis must be finite, and `step` not 0");
    }
    return new Label.Axis(axis.optionalText("label"), axis.optionalText("unit"), start, step);
  }

  private void readTolerance(Section bounds, List<String> questions) {
    List<String> own = List.of("relative", "absolute", "indices");
    bounds.allowOnly("`tolerance`", Stream.concat(own.stream(), questions.stream()).toList());
    List<String> asked = questions.stream().filter(bounds::has).toList();
    for (String id : asked) {
      if (!top.has(id)) {
        throw bounds.invalid(
            id, "`" + id + "` in `tolerance` needs a `[" + id + "]` table; add one");
      }
      study.tolerance(id, bounds.number(id));
    }
    if (asked.isEmpty() || own.stream().anyMatch(bounds::has)) {
      study.tolerance(
          new Tolerance(
              bounds.number("absolute", 0),
              bounds.number("relative", 0),
              bounds.number("indices", 0)));
    }
  }

  private void readQuestion(String id) {
    Section table = top.table(id, "[" + id + "]");
    Descriptor question = installed.question(id);
    table.allowOnly("`[" + id + "]`", question.options().stream().map(Option::name).toList());
    study.question(id, Data.of(Options.of(question, table.values(), table.key()).given()));
  }

  private void readApproximations(Section approximations) {
    for (String name : approximations.names()) {
      Section table =
          approximations.table(name, "[approximations." + name + "] with the keys of [model]");
      if (!table.has("cost")) {
        throw table.invalid(
            "cost",
            "the approximation "
                + Wording.quoted(name)
                + " needs `cost`: the time of one of its runs over that of a run of the model, such as 0.02");
      }
      Selection type = selection(approximations, name, "type", "formula");
      Map<String, Object> options = new LinkedHashMap<>(type.options());
      options.keySet().removeAll(List.of("cost", STOCHASTIC, "executor"));
      refuseSettingsAmongFormulas(table);
      Approximation approximation =
          Approximation.of(name, table.number("cost"), new Selection(type.id(), options));
      study.approximation(
          table.has("executor")
              ? approximation.withExecutor(selection(table, "executor", "type", "local"))
              : approximation);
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
    if (method.has("reliability")) {
      study.reliability(selection(method, "reliability", "id", "active"));
    }
    if (method.has("sensitivity")) {
      List<?> analysers =
          method.get("sensitivity") instanceof List<?> list
              ? list
              : List.of(method.get("sensitivity"));
      List<Selection> chosen = new ArrayList<>();
      for (Object one : analysers) {
        Section alone = new Section(method.key(), Map.of("sensitivity", one));
        chosen.add(selection(alone, "sensitivity", "id", "pick-freeze"));
      }
      study.sensitivities(chosen);
    }
  }

  static Selection selection(Section parent, String name, String idKey, String example) {
    if (parent.get(name) instanceof String id) {
      return Selection.of(id);
    }
    String line = idKey + " = \"" + example + "\"";
    Section table = parent.table(name, "{ " + line + " }, or an id in quotes");
    Map<String, Object> options = new LinkedHashMap<>(table.values());
    if (options.remove(idKey) != null) {
      return new Selection(table.text(idKey), options);
    } else if (name.equals("sampler")) {
      // A kind whose default has options, as in --set method.sampler.scramble=none.
      return new Selection(DEFAULT_SAMPLER, options);
    } else if (name.equals("reliability")) {
      return new Selection("auto", options);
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
