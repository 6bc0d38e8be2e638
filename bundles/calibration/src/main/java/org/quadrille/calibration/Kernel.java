package org.quadrille.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.optimize.Lbfgs;
import org.quadrille.numerics.optimize.Minimum;
import org.quadrille.numerics.optimize.Objective;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.work.Parallel;

/**
 * Matérn's kernel of order 7/2, plus a linear term and a constant. One serves all outputs.
 *
 * @param metric its sizes are the lengths
 * @param doubt a run's noise for each squared unit of its misfit
 * @param nugget every run's noise, as from a kink or from rounding
 */
record Kernel(Ellipsoid metric, double linear, double doubt, double nugget) {

  /** This share of the variance keeps the matrix definite. */
  private static final double JITTER = 1e-13;

  /** Bounds on the logarithms of a length in the posterior's widths, and of the three variances. */
  private static final double[][] BOUNDS = {{-1, 16}, {-6, 6}, {-60, 0}, {-28, 0}};

  /** The logarithms of the lengths are expected to differ by about this. */
  private static final double LENGTHS_APART = 1.2;

  private static final Lbfgs SEARCH = new Lbfgs(8, 20, 30, 1e-4);

  /** The kernel is learnt from so many components, and from so many of the best runs. */
  private static final int COMPONENTS = 6;

  private static final int RUNS = 320;

  /** The likeliest kernel along the axes of the posterior. */
  static Kernel learnt(Ellipsoid frame, Emulator.Training runs, Components parts, Workers workers) {
    int used = Math.min(RUNS, runs.misfits().length);
    double[] shares =
        DoubleStream.of(parts.sizes())
            .filter(size -> size > 1e-3)
            .limit(COMPONENTS)
            .map(Math::sqrt)
            .toArray();
    Evidence evidence =
        new Evidence(
            frame,
            Arrays.copyOf(runs.features(), used),
            Arrays.copyOf(runs.misfits(), used),
            Rows.map(Arrays.copyOf(parts.scores(), shares.length), own -> Arrays.copyOf(own, used)),
            shares);
    List<Minimum> found =
        Parallel.map(workers, 2, k -> SEARCH.minimize(evidence, evidence.start(k)));
    return evidence.kernel(found.get(Rows.highest(2, k -> -found.get(k).value())).point());
  }

  static double matern(double r, double decay) {
    return (1 + r * (1 + r * (0.4 + r / 15))) * decay;
  }

  /** Its slope by the squared distance, where r is √7 times the distance. */
  static double maternSlope(double r, double decay) {
    return -7.0 / 30 * (3 + r * (3 + r)) * decay;
  }

  /** The covariance of two points in the metric's coordinates. */
  double between(double[] one, double[] other) {
    double r = Math.sqrt(7 * Clusters.squaredDistance(one, other));
    return matern(r, Math.exp(-r)) + linear * Vectors.dot(one, other) + 1;
  }

  double noise(double misfit) {
    return nugget + doubt * misfit * misfit;
  }

  /** The process given runs at such points; with more jitter if rounding needs it. */
  GaussianPosterior given(double[][] points, double[] misfits) {
    Optional<GaussianPosterior> process = Optional.empty();
    for (double jitter = JITTER; process.isEmpty() && jitter < 10; jitter *= 100) {
      process = given(points, misfits, jitter);
    }
    return process.orElseThrow();
  }

  private Optional<GaussianPosterior> given(double[][] points, double[] misfits, double jitter) {
    double[][] matrix = new double[points.length][points.length];
    for (int a = 0; a < points.length; a++) {
      for (int b = a; b < points.length; b++) {
        matrix[a][b] = between(points[a], points[b]);
      }
      matrix[a][a] += jitter * matrix[a][a] + noise(misfits[a]);
    }
    return GaussianPosterior.of(matrix, 0, GaussianPosterior.Mean.ZERO, Workers.SERIAL);
  }

