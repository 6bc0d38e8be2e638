package org.quadrille.surrogates.polynomial.bernstein;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** The points k / m of each input's probabilities, with the last input changing fastest. */
final class Grid {
  static final int MOST_DEGREE = 10_000;
  static final int MOST_NODES = 1 << 20;

  /** Basis functions are worked out for about this many values at a time. */
  private static final int BLOCK_VALUES = 1 << 16;

  private final int[] degrees;
  private final int[] strides;
  private final int size;
  private final List<Input> inputs;
  private final List<Basis> bases;

  Grid(int[] degrees, List<Input> inputs, Providers providers) {
    this.degrees = degrees;
    this.inputs = inputs;
    BasisFamily family = providers.get(BasisFamily.class, BernsteinFitter.ID);
    bases =
        IntStream.range(0, degrees.length)
            .mapToObj(j -> family.basis(inputs.get(j).distribution(), degrees[j], new double[0]))
            .toList();
    strides = new int[degrees.length];
    int nodes = 1;
    for (int j = degrees.length - 1; j >= 0; j--) {
      strides[j] = nodes;
      nodes *= degrees[j] + 1;
    }
    size = nodes;
  }

  /** As a double, since it may be huge. */
  static double nodeCount(int[] degrees) {
    return Arrays.stream(degrees).asDoubleStream().reduce(1, (nodes, m) -> nodes * (m + 1));
  }

  int size() {
    return size;
  }

  int[] degrees() {
    return degrees;
  }

  double[][] unitNodes() {
    double[][] nodes = new double[degrees.length][size];
    for (int j = 0; j < nodes.length; j++) {
      for (int node = 0; node < size; node++) {
        nodes[j][node] = (double) step(node, j) / degrees[j];
      }
    }
    return nodes;
  }

  /** The polynomial with these values on the grid, at some points. */
  double[] evaluate(double[] values, double[][] points) {
    double[] results = new double[points[0].length];
    int block = blockFor(Arrays.stream(degrees).sum());
    for (int first = 0; first < results.length; first += block) {
      int end = Math.min(results.length, first + block);
      double[][][] functions = new double[degrees.length][][];
      for (int j = 0; j < functions.length; j++) {
        functions[j] = bases.get(j).evaluate(Arrays.copyOfRange(points[j], first, end));
      }
      double[][] sums = new double[degrees.length][end - first];
      contract(values, functions, 0, 0, sums);
      System.arraycopy(sums[0], 0, results, first, end - first);
    }
    return results;
  }

  /** The same at the grid's own nodes, an input at a time: far fewer steps than node by node. */
  double[] evaluateAtNodes(double[] values) {
    double[] current = values;
    for (int j = 0; j < degrees.length; j++) {
      double[] next = new double[size];
      int m = degrees[j];
      double[] line = IntStream.rangeClosed(0, m).mapToDouble(k -> (double) k / m).toArray();
      Marginal.of(inputs.get(j).distribution()).quantiles(line);
      for (int at = 0; at <= m; at++) {
        double[][] weights = bases.get(j).evaluate(new double[] {line[at]});
        for (int outer = 0; outer < size; outer += strides[j] * (m + 1)) {
          for (int k = 0; k <= m; k++) {
            for (int node = outer; node < outer + strides[j]; node++) {
              next[node + at * strides[j]] += weights[k][0] * current[node + k * strides[j]];
            }
          }
        }
      }
      current = next;
    }
    return current;
  }

  /** The polynomial's mean over all inputs but one, at some values of that one. */
  double[] average(double[] values, int input, double[] at) {
    double[] slices = new double[degrees[input] + 1];
    for (int node = 0; node < size; node++) {
      slices[step(node, input)] += values[node] * slices.length / size;
    }
    return Matrices.multiplyTransposed(bases.get(input).evaluate(at), slices);
  }

  /** Leaves in {@code sums[input]} the sum over this and all later inputs' steps. */
  private void contract(
      double[] values, double[][][] functions, int input, int offset, double[][] sums) {
    double[] sum = sums[input];
    Arrays.fill(sum, 0);
    if (input == degrees.length - 1) {
      double[] line = Arrays.copyOfRange(values, offset, offset + degrees[input] + 1);
      Vectors.addCombination(sum, line, functions[input], 0, sum.length);
      return;
    }
    double[] inner = sums[input + 1];
    for (int k = 0; k <= degrees[input]; k++) {
      contract(values, functions, input + 1, offset + k * strides[input], sums);
      double[] function = functions[input][k];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += function[i] * inner[i];
      }
    }
  }

  private int step(int node, int input) {
    return node / strides[input] % (degrees[input] + 1);
  }

  private static int blockFor(int functions) {
    return Math.max(16, Math.min(512, BLOCK_VALUES / functions));
  }
}
