package org.quadrille.multifidelity;

import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.numerics.linear.Vectors;

/**
 * The bounds on a study's runs, which follow from its sizes alone.
 *
 * @param total in runs of the model
 * @param most the runs of one model whose outputs fit in memory
 * @param pilot how many points all models run first
 * @param unit runs come in multiples of it
 */
record Budget(long total, int most, int pilot, int unit) {
  private static final int MOST_RUNS = 1 << 22;
  private static final int MOST_VALUES = 1 << 24;

  /** Beyond one run for each approximation, a regression on them needs these to tell its error. */
  private static final int SPARE_RUNS = 5;

  private static final int AMPLE_PILOT = 32;
  private static final double PILOT_SHARE = 0.25;

  /** The share of the budget that a pilot may lose, should all approximations be useless. */
  private static final double STAKE = 0.04;

  static int mostRuns(int outputs) {
    return Math.min(MOST_RUNS, MOST_VALUES / outputs);
  }

  /** The bounds for approximations of these costs, or a refusal. */
  static Budget of(long total, double[] costs, int outputs, int unit) {
    int most = mostRuns(outputs) / unit * unit;
    if (total > most) {
      throw new InvalidStudyException(
          List.of("runs"),
          "a study with approximations keeps its runs in memory, so with %s `runs` may be at most %s, not %s; lower it, or remove `[approximations]`"
              .formatted(outputs == 1 ? "one output" : outputs + " outputs", most, total));
    }
    double cheaper = Vectors.sum(costs);
    int least = (costs.length + SPARE_RUNS) * unit;
    long needed = (long) Math.ceil(least * (1 + cheaper));
    if (total < needed) {
      throw new InvalidStudyException(
          List.of("runs"),
          "`runs` must be at least %s here, not %s: the pilot runs the model and each approximation at %s points; raise `runs`, or remove an approximation"
              .formatted(needed, total, least));
    }
    double affordable = (double) total * Math.min(PILOT_SHARE / (1 + cheaper), STAKE / cheaper);
    return new Budget(
        total,
        most,
        Math.max(least, (int) Math.min(affordable, AMPLE_PILOT + least) / unit * unit),
        unit);
  }

  /** A count as whole units. */
  int whole(double runs) {
    return (int) Math.min(most, runs) / unit * unit;
  }
}
