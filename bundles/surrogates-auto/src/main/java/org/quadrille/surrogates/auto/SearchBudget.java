package org.quadrille.surrogates.auto;

/**
 * What the search for a better fit than the expansion may cost. It follows from the sizes alone,
 * never from the clock.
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

  /** About half a minute of one core: eight outputs of 10 inputs and 256 runs, or four of 1,024. */
  private static final double NETWORK_WORK = 1.2e6;

  /** Past this, the networks' weights far outnumber the runs. */
  private static final int NETWORK_INPUTS = 24;

  /** As a control, a network must be integrated on many more points than there are runs. */
  private static final int NETWORK_LATER_RUNS = 1 << 16;

  /**
   * For how many outputs a network may be tried. A unit has some seven weights more than inputs.
   */
  int networks() {
    boolean isWorthIt =
        inputs <= NETWORK_INPUTS && runs >= 3 * inputs + 16 && laterRuns <= NETWORK_LATER_RUNS;
    return isWorthIt
        ? (int) Math.max(1, NETWORK_WORK / (runs / 2.0 + 384) / Math.pow(inputs + 7, 2))
        : 0;
  }

  /** For how many outputs a ridge may be sought. */
  int ridges() {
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
