package org.quadrille.optimize;

import java.util.Comparator;

/**
 * A design, as a local problem judges it.
 *
 * @param objective with the sign that makes less better
 * @param violation how far it breaks the constraints; 0 if it keeps them
 */
record Solution(double[] design, double objective, double violation, LocalProblem local) {
  static final Comparator<Solution> BEST_FIRST =
      Comparator.comparingDouble(Solution::violation).thenComparingDouble(Solution::objective);

  boolean isFeasible() {
    return violation == 0;
  }

  Solution orBetter(Solution other) {
    return BEST_FIRST.compare(other, this) < 0 ? other : this;
  }
}
