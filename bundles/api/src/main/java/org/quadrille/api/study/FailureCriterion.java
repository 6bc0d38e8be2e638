package org.quadrille.api.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;

/**
 * When the system fails.
 *
 * @param above limits, by output, that are passed from below
 * @param below limits that are passed from above
 * @param all whether every limit must be passed at once; otherwise any one is enough
 * @param allowed the probability that the requirement allows
 * @param tolerance the study stops once the probability is known within this share of itself
 */
public record FailureCriterion(
    Map<String, Double> above,
    Map<String, Double> below,
    boolean all,
    OptionalDouble allowed,
    OptionalDouble tolerance) {
  /** Copies and checks the limits. */
  public FailureCriterion {
    above = Collections.unmodifiableMap(new LinkedHashMap<>(above));
    below = Collections.unmodifiableMap(new LinkedHashMap<>(below));
    if (above.isEmpty() && below.isEmpty()) {
      throw new InvalidStudyException(
          List.of("failure"),
          "`[failure]` needs a limit, such as above = { stress = 355 } or below = { margin = 0 }");
    } else if (!Stream.concat(above.values().stream(), below.values().stream())
        .allMatch(Double::isFinite)) {
      throw new InvalidStudyException(
          List.of("failure"), "each limit of `[failure]` must be a finite number");
    } else if (allowed.stream().anyMatch(probability -> !(probability > 0 && probability < 1))) {
      throw new InvalidStudyException(
          List.of("failure", "allowed"),
          "`allowed` must be a probability between 0 and 1, such as 1e-4, not "
              + allowed.orElseThrow());
    } else if (tolerance.stream().anyMatch(share -> !(share > 0))) {
      throw new InvalidStudyException(
          List.of("tolerance", "failure"),
          "`failure` in `tolerance` must be above 0, such as 0.1 for 10%");
    }
  }

  static FailureCriterion of(Data table, OptionalDouble tolerance) {
    return new FailureCriterion(
        table.numbersByName("above"),
        table.numbersByName("below"),
        "all".equals(table.asMap().get("when")),
        table.has("allowed") ? OptionalDouble.of(table.number("allowed")) : OptionalDouble.empty(),
        tolerance);
  }

  Data toData() {
    Data table =
        Data.EMPTY.with("above", above).with("below", below).with("when", all ? "all" : "any");
    return allowed.isPresent() ? table.with("allowed", allowed.getAsDouble()) : table;
  }

  /** The system fails when one output is above a limit. */
  public static FailureCriterion above(String output, double limit) {
    return new FailureCriterion(
        Map.of(output, limit), Map.of(), false, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** The system fails when one output is below a limit. */
  public static FailureCriterion below(String output, double limit) {
    return new FailureCriterion(
        Map.of(), Map.of(output, limit), false, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** The same with a requirement. */
  public FailureCriterion allowing(double probability) {
    return new FailureCriterion(above, below, all, OptionalDouble.of(probability), tolerance);
  }
}
