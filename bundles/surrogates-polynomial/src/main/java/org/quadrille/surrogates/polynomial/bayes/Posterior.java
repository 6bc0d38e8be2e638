package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * A kernel matrix K, factored, with a free constant beside it. What the constant leaves is solved
 * by P = K⁻¹ − K⁻¹11ᵀK⁻¹ / 1ᵀK⁻¹1. It is immutable.
 */
final class Posterior {
  private final Cholesky factor;
  private final double[] meanWeights;

  /** 1ᵀK⁻¹1. */
  private final double meanPrecision;

  private Posterior(Cholesky factor) {
    this.factor = factor;
    double[] ones = new double[factor.size()];
    Arrays.fill(ones, 1);
    meanWeights = factor.solve(ones);
    meanPrecision = Vectors.sum(meanWeights);
    Vectors.scale(meanWeights, 1 / meanPrecision);
  }

  /** Takes a kernel matrix over; nothing if round-off leaves it indefinite. */
  static Optional<Posterior> of(double[][] kernel, double nugget, Workers workers) {
    Matrices.addToDiagonal(kernel, nugget);
    return Cholesky.overwriting(kernel, workers).map(Posterior::new);
  }

  /** The posterior at some runs, with the nugget raised as far as round-off demands. */
  static Posterior of(Runs runs, Prior prior, Workers workers) {
    ProductKernel kernel = new ProductKernel(runs, prior);
    for (double least = PriorFamily.LEAST_NUGGET; least < 1; least *= 30) {
      double[][] matrix = kernel.lowerTriangle(workers);
      kernel.complete(matrix, m -> ProductKernel.weakGram(runs, prior.weak(), m, workers));
      double nugget = Math.max(prior.nugget(), least * ProductKernel.meanDiagonal(matrix));
      Optional<Posterior> posterior = of(matrix, nugget, workers);
      if (posterior.isPresent()) {
        return posterior.get();
      }
    }
    throw refusal();
  }

  /** For runs whose kernel matrix cannot be factored. */
  static InvalidStudyException refusal() {
    return new InvalidStudyException(
        "`pce` cannot fit runs that lie so far out in their distributions; check those");
  }

  /** The weight of each run in the constant, which is the mean. */
  double[] meanWeights() {
    return meanWeights;
  }

  /** The constant's posterior variance, up to the prior's factor. */
  double meanVariance() {
    return 1 / meanPrecision;
  }

  /** The logarithm of det K · 1ᵀK⁻¹1, the restricted likelihood's charge for complexity. */
  double logVolume() {
    return factor.logDeterminant() + StrictMath.log(meanPrecision);
  }

  /** Pv; for the runs' values, these are the dual weights. */
  double[] project(double[] vector) {
    double mean = Vectors.dot(meanWeights, vector);
    double[] centred = new double[vector.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = vector[i] - mean;
    }
    return factor.solve(centred);
  }

  /** uᵀPv for every two of some vectors. */
  double[][] quadraticForms(double[][] vectors, Workers workers) {
    double[][] centred = Matrices.copy(vectors);
    for (double[] vector : centred) {
      double mean = Vectors.dot(meanWeights, vector);
      Arrays.setAll(vector, i -> vector[i] - mean);
    }
    return Matrices.gram(factor.solveLower(Matrices.transpose(centred), workers), workers);
  }

  /**
   * The variance that the runs leave at some points.
   *
   * @param covariances a row for each run, and then the points' own variances
   */
  double[] varianceLeft(double[][] covariances) {
    double[][] withRuns = Arrays.copyOf(covariances, factor.size());
    double[] left = covariances[factor.size()].clone();
    for (double[] row : factor.solveLower(withRuns, Workers.SERIAL)) {
      Vectors.addScaled(left, -1, Vectors.product(row, row));
    }
    double[] explained = Matrices.multiplyTransposed(withRuns, meanWeights);
    for (int i = 0; i < left.length; i++) {
      double missing = 1 - meanPrecision * explained[i];
      left[i] = Math.max(0, left[i]) + missing * missing / meanPrecision;
    }
    return left;
  }

  /** P itself. */
  double[][] precision(Workers workers) {
    double[][] precision = factor.inverse(workers);
    Matrices.addOuter(precision, -meanPrecision, meanWeights);
    return precision;
  }

  /**
   * What turns dual weights α into the residuals of fits without each unit G: (P_GG)⁻¹ α_G
   * (Dubrule, "Cross validation of kriging in a unique neighborhood").
   */
  UnaryOperator<double[]> leaveOut(int[][] units, Workers workers) {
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
                - meanPrecision * meanWeights[unit[a]] * meanWeights[unit[b]];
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
