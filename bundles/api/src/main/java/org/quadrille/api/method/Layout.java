package org.quadrille.api.method;

/**
 * How a design was drawn, which decides where its intervals come from. Runs come in units of
 * consecutive runs that belong together, such as an antithetic pair. Units are dealt into groups,
 * and an interval comes from the spread between the groups.
 *
 * @param groups how many groups there are
 * @param runsPerUnit the runs in a unit; a design, and each block of it, holds whole units
 */
public record Layout(Kind kind, int groups, int runsPerUnit) {
  /** More groups than this would narrow an interval by under 0.5%. */
  private static final int MOST_GROUPS = 256;

  /** Checks the counts. */
  public Layout {
    if (groups < 1 || runsPerUnit < 1) {
      throw new IllegalArgumentException("a layout needs a group, and a run in each unit");
    }
  }

  /** Units that are independent of each other. */
  public static Layout independent(int runsPerUnit) {
    return new Layout(Kind.INDEPENDENT, MOST_GROUPS, runsPerUnit);
  }

  /**
   * Independent randomisations of one point set; unit k belongs to replicate k mod their number.
   */
  public static Layout replicated(int replicates, int runsPerUnit) {
    return replicates == 1
        ? new Layout(Kind.SINGLE, MOST_GROUPS, runsPerUnit)
        : new Layout(Kind.REPLICATED, replicates, runsPerUnit);
  }

  /** Points that are not randomised, or not without bias. */
  public static Layout deterministic(int runsPerUnit) {
    return new Layout(Kind.DETERMINISTIC, MOST_GROUPS, runsPerUnit);
  }

  /** Runs that existed already, whose units are taken as independent. */
  public static Layout given(int runsPerUnit) {
    return new Layout(Kind.GIVEN, MOST_GROUPS, runsPerUnit);
  }

  /** The layout after each point has become several consecutive runs. */
  public Layout times(int runsPerPoint) {
    return new Layout(kind, groups, Math.multiplyExact(runsPerUnit, runsPerPoint));
  }

  /** Whether an average over these runs has an interval. */
  public boolean hasIntervals() {
    return kind != Kind.DETERMINISTIC;
  }

  /** The group of a run, which is counted from 0. Some groups may stay empty. */
  public int groupOf(long run) {
    long unit = run / runsPerUnit;
    if (kind == Kind.REPLICATED || kind == Kind.INDEPENDENT) {
      return (int) (unit % groups);
    }
    // Every k-th point of an even design lies in one region, so each round starts somewhere else.
    long start = unit / groups * 0x9E3779B97F4A7C15L;
    start = (start ^ (start >>> 31)) * 0xBF58476D1CE4E5B9L;
    return (int) ((unit + (start >>> 33)) % groups);
  }

  /** The ways to draw a design. */
  public enum Kind {
    /** Independent units: single points, or pairs. */
    INDEPENDENT,
    /** Two or more independent replicates, which are the groups. */
    REPLICATED,
    /**
     * One randomised, even point set. It is treated as independent, which errs on the wide side.
     */
    SINGLE,
    /** No randomness, and so no interval for an average. */
    DETERMINISTIC,
    /** A table of runs. */
    GIVEN
  }
}
