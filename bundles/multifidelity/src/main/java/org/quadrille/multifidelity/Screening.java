package org.quadrille.multifidelity;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadrille.multifidelity.estimate.LinearEstimator;
import org.quadrille.numerics.linear.Vectors;

/**
 * Finds the approximations that are worth their cost, from runs that all models share.
 *
 * @param outputs for each output, a column for each model, the study's own first. They are centred,
 *     and on one scale
 */
record Screening(List<double[][]> outputs, double[] costs) {
  /** The gain is predicted from few runs, so it must be clear. */
  private static final double MARGIN = 0.8;

  /** The positions of the models to keep, by backward elimination. The first always stays. */
  List<Integer> kept() {
    List<Integer> kept = IntStream.range(0, costs.length).boxed().toList();
    List<Integer> best = List.of(0);
    double least = MARGIN * allocation(best).efficiency();
    while (kept.size() > 1) {
      double efficiency = allocation(kept).efficiency();
      if (efficiency <= least) {
        best = kept;
        least = efficiency;
      }
      List<Integer> all = kept;
      kept =
          all.stream()
              .skip(1)
              .map(left -> all.stream().filter(model -> !model.equals(left)).toList())
              .map(rest -> Map.entry(rest, allocation(rest).efficiency()))
              .min(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
    }
    return best;
  }

  /** The allocation among some of the models, with all outputs' variances added up. */
  Allocation allocation(List<Integer> models) {
    double[] variances = new double[models.size()];
    for (double[][] columns : outputs) {
      double[][] used = models.stream().map(model -> columns[model]).toArray(double[][]::new);
      Vectors.addScaled(variances, 1, LinearEstimator.variances(used));
    }
    return new Allocation(variances, models.stream().mapToDouble(model -> costs[model]).toArray());
  }
}
