package org.quadrille.api.study;

import java.util.List;
import org.quadrille.api.InvalidStudyException;

/**
 * When to stop before the budget ends. Each bound is on an interval's half-width; 0 leaves it out.
 * The mean is done when it meets either of its bounds.
 *
 * @param absolute for the mean, in the output's unit
 * @param relative for the mean, as a share of its size
 * @param indices for every first and total index
 */
public record Tolerance(double absolute, double relative, double indices) {
  /** Checks the bounds. */
  public Tolerance {
    if (!(absolute >= 0 && relative >= 0 && indices >= 0 && absolute + relative + indices > 0)) {
      throw new InvalidStudyException(
          List.of("tolerance"), "`tolerance` needs a positive `relative`, `absolute` or `indices`");
    }
  }
}
