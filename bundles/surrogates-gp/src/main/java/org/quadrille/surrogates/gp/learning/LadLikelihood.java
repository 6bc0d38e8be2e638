package org.quadrille.surrogates.gp.learning;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.optimize.Lbfgs;
import org.quadrille.numerics.optimize.Objective;
import org.quadrille.surrogates.gp.regression.Directions;

/**
 * The likelihood of likelihood-acquired directions: Cai et al., eq. 16, with the sample covariance
 * for Σ, which whitening makes the identity. As an objective it is the negative, for one run.
 */
record LadLikelihood(Slices slices, Workers workers) implements Objective {
  private static final Lbfgs SEARCH = new Lbfgs(8, 150, 200, 1e-6);

  /** The point holds the directions, one after the other. */
  @Override
  public double evaluate(double[] point, double[] gradient) {
    workers.checkpoint();
    double[][] rows = rows(point);
    double value = addLogDeterminant(rows, rows, -1, gradient);
    for (int h = 0; h < slices.shares().length; h++) {
      double[][] images = Matrices.multiply(rows, slices.covariances()[h], Workers.SERIAL);
      value += addLogDeterminant(rows, images, slices.shares()[h], gradient);
    }
    return value;
  }

  /** weight/2 · log |AΔAᵀ|, given A and AΔ; its gradient is weight · (AΔAᵀ)⁻¹AΔ. */
  private static double addLogDeterminant(
      double[][] rows, double[][] images, double weight, double[] gradient) {
    double[][] inner = new double[rows.length][];
    Arrays.setAll(inner, k -> Matrices.multiply(rows, images[k]));
    Optional<Cholesky> factor = Cholesky.overwriting(inner, Workers.SERIAL);
    if (factor.isEmpty()) {
      return Double.NaN;
    }
    Vectors.addScaled(gradient, weight, flat(factor.get().solve(images, Workers.SERIAL)));
    return 0.5 * weight * factor.get().logDeterminant();
  }

  /** The log-likelihood of some whitened directions. */
  double at(double[][] directions) {
    double[] point = flat(directions);
    return -slices.runs() * evaluate(point, new double[point.length]);
  }

  /** The likeliest directions near a start. */
  double[][] maximise(double[][] start) {
    return Directions.orthonormal(rows(SEARCH.minimize(this, flat(start)).point()));
  }

  /** The number of parameters that grows with the rank (Cook and Forzani, section 5). */
  int parameters(int rank) {
    return rank * (slices.dimension() - rank)
        + (slices.shares().length - 1) * rank * (rank + 3) / 2;
  }

  private double[][] rows(double[] point) {
    int d = slices.dimension();
    double[][] rows = new double[point.length / d][];
    Arrays.setAll(rows, k -> Arrays.copyOfRange(point, k * d, (k + 1) * d));
    return rows;
  }

  private static double[] flat(double[][] rows) {
    int d = rows[0].length;
    double[] flat = new double[rows.length * d];
    for (int k = 0; k < rows.length; k++) {
      System.arraycopy(rows[k], 0, flat, k * d, d);
    }
    return flat;
  }
}
