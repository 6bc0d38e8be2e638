package org.quadrille.calibration;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * A Gaussian process of many outputs with one factorisation. A run that fits the data badly is
 * trusted less, so that it cannot spoil the fit where the posterior lies.
 *
 * @param points the runs in the kernel's metric; {@code columns} is its transpose
 * @param weights the dual weights of each component; {@code byRun} is its transpose
 * @param directions of the components, in the outputs' own units
 */
record Emulator(
    Kernel kernel,
    GaussianPosterior process,
    double[][] points,
    double[][] columns,
    double[][] weights,
    double[][] byRun,
    double[] mean,
    double[][] directions,
    double[][] scores) {

  /**
   * What it is fitted to.
   *
   * @param values a row for each run, the best first
   * @param scales the size of a difference that matters, for each output
   */
  record Training(double[][] features, double[] misfits, double[][] values, double[] scales) {}

  /** Fits it with a known kernel, or else with the likeliest one along a frame's axes. */
  static Emulator of(Training runs, Optional<Kernel> known, Ellipsoid frame, Workers workers) {
    double[] inverse = DoubleStream.of(runs.scales).map(scale -> 1 / scale).toArray();
    Components parts =
        Components.of(
            Rows.map(runs.values, row -> Vectors.product(row, inverse)), runs.misfits, workers);
    Kernel kernel = known.orElseGet(() -> Kernel.learnt(frame, runs, parts, workers));
    double[][] points = Rows.map(runs.features, kernel.metric()::whiten);
    GaussianPosterior process = kernel.given(points, runs.misfits);
    double[][] weights = Rows.map(parts.scores(), process::weights);
    return new Emulator(
        kernel,
        process,
        points,
        Matrices.transpose(points),
        weights,
        Matrices.transpose(weights),
        Vectors.product(parts.mean(), runs.scales),
        Rows.map(parts.directions(), row -> Vectors.product(row, runs.scales)),
        parts.scores());
  }

  /** The outputs at some features, with the means to pull a gradient back to those. */
  Response.Local at(double[] features) {
    double[] here = kernel.metric().whiten(features);
    double[] distances = new double[points.length];
    for (int j = 0; j < here.length; j++) {
      double[] column = columns[j];
      double own = here[j];
      for (int i = 0; i < distances.length; i++) {
        distances[i] += (column[i] - own) * (column[i] - own);
      }
    }
    double[] covariances =
        Matrices.multiplyTransposed(columns, Vectors.times(kernel.linear(), here));
    double[] slopes = new double[distances.length];
    for (int i = 0; i < distances.length; i++) {
      double r = Math.sqrt(7 * distances[i]);
      double decay = Math.exp(-r);
      covariances[i] += Kernel.matern(r, decay) + 1;
      slopes[i] = 2 * Kernel.maternSlope(r, decay);
    }
    return new Response.Local(
        outputs(Matrices.multiplyTransposed(byRun, covariances)),
        gradient -> pullBack(here, slopes, gradient));
  }

  private double[] outputs(double[] components) {
    double[] outputs = mean.clone();
    Vectors.addCombination(outputs, components, directions, 0, outputs.length);
    return outputs;
  }

  private double[] pullBack(double[] here, double[] slopes, double[] gradient) {
    double[] byCovariance =
        Matrices.multiplyTransposed(weights, Matrices.multiply(directions, gradient));
    double all = Vectors.dot(byCovariance, slopes);
    for (int i = 0; i < slopes.length; i++) {
      byCovariance[i] *= kernel.linear() - slopes[i];
    }
    return kernel
        .metric()
        .byPoint(Vectors.plus(Matrices.multiply(columns, byCovariance), all, here));
  }

  /** Each run's outputs as the other runs predict them. */
  double[][] leftOut() {
    double[] precisions = process.leaveOneOutPrecisions(Workers.SERIAL);
    double[][] byRunScores = Matrices.transpose(scores);
    return IntStream.range(0, points.length)
        .mapToObj(i -> outputs(Vectors.plus(byRunScores[i], -1 / precisions[i], byRun[i])))
        .toArray(double[][]::new);
  }

  /** For each output, the mean square of the errors in so many of the first runs. */
  static double[] squaredErrors(double[][] predicted, double[][] values, int runs) {
    double[] squares = new double[values[0].length];
    for (int run = 0; run < runs; run++) {
      double[] errors = Vectors.minus(predicted[run], values[run]);
      Vectors.addProduct(squares, 1.0 / runs, errors, errors, 0);
    }
    return squares;
  }

  /** The covariances of its errors at some features, in units of a component's variance. */
  double[][] covariances(double[][] features) {
    double[][] places = Rows.map(features, kernel.metric()::whiten);
    return process.covariances(
        Rows.pairs(points, places, kernel::between), Rows.pairs(places, places, kernel::between));
  }
}
