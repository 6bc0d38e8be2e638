package org.quadrille.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;

/**
 * What an error is measured on: one number of the result, or the largest error among several.
 *
 * @param keys the numbers, as {@link #numbers} names them
 */
record Quantity(String name, List<String> keys) {
  static final String MEAN = "mean";
  static final String INDICES = "indices";
  static final String PREDICTION = "prediction";
  static final String EXAMPLES =
      "mean, variance, indices, first, total, first.INPUT, total.INPUT, quantile.PROBABILITY, exceedance, prediction or missed.SHARE";
  private static final String MISSED = "missed.";

  /** The numbers of one output's answer, by name. */
  static Map<String, Estimate> numbers(OutputResult output) {
    Map<String, Estimate> numbers = new LinkedHashMap<>();
    numbers.put(MEAN, output.mean());
    numbers.put("variance", output.variance());
    output.indices().first().forEach((input, index) -> numbers.put("first." + input, index));
    output.indices().total().forEach((input, index) -> numbers.put("total." + input, index));
    output
        .quantiles()
        .forEach(quantile -> numbers.put(quantileKey(quantile.probability()), quantile.estimate()));
    output.exceedance().ifPresent(exceedance -> numbers.put("exceedance", exceedance.chance()));
    return numbers;
  }

  /** The quantity of a name, in a study. */
  static Quantity named(String name, Study study) {
    List<String> first = study.inputs().stream().map(input -> "first." + input.name()).toList();
    List<String> total = study.inputs().stream().map(input -> "total." + input.name()).toList();
    List<String> keys =
        switch (name) {
          case "first" -> first;
          case "total" -> total;
          case INDICES -> Stream.concat(first.stream(), total.stream()).toList();
          default -> List.of(name);
        };
    boolean known =
        List.of("first", "total", INDICES, MEAN, "variance", PREDICTION).contains(name)
            || name.matches("missed\\.\\d+(\\.\\d+)?")
            || first.contains(name)
            || total.contains(name)
            || (name.equals("exceedance") && !study.limits().isEmpty())
            || study.quantiles().stream()
                .anyMatch(probability -> quantileKey(probability).equals(name));
    if (!known) {
      throw new InvalidStudyException(
          "this study has no quantity `"
              + name
              + "`; name "
              + EXAMPLES
              + ", with the study's own inputs, `quantiles` and `limits`");
    }
    return new Quantity(name, keys);
  }

  /** Its own among an output's numbers, if all of them are defined. */
  Optional<List<Estimate>> among(Map<String, Estimate> numbers) {
    List<Estimate> found =
        keys.stream().map(key -> numbers.getOrDefault(key, Estimate.UNDEFINED)).toList();
    return found.stream().allMatch(Estimate::isDefined) ? Optional.of(found) : Optional.empty();
  }

  boolean isIndex() {
    return keys.get(0).startsWith("first.") || keys.get(0).startsWith("total.");
  }

  /** Whether it is an error of the surrogate at test runs, whose true value is 0. */
  boolean isPrediction() {
    return name.equals(PREDICTION) || name.startsWith(MISSED);
  }

  /** For {@code missed.SHARE}, the share of a run's value by which its prediction may be off. */
  double allowedMiss() {
    return Double.parseDouble(name.substring(MISSED.length()));
  }

  boolean isQuantile() {
    return name.startsWith("quantile.");
  }

  private static String quantileKey(double probability) {
    return "quantile." + Wording.decimal(probability);
  }
}
