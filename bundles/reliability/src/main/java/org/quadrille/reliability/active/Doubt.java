package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.TailSample;

/**
 * The doubt about the side of the limit, and the points that take away most of it over all points
 * at once (stepwise uncertainty reduction).
 */
final class Doubt {
  private static final int CANDIDATES = 300;

  private final List<double[][]> covariances = new ArrayList<>();
  private final List<double[]> doubts = new ArrayList<>();
  private final List<double[]> worths = new ArrayList<>();
  private double[][] candidates = new double[0][];
  private double probability;

  private Doubt() {}

  /**
   * Of a model.
   *
   * @param ofCrashes whether it is in doubt too where runs crash
   * @param sample around all that may fail
   */
  static Doubt of(SystemModel model, boolean ofCrashes, TailSample sample, double[][][] beliefs) {
    Doubt doubt = new Doubt();
    doubt.weigh(model, ofCrashes ? beliefs.length : model.limits().size(), sample, beliefs);
    return doubt;
  }

  /** The probability that is expected to lie on the wrong side. */
  double probability() {
    return probability;
  }

  /**
   * Draws candidates in proportion to the probability that they are on the wrong side, and that
   * this decides the system.
   */
  private void weigh(SystemModel model, int parts, TailSample sample, double[][][] beliefs) {
    int size = sample.weights().length;
    double[][] fails =
        IntStream.range(0, beliefs.length)
            .mapToObj(k -> failing(model.parts().get(k), beliefs[k]))
            .toArray(double[][]::new);
    double[][] doubt = new double[fails.length][size];
    double[] total = new double[size];
    int limits = model.limits().size();
    for (int k = 0; k < parts; k++) {
      for (int i = 0; i < size; i++) {
        doubt[k][i] = sample.weights()[i] * Math.min(fails[k][i], 1 - fails[k][i]);
        for (int other = 0; other < fails.length; other++) {
          boolean needsBoth = model.state().all() && k < limits && other < limits;
          doubt[k][i] *=
              other == k
                  ? 1
                  : needsBoth
                      ? fails[other][i]
                      : model.state().all() && other < limits ? 1 : 1 - fails[other][i];
        }
        total[i] += doubt[k][i];
      }
    }
    probability = Vectors.sum(total) / size;
    int[] drawn =
        IntStream.range(0, CANDIDATES)
            .map(c -> Clusters.pick(total, (c + 0.5) / CANDIDATES))
            .toArray();
    int[] rows = IntStream.of(drawn).distinct().toArray();
    double[][] columns = Matrices.pick(sample.points(), rows);
    Features.At points = model.at(columns);
    candidates = Matrices.transpose(model.ofInputs(columns));
    for (int k = 0; k < parts && probability > 0; k++) {
      double[] own = doubt[k];
      doubts.add(
          IntStream.of(rows)
              .mapToDouble(
                  row ->
                      own[row]
                          / total[row]
                          * (double) IntStream.of(drawn).filter(each -> each == row).count())
              .toArray());
      double[] chances = fails[k];
      boolean signs = model.parts().get(k).tellsSigns();
      // A sign that is all but certain tells nothing.
      worths.add(
          IntStream.of(rows)
              .mapToDouble(row -> signs ? 4 * chances[row] * (1 - chances[row]) : 1)
              .toArray());
      covariances.add(model.parts().get(k).covariances(points));
    }
  }

  /**
   * The candidate whose run would explain most of the others' doubt. The rest are then taken as if
   * it had been made.
   */
  Optional<double[]> mostTelling() {
    double[] gains = new double[candidates.length];
    for (int k = 0; k < doubts.size(); k++) {
      double[][] covariance = covariances.get(k);
      for (int i = 0; i < gains.length; i++) {
        double weight = doubts.get(k)[i] / covariance[i][i];
        for (int c = 0; weight > 0 && c < gains.length; c++) {
          gains[c] +=
              weight
                  * worths.get(k)[c]
                  * Math.min(
                      covariance[i][i], covariance[i][c] * covariance[i][c] / covariance[c][c]);
        }
      }
    }
    int best =
        IntStream.range(0, gains.length)
            .filter(c -> candidates[c].length > 0)
            .boxed()
            .max(Comparator.comparingDouble(c -> gains[c]))
            .orElse(-1);
    if (best < 0) {
      return Optional.empty();
    }
    for (int k = 0; k < doubts.size(); k++) {
      double[][] covariance = covariances.get(k);
      double[] column = covariance[best].clone();
      for (int i = 0; i < column.length; i++) {
        double before = covariance[i][i];
        Vectors.addScaled(covariance[i], -column[i] / column[best], column);
        covariance[i][i] = Math.max(1e-6 * before, covariance[i][i]);
        doubts.get(k)[i] *= Math.sqrt(covariance[i][i] / before);
      }
    }
    double[] point = candidates[best];
    candidates[best] = new double[0];
    return Optional.of(point);
  }

  /** Signs never make a process as sure as values do, so heavy tails would doubt everywhere. */
  private static double[] failing(MarginProcess process, double[][] belief) {
    return IntStream.range(0, belief[0].length)
        .mapToDouble(i -> -belief[0][i] / belief[1][i])
        .map(score -> process.tellsSigns() ? StandardNormal.cdf(score) : logistic(score))
        .toArray();
  }

  /**
   * Near the normal distribution function, with the heavier tails that a fitted process's errors
   * have.
   */
  private static double logistic(double score) {
    return 1 / (1 + Math.exp(-1.7 * Math.max(-300, score)));
  }
}
