package org.quadrille.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.rare.TailSample;

/**
 * Chooses a batch. Most points take away the most doubt about the side of the limit, over all
 * points at once (stepwise uncertainty reduction). The others explore, since a margin may turn
 * where no run has been.
 */
final class NextPoints {
  private static final int CANDIDATES = 300;
  private static final int DIRECTIONS = 200;

  /**
   * With less doubt than this share of the probability, the limit is known and every run explores.
   */
  private static final double SETTLED = 1e-3;

  private final SystemModel model;
  private final NormalStream random;
  private final List<double[][]> covariances = new ArrayList<>();
  private final List<double[]> doubts = new ArrayList<>();
  private double[][] candidates = new double[0][];
  private double[][] explored = new double[0][];
  private double[] distances = new double[0];
  private double[] promise = new double[0];
  private boolean settled;

  private NextPoints(SystemModel model, NormalStream random) {
    this.model = model;
    this.random = random;
  }

  /**
   * The points of a batch, as columns. A smaller batch is the start of a larger one.
   *
   * @param sample around all that may fail
   * @param runs those so far, as columns in the standard normal space
   */
  static double[][] choose(
      SystemModel model,
      TailSample sample,
      double[][][] beliefs,
      double probability,
      double[][] runs,
      int count,
      long seed) {
    NextPoints next = new NextPoints(model, new NormalStream(seed));
    next.weigh(sample, beliefs, probability);
    next.scout(runs, probability);
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      int number = runs[0].length + i;
      Optional<double[]> doubtful =
          next.settled || number % 5 == 4 ? Optional.empty() : next.mostTelling();
      points[i] =
          doubtful.orElseGet(() -> next.settled && number % 2 == 0 ? next.fair() : next.farthest());
      next.note(points[i]);
    }
    return Matrices.transpose(points);
  }

  /**
   * Draws candidates in proportion to the probability that they are on the wrong side, and that
   * this decides the system.
   */
  private void weigh(TailSample sample, double[][][] beliefs, double probability) {
    int size = sample.weights().length;
    double[][] fails =
        Arrays.stream(beliefs)
            .map(
                own ->
                    IntStream.range(0, size)
                        .mapToDouble(i -> logistic(-own[0][i] / own[1][i]))
                        .toArray())
            .toArray(double[][]::new);
    double[][] doubt = new double[fails.length][size];
    double[] total = new double[size];
    int limits = model.limits().size();
    for (int k = 0; k < fails.length; k++) {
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
    settled = !(Vectors.sum(total) / size > SETTLED * probability);
    int[] drawn =
        IntStream.range(0, CANDIDATES)
            .map(c -> Clusters.pick(total, (c + 0.5) / CANDIDATES))
            .toArray();
    int[] rows = IntStream.of(drawn).distinct().toArray();
    MarginModel.Candidates points = model.at(Matrices.pick(sample.points(), rows));
    candidates = Matrices.transpose(points.normal());
    for (int k = 0; k < fails.length && !settled; k++) {
      double[] own = doubt[k];
      doubts.add(
          IntStream.of(rows)
              .mapToDouble(
                  row ->
                      own[row]
                          / total[row]
                          * (double) IntStream.of(drawn).filter(each -> each == row).count())
              .toArray());
      covariances.add(model.parts().get(k).covariances(points));
    }
  }

  /**
   * The candidate whose run would explain most of the others' doubt. The rest are then taken as if
   * it had been made.
   */
  private Optional<double[]> mostTelling() {
    double[] gains = new double[candidates.length];
    for (int k = 0; k < doubts.size(); k++) {
      double[][] covariance = covariances.get(k);
      for (int i = 0; i < gains.length; i++) {
        double weight = doubts.get(k)[i] / covariance[i][i];
        for (int c = 0; weight > 0 && c < gains.length; c++) {
          gains[c] +=
              weight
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

  /**
   * Lays out points as far from the origin as a failure can be and still matter: along each input,
   * and in random directions.
   */
  private void scout(double[][] runs, double probability) {
    int dimension = runs.length;
    double radius =
        Math.min(7, Math.max(1.5, 0.7 - StandardNormal.quantile(Math.min(0.5, probability))));
    explored = Matrices.transpose(random.points(dimension, DIRECTIONS + 2 * dimension));
    for (int i = 0; i < explored.length; i++) {
      if (i >= DIRECTIONS) {
        Vectors.scale(explored[i], 0.05 / Math.sqrt(dimension));
        explored[i][(i - DIRECTIONS) / 2] = i % 2 == 0 ? 1 : -1;
      }
      // In few dimensions the shell is soon covered, and the inside is explored too.
      Vectors.scale(
          explored[i],
          (i < DIRECTIONS / 2 ? 0.5 + 0.5 * random.uniform() : 1)
              * radius
              / Vectors.norm(explored[i]));
    }
    double[][] columns = Matrices.transpose(explored);
    distances = CrashRegion.nearest(runs, columns);
    double[] margins = model.margins(columns, 0);
    double typical = Arrays.stream(margins).map(Math::abs).average().orElseThrow();
    promise =
        Arrays.stream(margins)
            .map(margin -> (margin > 0 ? 1 : 0.3) / (Math.abs(margin) + typical / 2 + 1e-12))
            .toArray();
  }

  /** The point that is far from every run, and whose margin is small. */
  private double[] farthest() {
    int best =
        IntStream.range(0, explored.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> distances[i] * distances[i] * promise[i]))
            .orElseThrow();
    return distances[best] > 0 ? explored[best] : fair();
  }

  /** Once the limit is known, these runs serve the mean and the indices. */
  private double[] fair() {
    return Matrices.transpose(random.points(explored[0].length, 1))[0];
  }

  private void note(double[] point) {
    Arrays.setAll(
        distances,
        i -> Math.min(distances[i], Math.sqrt(Clusters.squaredDistance(point, explored[i]))));
  }

  /**
   * Near the normal distribution function, with the heavier tails that a fitted process's errors
   * have.
   */
  private static double logistic(double score) {
    return 1 / (1 + Math.exp(-1.7 * Math.max(-300, score)));
  }
}
