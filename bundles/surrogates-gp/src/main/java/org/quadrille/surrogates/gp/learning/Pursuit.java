package org.quadrille.surrogates.gp.learning;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.gp.regression.Directions;

/**
 * Finds a direction along which values follow a curve that has neither a slope nor a bend on
 * average, such as a wave, which no moment of low order shows (Friedman and Stuetzle, "Projection
 * pursuit regression"). The curves are bounded, so that a few outer runs cannot lead it astray.
 *
 * @param x a row for each coordinate
 */
record Pursuit(double[][] x, double[] values) {
  private static final int STARTS = 16;
  private static final int STEPS = 25;

  /** The squared half-width of the curves, in standard deviations. */
  private static final double WIDTH = 6;

  private record Ridge(double[] direction, double missed) {}

  /** The best of several searches from random starts. */
  double[] direction(Workers workers) {
    List<Ridge> found = Parallel.map(workers, STARTS, this::search);
    return Collections.min(found, Comparator.comparingDouble(Ridge::missed)).direction;
  }

  private Ridge search(int start) {
    long stream = Seeds.derive(STARTS, start);
    double[] direction =
        IntStream.range(0, x.length)
            .mapToDouble(j -> Seeds.unit(Seeds.derive(stream, j)) - 0.5)
            .toArray();
    Ridge ridge = new Ridge(unit(direction), Double.POSITIVE_INFINITY);
    for (int step = 0; step < STEPS; step++) {
      ridge = turn(ridge.direction);
    }
    return ridge;
  }

  /** A Gauss-Newton step, with the identity for the covariance of the coordinates. */
  private Ridge turn(double[] direction) {
    double[] t = Matrices.multiplyTransposed(x, direction);
    double[][] curves = {new double[t.length], t, new double[t.length], new double[t.length]};
    for (int i = 0; i < t.length; i++) {
      double q = 1 / (1 + t[i] * t[i] / WIDTH);
      curves[0][i] = 1;
      curves[2][i] = q * q;
      curves[3][i] = q * q * t[i];
    }
    double[] c = LeastSquares.of(curves, 1e-9).solve(values);
    double[] residuals = Vectors.minus(values, Matrices.multiplyTransposed(curves, c));
    double[] slopes = new double[t.length];
    for (int i = 0; i < t.length; i++) {
      double decay = -4 * t[i] / (WIDTH + t[i] * t[i]);
      slopes[i] = c[1] + curves[2][i] * (c[3] + decay * (c[2] + c[3] * t[i]));
    }
    double[] step =
        Directions.outside(
            new double[][] {direction}, Matrices.multiply(x, Vectors.product(residuals, slopes)));
    double[] turned = direction.clone();
    double curvature = Math.max(Vectors.dot(slopes, slopes), Vectors.norm(step));
    Vectors.addScaled(turned, 1 / (curvature + 1e-100), step);
    return new Ridge(unit(turned), Vectors.norm(residuals));
  }

  private static double[] unit(double[] vector) {
    Vectors.scale(vector, 1 / Vectors.norm(vector));
    return vector;
  }
}
