package org.quadrille.models;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;

/** The keys of {@code [model]} that every type of model shares. */
public final class ModelOptions {
  private static final Data TEXT = Data.EMPTY.with("type", "string");

  /** The names to analyse. */
  public static final Option<List<String>> OUTPUTS =
      texts("outputs", "The names of the outputs to analyse", "a list of names, such as [\"y\"]");

  /** The text of each formula, by name. */
  public static final Option<Map<String, String>> FORMULAS =
      table(
          "formulas",
          "Named formulas, in any order; they may use each other",
          "a table of formulas in quotes, such as y = \"a + 2*b\"",
          Data.EMPTY.with("type", List.of("string", "number")),
          value ->
              value instanceof String
                      || (value instanceof Number number && Double.isFinite(number.doubleValue()))
                  ? Optional.of(value.toString())
                  : Optional.empty());

  private ModelOptions() {}

  /** An option that holds a list of texts. */
  public static Option<List<String>> texts(String name, String help, String expects) {
    return Option.of(
        name,
        help,
        expects,
        Data.EMPTY.with("type", "array").with("items", TEXT),
        value ->
            value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                ? Optional.of(list.stream().map(String::valueOf).toList())
                : Optional.empty());
  }

  /** An option that holds a table whose values are all of one kind. */
  public static <T> Option<Map<String, T>> table(
      String name, String help, String expects, Data each, Function<Object, Optional<T>> reader) {
    return Option.of(
        name,
        help,
        expects,
        Data.EMPTY.with("type", "object").with("additionalProperties", each),
        value -> {
          if (!(value instanceof Map<?, ?> map)) {
            return Optional.empty();
          }
          Map<String, T> read = new LinkedHashMap<>();
          map.forEach(
              (key, item) -> reader.apply(item).ifPresent(x -> read.put(key.toString(), x)));
          return read.size() == map.size() ? Optional.of(read) : Optional.empty();
        });
  }

  /** The outputs of a request: at least one, all different, and none named like an input. */
  public static List<String> outputs(ModelRequest request) {
    Options options = request.options();
    List<String> outputs = options.get(OUTPUTS);
    if (outputs.isEmpty()) {
      throw options.invalid(OUTPUTS, "`outputs` is empty; name at least one, such as [\"y\"]");
    }
    checkCount(options, outputs.size());
    Set<String> inputs =
        request.study().inputs().stream().map(Input::name).collect(Collectors.toSet());
    Set<String> seen = new HashSet<>();
    for (String output : outputs) {
      if (output.isBlank()) {
        throw options.invalid(OUTPUTS, "an output's name must not be blank");
      } else if (inputs.contains(output)) {
        throw options.invalid(
            OUTPUTS, "`" + output + "` names both an input and an output; rename one");
      } else if (!seen.add(output)) {
        throw options.invalid(OUTPUTS, "`outputs` names `" + output + "` twice");
      }
    }
    return outputs;
  }

  /** Refuses more outputs than a study may have. */
  public static void checkCount(Options options, long outputs) {
    if (outputs > Study.MAX_OUTPUTS) {
      throw options.invalid(OUTPUTS, "there are " + outputs + " outputs, past the limit of 10,000");
    }
  }

  /** The refusal of a column that the surrogate asks for and the model lacks. */
  public static InvalidStudyException unknownColumn(String column, Collection<String> known) {
    return new InvalidStudyException(
        List.of("method", "surrogate"),
        "the surrogate needs `"
            + column
            + "`, which is neither an output nor a formula of the model"
            + Spelling.suggestion(column, known));
  }
}
