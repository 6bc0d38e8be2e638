package org.quadrille.api.result;

/** What a surrogate's Q², the share of the variance that it predicts out of sample, is worth. */
public enum FitGrade {
  /** It was not tried on unseen runs. */
  UNKNOWN(Double.NaN),
  /** The runs' average predicts better. */
  USELESS(Double.NEGATIVE_INFINITY),
  /** Its indices are rough, and its tails are not to be used. */
  POOR(0),
  /** It serves, but further runs would gain much. */
  FAIR(0.9),
  /** It follows the model closely, so what it has beyond the runs is no artefact. */
  VERY_GOOD(0.99),
  /** Its error is about 3% of the output's standard deviation, or less. */
  EXCELLENT(0.999);

  private final double least;

  FitGrade(double least) {
    this.least = least;
  }

  /** The grade of a Q², which may be NaN. */
  public static FitGrade of(double q2) {
    FitGrade grade = UNKNOWN;
    for (FitGrade each : values()) {
      grade = q2 >= each.least ? each : grade;
    }
    return grade;
  }

  /** Whether the fit is known to reach another grade. */
  public boolean reaches(FitGrade other) {
    return least >= other.least;
  }

  /** Whether it is known to fall short of another grade. */
  public boolean isBelow(FitGrade other) {
    return least < other.least;
  }
}
