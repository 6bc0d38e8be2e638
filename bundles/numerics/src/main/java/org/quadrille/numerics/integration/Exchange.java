package org.quadrille.numerics.integration;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.quadrille.numerics.linear.Vectors;

/**
 * How a function changes at points A, and at points B, when they exchange some inputs that are
 * independent of the rest. Each estimator gives a value for each pair of points, whose mean is a
 * variance (Azzini, Mara and Rosati, "Monte Carlo estimators of first- and total-orders Sobol'
 * indices").
 */
public record Exchange(double[] atA, double[] atB) {
  /** The variance of the terms of these inputs alone. */
  public double[] closed() {
    return Vectors.times(-0.5, Vectors.product(atA, atB));
  }

  /** The variance of the terms with any of these inputs. */
  public double[] total() {
    return Vectors.times(
        0.25, Vectors.plus(Vectors.product(atA, atA), 1, Vectors.product(atB, atB)));
  }

  /**
   * The variance of two single inputs' interaction (Saltelli, "Making best use of model evaluations
   * to compute sensitivity indices").
   */
  public double[] interaction(Exchange other) {
    return Vectors.times(
        0.5, Vectors.plus(Vectors.product(atA, other.atB), 1, Vectors.product(other.atA, atB)));
  }

  /** That of any inputs, by inclusion and exclusion of their subsets' closed variances. */
  public static double[] interaction(
      List<Integer> inputs, Function<List<Integer>, double[]> closed) {
    double[] sum = new double[0];
    for (int mask = 1; mask < 1 << inputs.size(); mask++) {
      List<Integer> part =
          BitSet.valueOf(new long[] {mask}).stream().mapToObj(inputs::get).toList();
      double[] term =
          Vectors.times((inputs.size() - part.size()) % 2 == 0 ? 1 : -1, closed.apply(part));
      sum = mask == 1 ? term : Vectors.plus(sum, 1, term);
    }
    return sum;
  }
}
