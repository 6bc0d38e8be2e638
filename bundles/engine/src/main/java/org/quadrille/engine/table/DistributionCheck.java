package org.quadrille.engine.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.statistics.CriticalValues;

/** Whether each column could have come from its distribution, by Kolmogorov's distance. */
final class DistributionCheck {
  static final String CODE = "law-mismatch";

  /** The probability of a false alarm for a whole table. */
  static final double FALSE_ALARM = 1e-3;

  /** A smaller distance is no harm, however sure it is. */
  private static final double LEAST_DISTANCE = 0.02;

  /** Nor is a spread that is off by a smaller share. */
  private static final double LEAST_SPREAD = 0.1;

  /** One run at the very end of a support is no wider spread. */
  private static final double FAR_SCORE = 3;

  private static final int FEW_LEVELS = 10;
  private static final int MOST_TIES = 4;

  private DistributionCheck() {}

  /** What is wrong with each column that cannot have, in words. */
  static Map<String, String> faults(Map<String, double[]> sample, Map<String, Marginal> marginals) {
    Map<String, String> faults = new LinkedHashMap<>();
    sample.forEach(
        (name, values) ->
            fault(Column.sorted(values), Objects.requireNonNull(marginals.get(name)), sample.size())
                .ifPresent(fault -> faults.put(name, fault)));
    return faults;
  }

  static Optional<Warning> warning(Map<String, String> faults) {
    if (faults.isEmpty()) {
      return Optional.empty();
    }
    String first = faults.keySet().iterator().next();
    return Optional.of(
        new Warning(
            CODE,
            "the runs do not follow the distribution of "
                + Wording.list(faults.keySet())
                + ": "
                + Wording.quoted(first)
                + " "
                + faults.get(first)
                + ". If that is a surprise, check the distribution and its units"));
  }

  private static Optional<String> fault(double[] sorted, Marginal marginal, int columns) {
    int count = sorted.length;
    int distinct = Column.distinct(sorted);
    if (!marginal.isDiscrete() && distinct <= FEW_LEVELS && count >= 3 * distinct) {
      return Optional.of("takes only " + distinct + " different values");
    }
    double distance = 0;
    int worst = 0;
    for (int first = 0, last = 0; first < count; first = ++last) {
      while (last + 1 < count && sorted[last + 1] == sorted[first]) {
        last++;
      }
      int ties = last - first + 1;
      if (!marginal.isDiscrete()
          && marginal.mass(sorted[first]) == 0
          && ties > MOST_TIES
          && 3 * ties > count) {
        // As where inputs are varied one at a time, so that no run shows an interaction.
        return Optional.of(
            "is " + Wording.number(sorted[first]) + " in " + ties + " of " + count + " runs");
      }
      double upTo = marginal.cdf(sorted[first]);
      double below = upTo - marginal.mass(sorted[first]);
      double gap =
          Math.max(Math.abs((last + 1.0) / count - upTo), Math.abs((double) first / count - below));
      worst = gap > distance ? last : worst;
      distance = Math.max(distance, gap);
    }
    // Dvoretzky, Kiefer and Wolfowitz, with Massart's constant. A repeated value is one draw.
    double limit =
        Math.sqrt(
            Math.log(2 * columns / FALSE_ALARM)
                / (2.0 * (marginal.isDiscrete() ? count : distinct)));
    if (distance <= Math.max(limit, LEAST_DISTANCE)) {
      return marginal.isDiscrete()
          ? Optional.empty()
          : spreadFault(sorted, marginal, distinct, columns);
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "is at most %.4g in %.0f%% of the runs, where its distribution has %.0f%%",
            sorted[worst],
            100.0 * (worst + 1) / count,
            100 * marginal.cdf(sorted[worst])));
  }

  /**
   * Kolmogorov's distance is slow to see a wrong spread, which the squares of the normal scores
   * show.
   */
  private static Optional<String> spreadFault(
      double[] values, Marginal marginal, int draws, int columns) {
    double squares =
        Arrays.stream(values)
            .map(marginal::score)
            .map(z -> Math.min(FAR_SCORE * FAR_SCORE, z * z))
            .average()
            .orElseThrow();
    // The cube root of a χ² variable is nearly normal (Wilson and Hilferty).
    double variance = 2.0 / (9 * draws);
    double off = Math.abs(Math.cbrt(squares) - 1 + variance);
    return off > CriticalValues.normal(1 - FALSE_ALARM / columns) * Math.sqrt(variance)
            && Math.abs(Math.sqrt(squares) - 1) > LEAST_SPREAD
        ? Optional.of("is spread " + (squares > 1 ? "more" : "less") + " widely than that")
        : Optional.empty();
  }
}
