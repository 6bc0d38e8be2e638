package org.quadrille.surrogates.network;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.network.training.Architecture;

/** The median of some networks, which one that swings wildly between the runs cannot move. */
record Ensemble(List<Member> members) implements Predictor {
  /** So many points keep a network's features in the cache. */
  private static final int BLOCK = 256;

  /** One network. */
  record Member(Scaling scaling, Architecture architecture, double[] weights) {}

  @Override
  public double[] predict(double[][] points) {
    return inBlocks(points, Ensemble::median);
  }

  /**
   * From the members' distances to their median. A lone outlier does not move that, and is left
   * out.
   */
  @Override
  public Optional<double[]> standardDeviations(double[][] points) {
    return Optional.of(
        inBlocks(
            points,
            sorted -> {
              double[] spread = new double[sorted[0].length];
              int pairs = sorted.length / 2;
              int outliers = sorted.length >= 5 ? 1 : 0;
              for (int k = outliers; k < pairs; k++) {
                Vectors.addScaled(
                    spread,
                    1.0 / (pairs - outliers),
                    Vectors.minus(sorted[sorted.length - 1 - k], sorted[k]));
              }
              return spread;
            }));
  }

  @Override
  public Data save() {
    return SavedEnsemble.write(this);
  }

  private static double[] median(double[][] sorted) {
    return Vectors.plus(
        Vectors.times(0.5, sorted[sorted.length / 2]), 0.5, sorted[(sorted.length - 1) / 2]);
  }

  private double[] inBlocks(double[][] points, Function<double[][], double[]> ofSorted) {
    double[] results = new double[points[0].length];
    for (int first = 0; first < results.length; first += BLOCK) {
      double[][] block = new double[points.length][];
      for (int j = 0; j < block.length; j++) {
        block[j] = Arrays.copyOfRange(points[j], first, Math.min(results.length, first + BLOCK));
      }
      System.arraycopy(ofSorted.apply(sortedValues(block)), 0, results, first, block[0].length);
    }
    return results;
  }

  /** The members' values, in rising order at each point. */
  private double[][] sortedValues(double[][] points) {
    IdentityHashMap<Scaling, double[][]> features = new IdentityHashMap<>();
    double[][] values = new double[members.size()][];
    for (int k = 0; k < values.length; k++) {
      Member member = members.get(k);
      double[][] x =
          features.computeIfAbsent(
              member.scaling, scaling -> Feature.at(scaling.features(), points));
      values[k] = member.scaling.restore(member.architecture.predict(member.weights, x));
      for (int l = k; l > 0; l--) {
        order(values[l - 1], values[l]);
      }
    }
    return values;
  }

  private static void order(double[] lower, double[] upper) {
    double[] before = lower.clone();
    for (int i = 0; i < lower.length; i++) {
      lower[i] = Math.min(before[i], upper[i]);
    }
    for (int i = 0; i < lower.length; i++) {
      upper[i] = Math.max(before[i], upper[i]);
    }
  }
}
