package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.InputScale;

/**
 * Tells from a fit's gradients whether its model could be a ridge (Constantine, "Active
 * Subspaces"). If it is, the gradients leave a few directions only as far as the fit is wrong.
 *
 * @param runs a column for each input
 */
record RidgeScreen(List<Input> inputs, double[][] runs) {
  private static final int PROBES = 32;
  private static final double STEP = 1e-4;

  /** A fit's error is rougher than the fit, so it has a larger share of the gradients. */
  private static final double ROUGHNESS = 5;

  /** Whether a fit that misses this share of the variance may be that of a ridge of this rank. */
  boolean admits(Predictor fit, double error, int rank) {
    if (ROUGHNESS * error >= 1) {
      return true;
    }
    double[][] slopes = slopes(fit);
    double largest =
        Arrays.stream(slopes).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    if (!(largest > 0 && Double.isFinite(largest))) {
      return false;
    }
    Arrays.stream(slopes).forEach(row -> Arrays.setAll(row, i -> row[i] / largest));
    double[][] narrow = slopes.length < PROBES ? Matrices.transpose(slopes) : slopes;
    double[] energies = SymmetricEigen.of(Matrices.gram(narrow, Workers.SERIAL)).values();
    double outside = Arrays.stream(energies).skip(rank).sum();
    return outside < ROUGHNESS * error * Vectors.sum(energies);
  }

  /** For each input, the slope at some of the runs, per standard deviation. */
  private double[][] slopes(Predictor fit) {
    int d = runs.length;
    double[][] points = new double[d][(d + 1) * PROBES];
    double[][] steps = new double[d][PROBES];
    for (int j = 0; j < d; j++) {
      double[] column = runs[j];
      // Runs at even distances would be alike in a Sobol' sequence; the golden ratio avoids that.
      Arrays.setAll(points[j], i -> column[(int) (i % PROBES * 0.6180339887 % 1 * column.length)]);
      Distribution distribution = inputs.get(j).distribution();
      Marginal marginal = Marginal.of(distribution);
      InputScale scale = InputScale.of(distribution);
      for (int i = 0; i < PROBES; i++) {
        double from = points[j][i];
        double to = marginal.isDiscrete() ? nearestOther(column, from) : nearby(marginal, from);
        points[j][(j + 1) * PROBES + i] = to;
        steps[j][i] = scale.standardise(to) - scale.standardise(from);
      }
    }
    double[] values = fit.predict(points);
    double[][] slopes = new double[d][PROBES];
    for (int j = 0; j < d; j++) {
      for (int i = 0; i < PROBES; i++) {
        slopes[j][i] =
            steps[j][i] == 0 ? 0 : (values[(j + 1) * PROBES + i] - values[i]) / steps[j][i];
      }
    }
    return slopes;
  }

  /** A step towards the mean, which stays in the support and is small in a logarithm too. */
  private static double nearby(Marginal marginal, double value) {
    double sd = Math.sqrt(marginal.variance());
    double size = marginal.low() >= 0 && value > 0 ? Math.min(sd, value) : sd;
    return value + Math.copySign(STEP * size, marginal.mean() - value);
  }

  private static double nearestOther(double[] column, double value) {
    return Arrays.stream(column)
        .filter(other -> other != value)
        .reduce((a, b) -> Math.abs(a - value) <= Math.abs(b - value) ? a : b)
        .orElse(value);
  }
}
