package org.quadrille.surrogates.network.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * The units of a network. Each sees a constant, the inputs and all units of earlier layers, and the
 * output is a weighted sum of all of those. The weights stand in one vector, sum after sum.
 */
public final class Architecture {
  private final String layers;
  private final int inputs;
  private final List<Node> nodes;

  /** A unit, how many features it sees, and where its weights start. */
  private record Node(Unit unit, int seen, int start) {
    int end() {
      return start + unit.sums() * seen;
    }
  }

  private Architecture(String layers, int inputs, List<Node> nodes) {
    this.layers = layers;
    this.inputs = inputs;
    this.nodes = nodes;
  }

  /**
   * The architecture that some letters spell.
   *
   * @param layers a letter for each {@link Unit}, with a slash between layers, such as {@code pp/g}
   * @throws IllegalArgumentException for an unknown letter
   */
  public static Architecture of(String layers, int inputs) {
    List<Node> nodes = new ArrayList<>();
    int seen = 1 + inputs;
    for (char letter : (layers + "/s").toCharArray()) {
      if (letter == '/') {
        seen = 1 + inputs + nodes.size();
      } else {
        nodes.add(
            new Node(
                Unit.of(letter), seen, nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).end()));
      }
    }
    return new Architecture(layers, inputs, nodes);
  }

  public String layers() {
    return layers;
  }

  /** The number of weights. */
  public int size() {
    return nodes.get(nodes.size() - 1).end();
  }

  /** The output at points that have a column for each input. */
  public double[] predict(double[] weights, double[][] x) {
    return forward(weights, x).output();
  }

  /** Weights under which every unit starts near its linear range. */
  double[] randomWeights(long seed) {
    double[] weights = new double[size()];
    for (Node node : nodes) {
      for (int i = node.start; i < node.end(); i++) {
        weights[i] =
            StandardNormal.quantile(Seeds.unit(Seeds.derive(seed, i))) / 2 / Math.sqrt(node.seen);
      }
    }
    return weights;
  }

  Pass forward(double[] weights, double[][] x) {
    int n = x[0].length;
    double[][] features = new double[1 + inputs + nodes.size()][];
    features[0] = Vectors.filled(n, 1);
    System.arraycopy(x, 0, features, 1, inputs);
    double[][][] slopes = new double[nodes.size()][][];
    for (int q = 0; q < nodes.size(); q++) {
      Node node = nodes.get(q);
      double[][] sums = new double[node.unit.sums()][];
      for (int k = 0; k < sums.length; k++) {
        sums[k] = weightedSum(weights, node.start + k * node.seen, features, node.seen);
      }
      Unit.Activation activation = node.unit.activate(sums);
      features[1 + inputs + q] = activation.values();
      slopes[q] = activation.slopes();
    }
    return new Pass(features, slopes);
  }

  /** Pruned weights, which are often most, cost nothing. */
  private static double[] weightedSum(double[] weights, int start, double[][] features, int seen) {
    double[] used = new double[seen];
    double[][] rows = new double[seen][];
    int count = 0;
    for (int s = 0; s < seen; s++) {
      if (weights[start + s] != 0) {
        used[count] = weights[start + s];
        rows[count++] = features[s];
      }
    }
    double[] sum = new double[features[0].length];
    Vectors.addCombination(sum, Arrays.copyOf(used, count), rows, 0, sum.length);
    return sum;
  }

  /** By back-propagation, the output's derivative at each point: a row for each of some weights. */
  double[][] jacobian(double[] weights, Pass pass, int[] wanted) {
    double[][] features = pass.features;
    double[][] adjoints = new double[nodes.size()][features[0].length];
    adjoints[nodes.size() - 1] = features[0];
    double[][] rows = new double[wanted.length][];
    int next = wanted.length - 1;
    for (int q = nodes.size() - 1; q >= 0; q--) {
      Node node = nodes.get(q);
      for (int k = node.unit.sums() - 1; k >= 0; k--) {
        double[] bySum = Vectors.product(adjoints[q], pass.slopes[q][k]);
        int start = node.start + k * node.seen;
        for (; next >= 0 && wanted[next] >= start; next--) {
          int feature = wanted[next] - start;
          rows[next] = Vectors.product(bySum, features[feature]);
          if (feature > inputs) {
            Vectors.addScaled(adjoints[feature - inputs - 1], weights[wanted[next]], bySum);
          }
        }
      }
    }
    return rows;
  }

  /** The constant, the inputs and each unit at some points, and each unit's slopes. */
  record Pass(double[][] features, double[][][] slopes) {
    double[] output() {
      return features[features.length - 1];
    }
  }
}
