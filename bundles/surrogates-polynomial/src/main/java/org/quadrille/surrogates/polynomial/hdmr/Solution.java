package org.quadrille.surrogates.polynomial.hdmr;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;

/**
 * One output's coefficients from one set of runs.
 *
 * @param coefficients the constant's first
 * @param misfit the mean square of the residuals on those runs
 * @param variance the output's on those runs
 * @param stages one iteration, or two when the control's order is below the expansion's
 */
record Solution(double[] coefficients, double misfit, double variance, List<Iteration> stages) {
  static Solution of(
      HdmrPlan.Shape shape, TermSet terms, Moments moments, int output, Workers workers) {
    Equations all = moments.equations(output);
    Rule rule = shape.rule();
    int split = rule == Rule.DIRECT ? terms.size() : terms.sizeUpTo(shape.controlOrder());
    double[] coefficients = new double[terms.size()];
    List<Iteration> stages = new ArrayList<>();
    stages.add(stage(rule, all, IntStream.range(1, split), coefficients, workers));
    if (split < terms.size()) {
      // Eq. 51 iterates on the residual; the correlation method's eq. 33 integrates it once.
      Rule later = rule == Rule.CORRELATION ? Rule.DIRECT : rule;
      stages.add(stage(later, all, IntStream.range(split, terms.size()), coefficients, workers));
    }
    double misfit = all.misfit(coefficients, all.times(coefficients));
    coefficients[0] += moments.mean(output);
    return new Solution(coefficients, misfit, all.meanSquare(), stages);
  }

  boolean isConverged() {
    return stages.stream().allMatch(Iteration::isConverged);
  }

  /** Adds to the coefficients. Products of functions do not average 0, so RATIO refits that too. */
  private static Iteration stage(
      Rule rule, Equations all, IntStream terms, double[] coefficients, Workers workers) {
    int[] found = (rule == Rule.RATIO ? IntStream.concat(IntStream.of(0), terms) : terms).toArray();
    Iteration iteration = Iteration.of(rule, all.restrictedTo(found, coefficients), workers);
    for (int k = 0; k < found.length; k++) {
      coefficients[found[k]] += iteration.coefficients()[k];
    }
    return iteration;
  }
}
