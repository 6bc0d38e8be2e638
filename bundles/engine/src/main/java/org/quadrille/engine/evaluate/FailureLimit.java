package org.quadrille.engine.evaluate;

import java.math.BigDecimal;

/**
 * Says when so many runs have failed that the study stops. The order in which they end plays no
 * part.
 */
final class FailureLimit {
  private static final int SHORTEST_OPENING = 6;

  /** The probability of stopping a model whose runs fail independently, as often as is allowed. */
  private static final double FALSE_ALARM = 1e-6;

  private final double share;
  private final long budget;
  private final long allowed;
  private final long opening;
  private long failed;
  private long failedInOpening;

  FailureLimit(double share, long budget) {
    this.share = share;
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
    failed++;
    failedInOpening += number <= opening ? 1 : 0;
  }

  boolean isPassed() {
    return failed > allowed || failedInOpening == opening;
  }

  String explain() {
    if (failedInOpening == opening) {
      return (opening == 1 ? "the only run failed" : "the first " + opening + " runs all failed")
          + ", so the study stopped. Fix the model; `quadrille check` makes one trial run.";
    }
    return failed
        + (failed == 1 ? " run" : " runs")
        + " failed, which is past `max_failed` = "
        + share
        + " of the budget of "
        + budget
        + ", so the study stopped. The successful runs are kept: fix the cause or raise `max_failed`, and run it again.";
  }
}
