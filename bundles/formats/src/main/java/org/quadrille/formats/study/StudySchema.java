package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;

/** The study file's JSON Schema, from the distributions' forms and the providers' options. */
public record StudySchema(List<InstalledProvider> providers) {
  private static final String PROVIDER_KIND = "x-provider";

  private static final Data NUMBER = type("number");
  private static final Data TEXT = type("string");
  private static final Data PROBABILITY =
      NUMBER.with("exclusiveMinimum", 0).with("exclusiveMaximum", 1);

  private static final Data LABEL = Data.EMPTY.with("label", TEXT).with("unit", TEXT);

  private static final Data STOCHASTIC =
      Data.EMPTY.with(
          StudyTables.STOCHASTIC,
          described(
              type("boolean"),
              "Whether a run has noise of its own; by default, if the model takes a seed"));

  /** The schema of a study that may use these providers. It is draft 7, which editors know best. */
  public static Data of(List<InstalledProvider> providers) {
    return new StudySchema(providers).study();
  }

  private Data study() {
    Data axis = closed(LABEL.with("start", NUMBER).with("step", NUMBER));
    Data keys =
        Data.EMPTY
            .with("title", described(TEXT, "Heads the answer and the report"))
            .with(
                "directory",
                described(TEXT, "Where relative paths start; by default the study's folder"))
            .with(
                "runs",
                described(type("integer").with("minimum", 1), "The budget: every model run counts"))
            .with("seed", described(type("integer"), "Without it, one is drawn and printed"))
            .with("confidence", described(PROBABILITY, "Of every interval").with("default", 0.95))
            .with(
                "quantiles",
                described(listOf(PROBABILITY), "The probabilities of the quantiles to give"))
            .with(
                "limits",
                described(
                    tableOf(NUMBER), "Asks for the probability that an output is above its limit"))
            .with(
                "tolerance",
                described(tolerance(), "Stops as soon as the intervals are this narrow"))
            .with("inputs", described(tableOf(input()), "Each input's distribution"))
            .with(
                "correlation",
                described(
                    correlation(),
                    "How inputs depend on each other; without it they are independent"))
            .with(
                "outputs",
                described(tableOf(closed(LABEL.with("axis", axis))), "How outputs are shown"))
            .with(
                "approximations",
                described(
                    tableOf(approximation()),
                    "Cheaper models, each with its cost in runs of the model"))
            .with(
                "groups",
                described(
                    tableOf(listOf(TEXT)), "Sets of inputs, for their closed and total indices"))
            .with("model", model())
            .with("executor", selection("executor", "type"))
            .with("method", described(method(), "Each key left out is chosen to suit those given"));
    for (Descriptor question : descriptors("question")) {
      keys =
          keys.with(
              question.id(), described(closed(withOptions(Data.EMPTY, question)), question.help()));
    }
    return Data.EMPTY
        .with("$schema", "http://json-schema.org/draft-07/schema#")
        .with("title", "Quadrille study")
        .with("type", "object")
        .with("required", List.of("inputs"))
        .with("properties", keys)
        .with("additionalProperties", false);
  }

  /** A study for a table of runs may say no more of its model than that it is stochastic. */
  private Data model() {
    return anyOf(
        List.of(
            selection("model", "type", STOCHASTIC), closed(STOCHASTIC, StudyTables.STOCHASTIC)));
  }

  private Data approximation() {
    return selection(
        "model",
        "type",
        STOCHASTIC
            .with("cost", NUMBER.with("exclusiveMinimum", 0))
            .with("executor", selection("executor", "type")));
  }

  private Data tolerance() {
    Data bound = NUMBER.with("minimum", 0);
    Data keys =
        Data.EMPTY
            .with("relative", described(bound, "The mean's half-width, as a share of the mean"))
            .with("absolute", described(bound, "The mean's half-width"))
            .with("indices", described(bound, "The half-width of every first and total index"));
    for (Descriptor question : descriptors("question")) {
      keys =
          keys.with(
              question.id(),
              described(bound, "The half-width of that question's answer, as a share of it"));
    }
    return closed(keys);
  }

  private Data correlation() {
    return closed(
        Data.EMPTY
            .with("pairs", listOf(tuple(3, "string", "number")))
            .with("inputs", listOf(TEXT))
            .with("matrix", listOf(listOf(NUMBER)))
            .with(
                "measure",
                Data.EMPTY.with(
                    "enum", Stream.of(Correlation.Measure.values()).map(Option::word).toList()))
            .with("copula", selection("copula", "id")));
  }

