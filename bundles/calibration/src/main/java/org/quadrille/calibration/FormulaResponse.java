package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quadrille.numerics.linear.Vectors;

/** A model that is cheap enough to be sampled itself. */
record FormulaResponse(Problem problem, UnaryOperator<double[][]> model) implements Response {

  /** The step of the scores for a slope. */
  private static final double STEP = 1e-6;

  @Override
  public Local at(double[] point) {
    double[] values = problem.priors().values(point);
    double[] residuals = problem.data().residuals(results(List.of(values)), 0);
    return new Local(
        residuals, slopes -> pullBack(point, values, Vectors.dot(slopes, residuals), slopes));
  }

  /** Each output at some sets of values, each under every condition. */
  double[][] results(List<double[]> sets) {
    return model.apply(problem.runs(sets));
  }

  private double[] pullBack(double[] point, double[] values, double here, double[] slopes) {
    Priors priors = problem.priors();
    double[] scores = priors.scores(point);
    List<double[]> moved = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      moved.add(values.clone());
      moved.get(j)[j] = priors.value(j, scores[j] + STEP);
    }
    double[][] results = results(moved);
    double[] gradient = new double[values.length];
    Arrays.setAll(
        gradient,
        j ->
            (Vectors.dot(slopes, problem.data().residuals(results, j * problem.conditions()))
                    - here)
                / STEP);
    return priors.byPoint(gradient);
  }
}