  /** Minus the log marginal likelihood, with each component's variance at its best. */
  private record Evidence(
      Ellipsoid frame, double[][] features, double[] misfits, double[][] scores, double[] shares)
      implements Objective {

    /** The model may bend on the scale of the posterior (0), or be smooth over the prior (1). */
    double[] start(int smooth) {
      int d = frame.sizes().length;
      double[] logs = new double[d + 3];
      Arrays.setAll(logs, j -> j < d ? 2.5 - smooth * (1 + Math.log(frame.sizes()[j])) : 0);
      logs[d] = -1;
      logs[d + 1] = -9 - smooth * Math.log1p(Vectors.largest(misfits) / 1e3);
      logs[d + 2] = -18;
      return logs;
    }

    Kernel kernel(double[] logs) {
      int d = frame.sizes().length;
      double[] lengths = new double[d];
      Arrays.setAll(lengths, j -> frame.sizes()[j] * Math.exp(logs[j]));
      return new Kernel(
          new Ellipsoid(frame.centre(), frame.axes(), lengths),
          Math.exp(logs[d]),
          Math.exp(logs[d + 1]),
          Math.exp(logs[d + 2]));
    }

    @Override
    public double evaluate(double[] logs, double[] gradient) {
      Kernel kernel = kernel(logs);
      double[][] points = Rows.map(features, kernel.metric::whiten);
      Optional<GaussianPosterior> process = kernel.given(points, misfits, JITTER);
      if (process.isEmpty()) {
        return Double.NaN;
      }
      int n = points.length;
      double all = Vectors.sum(shares);
      double loss = all * process.get().logDeterminant() / 2;
      double[][] byEntry = process.get().precision(Workers.SERIAL);
      Stream.of(byEntry).forEach(row -> Vectors.scale(row, all / 2));
      for (int c = 0; c < scores.length; c++) {
        GaussianPosterior.Regression fit = process.get().regress(scores[c]);
        loss += shares[c] * n / 2 * Math.log(fit.quadraticForm());
        Matrices.addOuter(byEntry, -shares[c] * n / 2 / fit.quadraticForm(), fit.weights());
      }
      addSlopes(kernel, points, byEntry, gradient);
      return loss + penalty(logs, gradient);
    }

    private void addSlopes(
        Kernel kernel, double[][] points, double[][] byEntry, double[] gradient) {
      int d = points[0].length;
      for (int a = 0; a < points.length; a++) {
        for (int b = a; b < points.length; b++) {
          double weight = a == b ? byEntry[a][a] : 2 * byEntry[a][b];
          double r = Math.sqrt(7 * Clusters.squaredDistance(points[a], points[b]));
          double slope = maternSlope(r, Math.exp(-r));
          for (int j = 0; j < d; j++) {
            double gap = points[a][j] - points[b][j];
            double product = kernel.linear * points[a][j] * points[b][j];
            gradient[j] -= 2 * weight * (slope * gap * gap + product);
            gradient[d] += weight * product;
          }
        }
        gradient[d + 1] += byEntry[a][a] * kernel.doubt * misfits[a] * misfits[a];
        gradient[d + 2] += byEntry[a][a] * kernel.nugget;
      }
    }

    /**
     * Keeps the bounds, and draws the lengths to halfway between the posterior's shape and the
     * prior's.
     */
    private double penalty(double[] logs, double[] gradient) {
      int d = frame.sizes().length;
      double[] apart = new double[d];
      Arrays.setAll(apart, j -> (logs[j] + Math.log(frame.sizes()[j]) / 2) / LENGTHS_APART);
      double mean = Vectors.mean(apart);
      double penalty = 0;
      for (int j = 0; j < logs.length; j++) {
        double[] bounds = BOUNDS[Math.max(0, j - d + 1)];
        double past = logs[j] - Math.max(bounds[0], Math.min(bounds[1], logs[j]));
        double off = j < d ? apart[j] - mean : 0;
        penalty += 10 * past * past + off * off / 2;
        gradient[j] += 20 * past + off / LENGTHS_APART;
      }
      return penalty;
    }
  }
}
