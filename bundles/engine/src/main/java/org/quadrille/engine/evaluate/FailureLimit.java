package org.quadrille.engine.evaluate;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Says when so many runs have failed that the study stops. The order in which they end plays no
 * part.
 */
final class FailureLimit {
  private static final int SHORTEST_OPENING = 6;

  /** The probability of stopping a model whose runs fail independently, as often as is allowed. */
  private static final double FALSE_ALARM = 1e-6;

  /** At the edge of a region of crashes every other run fails, and yet hardly so many in a row. */
  private static final int SHORTEST_ROW = 16;

  private final double share;
  private final boolean searches;
  private final Set<Long> numbers = new HashSet<>();
  private final long budget;
  private final long allowed;
  private final long opening;
  private long failed;
  private long failedInOpening;

  /**
   * For one study.
   *
   * @param searches whether a question chooses the runs. It seeks out the region of crashes, so
   *     only failures in a row show that the model is broken
   */
  FailureLimit(double share, long budget, boolean searches) {
    this.share = share;
    this.searches = searches && share > 0;
    this.budget = budget;
    this.allowed = BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(budget)).longValue();
    double unlikely =
        share >= 1 ? (double) budget : Math.rint(Math.log(FALSE_ALARM) / Math.log(share));
    this.opening = (long) Math.min((double) budget, Math.max(SHORTEST_OPENING, unlikely));
  }

  /** If this many first runs all fail, the model is taken to be broken. */
  long opening() {
    return opening;
  }

  /** Counts the failure of the run with a number, from 1. */
  void count(long number) {
    failed = searches ? Math.max(failed, rowAround(number)) : failed + 1;
    failedInOpening += number <= opening ? 1 : 0;
  }

  private long rowAround(long number) {
    numbers.add(number);
    return LongStream.iterate(number, numbers::contains, next -> next + 1).count()
        + LongStream.iterate(number - 1, numbers::contains, next -> next - 1).count();
  }

  boolean isPassed() {
    return (failed > allowed && (!searches || failed >= SHORTEST_ROW))
        || failedInOpening == opening;
  }

  String explain() {
    if (failedInOpening == opening) {
      return (opening == 1 ? "the only run failed" : "the first " + opening + " runs all failed")
          + ", so the study stopped. Fix the model; `quadrille check` makes one trial run.";
    }
    return failed
        + (failed == 1 ? " run" : " runs")
        + (searches ? " in a row" : "")
        + " failed, which is past `max_failed` = "
        + share
        + " of the budget of "
        + budget
        + ", so the study stopped. The successful runs are kept: fix the cause or raise `max_failed`, and run it again.";
  }
}
