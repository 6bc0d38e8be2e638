package org.quadrille.compare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/**
 * What errors are measured against.
 *
 * @param source where it comes from, to follow "Errors are measured against"
 * @param outputs for each output, its numbers as {@link Quantity#numbers} names them, each with an
 *     interval for its own error
 */
record Truth(String source, Map<String, Map<String, Estimate>> outputs) {
  /** From the values of single quantities. */
  static Truth given(Map<String, Double> values, String output, Study study) {
    Map<String, Estimate> numbers = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          Quantity quantity = Quantity.named(name, study);
          if (!quantity.keys().equals(List.of(name))
              || quantity.isPrediction()
              || !Double.isFinite(value)) {
            throw new InvalidStudyException(
                "--truth "
                    + name
                    + ": write one quantity and its value, as in --truth mean=3.5 or --truth first.x1=0.31");
          }
          numbers.put(name, Estimate.exact(value));
        });
    return new Truth("the true values that were given", Map.of(output, numbers));
  }

  /** From a result, or from a table of one output's known answers. */
  static Truth read(Path file) {
    Data data = Json.read(file);
    String source = "the answers in " + file;
    try {
      return data.has("outputs")
          ? of(source, List.of(ResultJson.fromData(data)))
          : new Truth(source, Map.of(data.text("output"), known(data)));
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(
          file
              + ": "
              + wrong.getMessage()
              + "; `--reference` takes a result.json, or an object with `output` and any of `mean`, `variance`, `first` and `total`");
    }
  }

  /** From results; each number comes from the one that has it most narrowly. */
  static Truth of(String source, List<Result> results) {
    Map<String, Map<String, Estimate>> outputs = new LinkedHashMap<>();
    for (Result result : results) {
      for (String name : result.outputs().keySet()) {
        Map<String, Estimate> numbers = outputs.computeIfAbsent(name, key -> new LinkedHashMap<>());
        Quantity.numbers(result.output(name))
            .forEach((key, estimate) -> numbers.merge(key, estimate, Truth::narrower));
      }
    }
    return new Truth(source, outputs);
  }

  private static Estimate narrower(Estimate one, Estimate other) {
    return other.halfWidth() < one.halfWidth() || (other.isDefined() && !one.hasInterval())
        ? other
        : one;
  }

  private static Map<String, Estimate> known(Data data) {
    Map<String, Estimate> numbers = new LinkedHashMap<>();
    if (data.has(Quantity.MEAN)) {
      numbers.put(
          Quantity.MEAN,
          Estimate.around(data.number(Quantity.MEAN), halfWidth(data, "mean_standard_error")));
    }
    if (data.has("variance")) {
      numbers.put("variance", Estimate.exact(data.number("variance")));
    }
    for (String kind : List.of("first", "total")) {
      double error = halfWidth(data, "index_standard_error");
      data.numbersByName(kind)
          .forEach(
              (input, index) -> numbers.put(kind + "." + input, Estimate.around(index, error)));
    }
    return numbers;
  }

  private static double halfWidth(Data data, String standardError) {
    return data.has(standardError) ? 2 * data.number(standardError) : 0;
  }
}
