package org.quadrille.bases;

import java.util.Arrays;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.numerics.linear.Vectors;

/**
 * The orthonormal polynomials of a weighted set of points, by the Lanczos process with full
 * reorthogonalisation. Unlike Gram-Schmidt on powers, it stays accurate at high degree.
 *
 * @param vectors each polynomial at each node, times the root of its weight, {@code
 *     [polynomial][node]}
 */
record Lanczos(Recurrence recurrence, double[] nodes, double[][] vectors) {
  /** A new direction that keeps less of its length than this is round-off. */
  private static final double EXHAUSTED = 1e-14;

  /** As many polynomials up to the degree as the points can tell apart. */
  static Lanczos of(Quadrature rule, int degree) {
    double[] nodes = rule.nodes();
    double centre = rule.mean();
    double spread = rule.integrate(x -> Math.abs(x - centre));
    double scale = spread > 0 ? spread : 1;
    int most = Math.min(degree, nodes.length - 1);
    double[][] vectors = new double[most + 1][];
    vectors[0] = Arrays.stream(rule.weights()).map(Math::sqrt).toArray();
    double[] diagonal = new double[most];
    double[] offDiagonal = new double[most];
    int found = 0;
    for (; found < most; found++) {
      double[] next = new double[nodes.length];
      for (int i = 0; i < next.length; i++) {
        next[i] = (nodes[i] - centre) / scale * vectors[found][i];
      }
      double before = Vectors.norm(next);
      diagonal[found] = Vectors.dot(next, vectors[found]);
      removeAlong(vectors, Math.max(0, found - 1), found, next);
      removeAlong(vectors, 0, found, next);
      double length = Vectors.norm(next);
      if (!(length > EXHAUSTED * before)) {
        break;
      }
      offDiagonal[found] = length;
      vectors[found + 1] = Arrays.stream(next).map(x -> x / length).toArray();
    }

    return new Lanczos(
        new Recurrence(
            centre, scale, Arrays.copyOf(diagonal, found), Arrays.copyOf(offDiagonal, found)),
        nodes,
        vectors);
  }

  private static void removeAlong(double[][] vectors, int first, int last, double[] target) {
    for (int k = last; k >= first; k--) {
      Vectors.addScaled(target, -Vectors.dot(target, vectors[k]), vectors[k]);
    }
  }

  /**
   * The polynomials, looked up at the nodes: there the recurrence loses all its digits as the
   * degree nears the number of nodes.
   */
  double[][] evaluate(double[] values) {
    double[][] table = recurrence.evaluate(values);
    for (int i = 0; i < values.length; i++) {
      int node = Arrays.binarySearch(nodes, values[i] + 0.0);
      for (int k = 1; node >= 0 && k < table.length; k++) {
        table[k][i] = vectors[k][node] / vectors[0][node];
      }
    }
    return table;
  }
}
