package org.quadrille.compare;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.result.Estimate;

/**
 * All that is measured.
 *
 * @param source as in {@link Truth}
 * @param tests present when a quantity is a prediction's error
 */
record Targets(String source, List<Target> all, Optional<TestRuns> tests) {
  /**
   * Refuses targets on which no error can be measured.
   *
   * @param spent whether model runs were made to find the truth
   */
  static Targets checked(String source, List<Target> all, Optional<TestRuns> tests, boolean spent) {
    Function<String, RuntimeException> refusal =
        spent ? StudyFailedException::new : InvalidStudyException::new;
    if (all.isEmpty()) {
      throw refusal.apply(
          "there is nothing to measure: none of these quantities and outputs has a value in "
              + source);
    }
    for (Target target : all) {
      if (target.relative && target.truth.stream().anyMatch(truth -> truth.value() == 0)) {
        throw refusal.apply(
            "`--relative` cannot divide by a true value of 0, as in "
                + target.subject()
                + "; leave it out");
      }
    }
    return new Targets(source, List.copyOf(all), tests);
  }

  /**
   * One quantity of one output.
   *
   * @param truth for each of the quantity's keys
   */
  record Target(String output, Quantity quantity, List<Estimate> truth, boolean relative) {
    String subject() {
      return "`" + quantity.name() + "` of `" + output + "`";
    }

    /** What the error of one key is divided by. */
    double unit(int key) {
      return relative ? Math.abs(truth.get(key).value()) : 1;
    }

    /** The half-width of the truth's own interval; for several keys, the largest. */
    double uncertainty() {
      return IntStream.range(0, truth.size())
          .mapToDouble(key -> truth.get(key).halfWidth() / unit(key))
          .max()
          .orElseThrow();
    }
  }
}