  private Data input() {
    List<Data> forms =
        new ArrayList<>(DistributionForm.ALL.stream().map(StudySchema::distribution).toList());
    forms.add(
        closed(
            general(true)
                .with("data", TEXT)
                .with("column", TEXT)
                .with("dist", TEXT)
                .with("missing", type("array", "number", "string"))
                .with("where", type("object"))
                .with("joint", type("boolean")),
            "data"));
    descriptors("distribution")
        .forEach(family -> forms.add(form(family, "dist", general(true), true)));
    return anyOf(forms);
  }

  /**
   * The keys that every input takes. JSON has no infinity, so editors turn `inf` into text or null.
   */
  private static Data general(boolean continuous) {
    Data keys =
        LABEL
            .with("count", type("integer").with("minimum", 1).with("maximum", Study.MAX_INPUTS))
            .with("measurements", type("integer").with("minimum", Measurements.FEWEST_INDEPENDENT))
            .with("sample", type("object"));
    return continuous
        ? keys.with("shift", NUMBER)
            .with("zeros", PROBABILITY)
            .with("truncate", tuple(2, "number", "string", "null"))
        : keys;
  }

  private static Data distribution(DistributionForm form) {
    Data keys = general(form.isContinuous()).with("dist", Data.EMPTY.with("const", form.dist()));
    for (String parameter : form.parameters()) {
      keys =
          keys.with(
              parameter,
              switch (parameter.equals("joint") ? parameter : form.dist()) {
                case "joint" -> type("boolean", "string");
                case "choice", "empirical", "histogram" ->
                    listOf(parameter.equals("values") ? type("number", "string") : NUMBER);
                case "integer" -> type("integer");
                default -> NUMBER;
              });
    }
    List<String> required = new ArrayList<>(List.of("dist"));
    required.addAll(form.required());
    return closed(keys, required.toArray());
  }

  private Data method() {
    Map<String, Data> keys = new LinkedHashMap<>();
    StudyTables.METHODS.forEach(kind -> keys.put(kind, selection(kind, "id")));
    Data analyser = selection("sensitivity", "id");
    keys.put("sensitivity", anyOf(List.of(analyser, listOf(analyser))));
    return closed(Data.of(keys));
  }

  /** A provider's bare id, or a table of that id and its options. */
  private Data selection(String kind, String idKey) {
    return selection(kind, idKey, Data.EMPTY);
  }

  private Data selection(String kind, String idKey, Data shared) {
    List<Data> forms = new ArrayList<>();
    forms.add(Data.EMPTY.with("enum", descriptors(kind).stream().map(Descriptor::id).toList()));
    for (Descriptor descriptor : descriptors(kind)) {
      boolean implied =
          List.of("sampler " + StudyTables.DEFAULT_SAMPLER, "reliability auto")
              .contains(kind + " " + descriptor.id());
      forms.add(form(descriptor, idKey, shared, !implied));
    }
    return anyOf(forms);
  }

  private List<Descriptor> descriptors(String kind) {
    return providers.stream()
        .filter(provider -> provider.kind().equals(kind))
        .map(InstalledProvider::descriptor)
        .toList();
  }

  private Data form(Descriptor descriptor, String idKey, Data shared, boolean needsId) {
    Data keys =
        withOptions(shared.with(idKey, Data.EMPTY.with("const", descriptor.id())), descriptor);
    return described(needsId ? closed(keys, idKey) : closed(keys), descriptor.help());
  }

  private Data withOptions(Data others, Descriptor descriptor) {
    Data keys = others;
    for (Option<?> option : descriptor.options()) {
      Data schema = described(schema(option), option.help());
      keys =
          keys.with(
              option.name(),
              option.defaultValue().map(value -> schema.with("default", value)).orElse(schema));
    }
    return keys;
  }

  private Data schema(Option<?> option) {
    if (!option.schema().has(PROVIDER_KIND)) {
      return option.schema();
    }
    Stream<String> ids =
        descriptors(option.schema().text(PROVIDER_KIND)).stream().map(Descriptor::id);
    return Data.EMPTY.with(
        "enum", Stream.concat(option.defaultValue().stream(), ids).distinct().toList());
  }

  private static Data closed(Data keys, Object... required) {
    Data table = type("object").with("properties", keys).with("additionalProperties", false);
    return required.length == 0 ? table : table.with("required", required);
  }

  private static Data described(Data schema, String description) {
    return schema.with("description", description);
  }

  private static Data listOf(Data item) {
    return type("array").with("items", item);
  }

  private static Data tableOf(Data value) {
    return type("object").with("additionalProperties", value);
  }

  private static Data tuple(int size, String... types) {
    return listOf(type(types)).with("minItems", size).with("maxItems", size);
  }

  private static Data anyOf(List<Data> forms) {
    return Data.EMPTY.with("anyOf", forms);
  }

  private static Data type(String... any) {
    return Data.EMPTY.with("type", any.length == 1 ? any[0] : any);
  }
}
