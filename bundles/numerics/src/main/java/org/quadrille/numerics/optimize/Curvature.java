package org.quadrille.numerics.optimize;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.numerics.linear.Vectors;

/**
 * The inverse Hessian that the last few steps suggest, by the two-loop recursion (Nocedal and
 * Wright, "Numerical Optimization", algorithm 7.4).
 */
final class Curvature {
  private final int memory;
  private final List<Pair> pairs = new ArrayList<>();

  private record Pair(double[] step, double[] change, double convexity) {}

  Curvature(int memory) {
    this.memory = memory;
  }

  boolean isEmpty() {
    return pairs.isEmpty();
  }

  /** Takes in a step and the gradient's change along it, unless they show no convexity. */
  void learn(double[] step, double[] change) {
    double convexity = Vectors.dot(step, change);
    if (convexity > 1e-12 * Vectors.norm(step) * Vectors.norm(change)) {
      if (pairs.size() == memory) {
        pairs.remove(0);
      }
      pairs.add(new Pair(step, change, convexity));
    }
  }

  /** The quasi-Newton step. */
  double[] descent(double[] gradient) {
    double[] direction = Vectors.times(-1, gradient);
    double[] along = new double[pairs.size()];
    for (int k = along.length - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      along[k] = Vectors.dot(pair.step, direction) / pair.convexity;
      Vectors.addScaled(direction, -along[k], pair.change);
    }
    if (!isEmpty()) {
      Pair last = pairs.get(along.length - 1);
      Vectors.scale(direction, last.convexity / Vectors.dot(last.change, last.change));
    }
    for (int k = 0; k < along.length; k++) {
      Pair pair = pairs.get(k);
      Vectors.addScaled(
          direction, along[k] - Vectors.dot(pair.change, direction) / pair.convexity, pair.step);
    }
    return direction;
  }
}
