package org.quadrille.surrogates.network.training;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Fits one network by Levenberg-Marquardt steps under a {@link WeightDecay} (Foresee and Hagan,
 * "Gauss-Newton approximation to Bayesian learning"). It is for one thread at a time.
 */
public final class Trainer {
  private static final int STEPS_PER_UPDATE = 5;
  private static final int MOST_TRIES = 12;

  /** The evidence counts no mean squared error as less, so that round-off decides nothing. */
  private static final double EXACT = 1e-8;

  /** The part of a step at which the curvature along it is probed. */
  private static final double PROBE = 0.1;

  private final Architecture architecture;
  private final double[][] x;
  private final double[] y;
  private final WeightDecay decay;
  private double[] weights;
  private Architecture.Pass pass;
  private double damping = 10;
  private double logEvidence = Double.NEGATIVE_INFINITY;

  /** Starts at random weights. The inputs' columns and the output should be standardised. */
  public Trainer(Architecture architecture, double[][] x, double[] y, long seed) {
    this.architecture = architecture;
    this.x = x;
    this.y = y;
    decay = new WeightDecay(architecture.size());
    weights = architecture.randomWeights(seed);
    pass = architecture.forward(weights, x);
  }

  public double[] weights() {
    return weights.clone();
  }

  /** The logarithm of the runs' probability under Laplace's approximation, less a constant. */
  public double logEvidence() {
    return logEvidence;
  }

  /** Takes about so many further steps. */
  public void train(int steps, Workers workers) {
    for (int round = 0; round < steps / STEPS_PER_UPDATE; round++) {
      Linearisation last = linearise();
      for (int step = 1; step < STEPS_PER_UPDATE && descend(last); step++) {
        workers.checkpoint();
        last = linearise();
      }
      updateDecay(last);
    }
  }

  /** The network near its weights: J with a row for each free weight, and JJᵀ. */
  private record Linearisation(double[][] jacobian, double[][] gram, double[] residuals) {}

  private Linearisation linearise() {
    double[][] jacobian = architecture.jacobian(weights, pass, decay.free());
    return new Linearisation(
        jacobian,
        Matrices.gram(Matrices.transpose(jacobian), Workers.SERIAL),
        Vectors.minus(y, pass.output()));
  }

  /** Whether it found better weights. */
  private boolean descend(Linearisation here) {
    double[] descent =
        Vectors.minus(
            Matrices.multiply(here.jacobian, here.residuals),
            Vectors.product(decay.decays(), Vectors.pick(weights, decay.free())));
    double cost = cost(weights, pass);
    for (int attempt = 0; attempt < MOST_TRIES; attempt++, damping *= 3) {
      Optional<Cholesky> factor = factor(here, 1 + damping / decay.common());
      if (factor.isPresent()) {
        double[] trial = moved(1, accelerated(here, factor.get(), factor.get().solve(descent)));
        Architecture.Pass there = architecture.forward(trial, x);
        if (cost(trial, there) < cost) {
          weights = trial;
          pass = there;
          damping = Math.max(1e-12, damping / 4);
          return true;
        }
      }
    }
    damping = 1;
    return false;
  }

  /**
   * Bends a step along the valley that it follows (Transtrum and Sethna, "Improvements to the
   * Levenberg-Marquardt algorithm for nonlinear least-squares minimization").
   */
  private double[] accelerated(Linearisation here, Cholesky factor, double[] step) {
    double[] bend = Vectors.minus(pass.output(), architecture.predict(moved(PROBE, step), x));
    Vectors.addScaled(bend, PROBE, Matrices.multiplyTransposed(here.jacobian, step));
    double[] correction =
        Vectors.times(1 / (PROBE * PROBE), factor.solve(Matrices.multiply(here.jacobian, bend)));
    return Vectors.norm(correction) < Vectors.norm(step) / 2
        ? Vectors.plus(step, 1, correction)
        : step;
  }

  private void updateDecay(Linearisation here) {
    factor(here, 1)
        .ifPresent(
            factor -> {
              double volume =
                  factor.logDeterminant()
                      - Arrays.stream(decay.decays()).map(StrictMath::log).sum();
              logEvidence =
                  -(y.length * StrictMath.log(cost(weights, pass) / y.length + EXACT) + volume) / 2;
              double[] variances = new double[factor.size()];
              for (double[] row : factor.inverseLower(Workers.SERIAL)) {
                Vectors.addScaled(variances, 1, Vectors.product(row, row));
              }
              decay.update(
                  weights, variances, Vectors.dot(here.residuals, here.residuals), y.length);
              pass = architecture.forward(weights, x);
            });
  }

  private Optional<Cholesky> factor(Linearisation here, double decays) {
    double[][] matrix = Matrices.copy(here.gram);
    for (int k = 0; k < matrix.length; k++) {
      matrix[k][k] += decays * decay.decays()[k];
    }
    return Cholesky.overwriting(matrix, Workers.SERIAL);
  }

  private double[] moved(double length, double[] step) {
    double[] moved = weights.clone();
    for (int k = 0; k < step.length; k++) {
      moved[decay.free()[k]] += length * step[k];
    }
    return moved;
  }

  private double cost(double[] at, Architecture.Pass values) {
    double[] residuals = Vectors.minus(y, values.output());
    return Vectors.dot(residuals, residuals) + decay.penalty(at);
  }
}
