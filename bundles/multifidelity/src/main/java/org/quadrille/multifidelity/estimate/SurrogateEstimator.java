package org.quadrille.multifidelity.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;

/**
 * Takes each output down its {@link Chain}. The outputs go together, since a surrogate shares work
 * among them.
 */
public record SurrogateEstimator(Fitter fitter) {
  /** With more outputs than these, fewer multiples are tried. */
  private static final int FEW_OUTPUTS = 8;

  /** Whether a plan's surrogates can be chained. */
  public static boolean canUse(SurrogatePlan plan) {
    return plan.trainingLimit() > 0
        && plan.capabilities().containsAll(Set.of(Capability.PREDICTION, Capability.INTEGRAL));
  }

  /** An estimate of each output; nothing for one that no surrogate fits. */
  public List<Optional<OutputEstimate>> estimate(List<OutputRuns> outputs) {
    List<Chain> chains = outputs.stream().map(runs -> new Chain(fitter, runs)).toList();
    int models = outputs.isEmpty() ? 0 : outputs.get(0).models();
    for (int model = 0; model < models; model++) {
      int position = model;
      List<Chain> open = chains.stream().filter(chain -> chain.isAt(position)).toList();
      List<MultipleSearch.Problem> problems = open.stream().map(Chain::problem).toList();
      List<Fit> direct =
          fitter.fit(
              problems.stream().map(MultipleSearch.Problem::target).toList(),
              open.stream().map(Chain::scale).toList());
      List<MultipleSearch.Candidate> found =
          open.isEmpty() || model == models - 1
              ? List.of()
              : MultipleSearch.of(fitter, problems, outputs.size() <= FEW_OUTPUTS);
      IntConsumer advance =
          k -> open.get(k).advance(direct.get(k), found.stream().skip(k).findFirst());
      fitter.setup().workers().forEach(open.size(), advance);
    }
    return chains.stream().map(Chain::estimate).toList();
  }

  /**
   * What a surrogate would find hard in each model: the table of {@link OutputRuns#shared} without
   * the failed runs, which it fills in, and without each column's trend in the inputs, which it
   * learns.
   */
  public double[][] hardParts(OutputRuns runs, int most) {
    double[][] columns = runs.shared(most);
    int[] rows = runs.completeRows(most);
    int failed = columns[0].length - rows.length;
    if (rows.length < runs.models() + OutputRuns.SPARE_RUNS) {
      return columns;
    }
    LeastSquares trend =
        LinearEstimator.regression(
            Matrices.pick(fitter.trend(columns[0].length, runs.models() - 1 + failed), rows),
            rows.length);
    return Arrays.stream(Matrices.pick(columns, rows))
        .map(trend::residuals)
        .toArray(double[][]::new);
  }
}
