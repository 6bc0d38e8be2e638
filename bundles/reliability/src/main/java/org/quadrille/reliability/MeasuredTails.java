package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.fitting.MeasuredProbability;

/**
 * Runs where the alternatives of a measured input reach and its fitted distribution does not. A
 * model may be flat up to there, and no slope would then warn of its failures.
 */
public record MeasuredTails(ExperimentContext context, MeasuredProbability measured) {
  /** No run goes past this score, since a table's row would then count as impossible. */
  public static final double FARTHEST = 8;

  /** A tail that the runs miss by less than this score is seen. */
  private static final double NEAR = 0.5;

  /** One run in so many may go to each side. Further inputs share those runs. */
  private static final int SHARE = 16;

  public static MeasuredProbability alternatives(ExperimentContext context) {
    return MeasuredProbability.of(
        context.study(),
        context.setup().inputs(),
        context::normalScores,
        context.setup().workers());
  }

  /**
   * The inputs' values, as rows, in the tails with this probability that some runs have not seen.
   */
  public List<double[]> unseen(List<double[]> runs, double probability) {
    List<Marginal> marginals =
        context.setup().inputs().stream().map(own -> Marginal.of(own.distribution())).toList();
    List<Integer> columns = measured.continuous();
    int groups = (int) Math.min(columns.size(), Math.max(1, context.study().runs() / SHARE));
    double[] medians = marginals.stream().mapToDouble(own -> own.quantile(0.5)).toArray();
    UnaryOperator<double[][]> outermost = measured.outermost(FARTHEST);
    List<double[]> points = new ArrayList<>();
    for (int number = 0; number < 2 * groups; number++) {
      double side = number % 2 == 0 ? 1 : -1;
      double score = -side * StandardNormal.quantile(probability);
      double[][] far =
          outermost.apply(
              marginals.stream()
                  .map(own -> new double[] {own.atScore(score)})
                  .toArray(double[][]::new));
      double[] point = medians.clone();
      for (int k = number / 2; k < columns.size(); k += groups) {
        int j = columns.get(k);
        Marginal own = marginals.get(j);
        double reached =
            runs.stream()
                .mapToDouble(run -> side * own.score(run[j]))
                .reduce(side * score, Math::max);
        point[j] = side * own.score(far[j][0]) > reached + NEAR ? far[j][0] : point[j];
      }
      if (!Arrays.equals(point, medians)) {
        points.add(point);
      }
    }
    return points;
  }
}
