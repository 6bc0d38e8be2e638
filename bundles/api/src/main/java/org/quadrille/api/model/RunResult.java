package org.quadrille.api.model;

import java.util.Arrays;

/**
 * How a run ended.
 *
 * @param values one for each of {@link Simulator#readings()}, with NaN for those that are missing;
 *     or none at all
 * @param failure what went wrong, in words for a person; empty if every value is there
 * @param repeatable whether the same run would end the same way again; only then is it stored
 */
public record RunResult(double[] values, String failure, boolean repeatable) {
  /** A run that gave these values. It has failed if any of them is not finite. */
  public static RunResult of(double... values) {
    boolean finite = Arrays.stream(values).allMatch(Double::isFinite);
    return new RunResult(values, finite ? "" : "it gave NaN or an infinity", true);
  }

  /** A run that gave nothing. */
  public static RunResult failed(String why) {
    return new RunResult(new double[0], why, true);
  }

  /** This result, as an accident that a resumed study does not inherit. */
  public RunResult unrepeatable() {
    return new RunResult(values, failure, false);
  }

  /** Whether it gave every value. */
  public boolean succeeded() {
    return failure.isEmpty();
  }
}
