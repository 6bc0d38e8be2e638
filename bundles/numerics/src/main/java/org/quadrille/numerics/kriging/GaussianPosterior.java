package org.quadrille.numerics.kriging;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * A Gaussian process given the places of some runs (Rasmussen and Williams, "Gaussian Processes for
 * Machine Learning", sections 2.2 and 2.7). It takes the kernel as its matrix K among the runs,
 * with each run's noise on the diagonal. It holds no outputs, so any number of them can share it.
 *
 * <p>P is the precision: K⁻¹, less K⁻¹11ᵀK⁻¹ / 1ᵀK⁻¹1 if the mean is an unknown constant.
 */
public final class GaussianPosterior {
  /** The prior's mean: that of simple kriging, or of ordinary kriging. */
  public enum Mean {
    ZERO,
    UNKNOWN_CONSTANT
  }

  /**
   * The fit of one output y. Its mean at a point is the constant, plus the weights times the
   * point's covariances with the runs.
   *
   * @param weights the dual weights α = Py
   * @param quadraticForm yᵀPy
   */
  public record Regression(double constant, double[] weights, double quadraticForm) {}

  private final Cholesky factor;
  private final Mean mean;

  /** K⁻¹1 / 1ᵀK⁻¹1; zeros if there is no constant. */
  private final double[] constantWeights;

  /** 1ᵀK⁻¹1; zero if there is no constant. */
  private final double constantPrecision;

  private GaussianPosterior(
      Cholesky factor, Mean mean, double[] constantWeights, double constantPrecision) {
    this.factor = factor;
    this.mean = mean;
    this.constantWeights = constantWeights;
    this.constantPrecision = constantPrecision;
  }

  /**
   * Takes a kernel's matrix over, and reads its upper triangle.
   *
   * @param nugget a variance of noise that is added for every run
   * @return nothing if round-off leaves the matrix indefinite
   */
  public static Optional<GaussianPosterior> of(
      double[][] kernel, double nugget, Mean mean, Workers workers) {
    Matrices.addToDiagonal(kernel, nugget);
    return Cholesky.overwriting(kernel, workers).map(factor -> of(factor, mean));
  }

  private static GaussianPosterior of(Cholesky factor, Mean mean) {
    if (mean == Mean.ZERO) {
      return new GaussianPosterior(factor, mean, new double[factor.size()], 0);
    }
    double[] weights = factor.solve(Vectors.filled(factor.size(), 1));
    double precision = Vectors.sum(weights);
    Vectors.scale(weights, 1 / precision);
    return new GaussianPosterior(factor, mean, weights, precision);
  }

  /** Fits a value at each run. */
  public Regression regress(double[] values) {
    double constant = Vectors.dot(constantWeights, values);
    double[] white = factor.solveLower(Vectors.minus(values, constant));
    return new Regression(constant, factor.solveUpper(white), Vectors.dot(white, white));
  }

  /** Pv; for the runs' values, these are the dual weights. */
  public double[] weights(double[] vector) {
    return regress(vector).weights();
  }

  /** The weight of each run in the constant. */
  public double[] constantWeights() {
    return constantWeights;
  }

  /** The constant's posterior variance. */
  public double constantVariance() {
    return mean == Mean.ZERO ? 0 : 1 / constantPrecision;
  }

  /** The logarithm of K's determinant. */
  public double logDeterminant() {
    return factor.logDeterminant();
  }

  /** What takes its place in the restricted likelihood: with a constant, log(det K · 1ᵀK⁻¹1). */
  public double restrictedLogDeterminant() {
    return factor.logDeterminant() + (mean == Mean.ZERO ? 0 : StrictMath.log(constantPrecision));
  }

  /** P, in a new array. */
  public double[][] precision(Workers workers) {
    double[][] precision = factor.inverse(workers);
    if (mean == Mean.UNKNOWN_CONSTANT) {
      Matrices.addOuter(precision, -constantPrecision, constantWeights);
    }
    return precision;
  }

  /** P's diagonal: for each run, one over its variance given all the others. */
  public double[] leaveOneOutPrecisions(Workers workers) {
    double[] diagonal =
        Vectors.times(-constantPrecision, Vectors.product(constantWeights, constantWeights));
    addSquares(diagonal, 1, factor.inverseLower(workers));
    return diagonal;
  }

  /** uᵀPv for every two of some vectors. */
  public double[][] quadraticForms(double[][] vectors, Workers workers) {
    double[][] centred = new double[vectors.length][];
    Arrays.setAll(
        centred, v -> Vectors.minus(vectors[v], Vectors.dot(constantWeights, vectors[v])));
    return Matrices.gram(factor.solveLower(Matrices.transpose(centred), workers), workers);
  }

  /**
   * The posterior variance at some points, or of averages over points (eq. 2.26 and 2.42).
   *
   * @param withRuns their covariances with the runs: a row for each run, a column for each point
   * @param prior their variances before any run
   */
  public double[] variances(double[][] withRuns, double[] prior) {
    double[] left = prior.clone();
    addSquares(left, -1, factor.solveLower(withRuns, Workers.SERIAL));
    double[] missing = missingConstant(withRuns);
    Arrays.setAll(left, i -> Math.max(0, left[i]) + ofConstant(missing[i] * missing[i]));
    return left;
  }

  /** Like {@link #variances}, with the covariance of every two of the points. */
  public double[][] covariances(double[][] withRuns, double[][] prior) {
    double[][] left = Matrices.gram(factor.solveLower(withRuns, Workers.SERIAL), Workers.SERIAL);
    for (int i = 0; i < left.length; i++) {
      left[i] = Vectors.minus(prior[i], left[i]);
      left[i][i] = Math.max(0, left[i][i]);
    }
    Matrices.addOuter(left, constantVariance(), missingConstant(withRuns));
    return left;
  }

  /** 1 − 1ᵀK⁻¹k: the share of the constant that the runs' values do not bring to each point. */
  private double[] missingConstant(double[][] withRuns) {
    double[] explained = Matrices.multiplyTransposed(withRuns, constantWeights);
    return Vectors.plus(Vectors.filled(explained.length, 1), -constantPrecision, explained);
  }

  private static void addSquares(double[] sums, double sign, double[][] rows) {
    for (double[] row : rows) {
      Vectors.addProduct(sums, sign, row, row, 0);
    }
  }

  private double ofConstant(double share) {
    return mean == Mean.ZERO ? 0 : share / constantPrecision;
  }

  /**
   * What turns dual weights α into the residuals of fits without each unit G: (P_GG)⁻¹ α_G
   * (Dubrule, "Cross validation of kriging in a unique neighborhood").
   */
  public UnaryOperator<double[]> leaveOut(int[][] units, Workers workers) {
    double[][] root = factor.inverseLower(workers);
    List<UnaryOperator<double[]>> solvers =
        Arrays.stream(units).map(unit -> solver(root, unit)).toList();
    return alpha -> {
      double[] residuals = new double[alpha.length];
      for (int u = 0; u < units.length; u++) {
        double[] solved = solvers.get(u).apply(Vectors.pick(alpha, units[u]));
        for (int k = 0; k < solved.length; k++) {
          residuals[units[u][k]] = solved[k];
        }
      }
      return residuals;
    };
  }

  private UnaryOperator<double[]> solver(double[][] root, int[] unit) {
    double[][] columns = new double[unit.length][root.length];
    for (int k = unit[0]; k < root.length; k++) {
      for (int a = 0; a < unit.length; a++) {
        columns[a][k] = root[k][unit[a]];
      }
    }
    double[][] block = new double[unit.length][unit.length];
    for (int a = 0; a < unit.length; a++) {
      for (int b = a; b < unit.length; b++) {
        block[a][b] =
            Vectors.dot(columns[a], columns[b], unit[b], root.length)
                - constantPrecision * constantWeights[unit[a]] * constantWeights[unit[b]];
      }
      // Twins within a unit make the block singular to working precision.
      block[a][a] = Math.max(block[a][a] * (1 + 1e-14), Double.MIN_NORMAL);
    }
    Optional<Cholesky> factored = Cholesky.of(block, Workers.SERIAL);
    if (factored.isPresent()) {
      return factored.get()::solve;
    }
    return alpha ->
        IntStream.range(0, unit.length).mapToDouble(a -> alpha[a] / block[a][a]).toArray();
  }
}
