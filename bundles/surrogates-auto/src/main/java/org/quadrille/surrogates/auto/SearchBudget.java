package org.quadrille.surrogates.auto;

/**
 * What the search for a ridge may cost. It follows from the sizes alone, never from the clock.
 *
 * @param laterRuns at how many further runs a winner would be evaluated
 */
record SearchBudget(int runs, int inputs, long laterRuns) {
  /**
   * In runs times squared inputs: one output of 100 inputs and 2,048 runs, or about ten seconds.
   */
  private static final double WORK = 2.6e7;

  /** The kernel's own features cost as much as this many inputs. */
  private static final int FEATURES = 50;

  /** A process is evaluated some hundred thousand times a second. */
  private static final double LATER_RUNS = 4e6;

  /** For how many outputs a ridge may be sought. */
  int outputs() {
    if (inputs < 2 || runs < 2 * inputs + 16) {
      return 0;
    }
    double fitting = WORK / runs / ((double) inputs * inputs + FEATURES * FEATURES);
    return (int) Math.min(fitting, LATER_RUNS / (laterRuns + 1.0));
  }

  /** The most directions. The expansion is as good as a subspace that drops only a few inputs. */
  int rank() {
    return Math.max(1, Math.min(4, inputs / 3));
  }
}
