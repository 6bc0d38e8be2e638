package org.quadrille.surrogates.gp.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;

/**
 * How the kernel measures distance: along some axes, each with a scale, the inverse of its length.
 *
 * @param directions orthonormal rows that span a subspace; none when each coordinate is an axis
 */
public record Metric(double[][] directions, double[] scales) {
  private static final double LEAST_SCALE = 1e-5;
  private static final double MOST_SCALE = 30;

  /** A direction that the kernel all but ignores could not be steered any more. */
  private static final double LEAST_REDUCED_SCALE = 2e-3;

  private static final double MOST_REDUCED_SCALE = 16;

  /** A change of axis {@code axis} by a multiple of axis {@code by}: a stretch or a shear. */
  record Move(int axis, int by) {}

  /** The same scale for each coordinate. */
  public static Metric isotropic(int dimension, double scale) {
    return new Metric(new double[0][], Vectors.filled(dimension, scale));
  }

  /** The same scale along some orthonormal directions. */
  public static Metric along(double[][] directions, double scale) {
    return new Metric(directions, Vectors.filled(directions.length, scale));
  }

  public boolean isReduced() {
    return directions.length > 0;
  }

  public int rank() {
    return scales.length;
  }

  public double leastScale() {
    return isReduced() ? LEAST_REDUCED_SCALE : LEAST_SCALE;
  }

  public double mostScale() {
    return !isReduced() ? MOST_SCALE : rank() <= 2 ? MOST_REDUCED_SCALE : MOST_REDUCED_SCALE / 3;
  }

  /** Points in lengths along the axes, from their coordinates. */
  public double[][] embed(double[][] x) {
    return scaled(isReduced() ? Matrices.multiply(directions, x, Workers.SERIAL) : x);
  }

  /** Embedded points after one coordinate has changed. Axes that stay keep their arrays. */
  public double[][] shifted(double[][] points, int coordinate, double[] change) {
    double[][] shifted = points.clone();
    for (int k = 0; k < shifted.length; k++) {
      if (isReduced() || k == coordinate) {
        shifted[k] = points[k].clone();
        Vectors.addScaled(
            shifted[k], scales[k] * (isReduced() ? directions[k][coordinate] : 1), change);
      }
    }
    return shifted;
  }

  /** Each row times its axis's scale. */
  public double[][] scaled(double[][] rows) {
    double[][] scaled = Matrices.copy(rows);
    for (int k = 0; k < scaled.length; k++) {
      Vectors.scale(scaled[k], scales[k]);
    }
    return scaled;
  }

  /** The ways in which it can change: a stretch of each axis, then a subspace's shears. */
  public List<Move> moves() {
    List<Move> moves = new ArrayList<>();
    IntStream.range(0, rank()).forEach(k -> moves.add(new Move(k, k)));
    for (int k = 0; k < directions.length; k++) {
      for (int by = 0; by < k; by++) {
        moves.add(new Move(k, by));
      }
    }
    return moves;
  }

  /** The metric after a step of each move; a stretch is by the step's exponential. */
  public Metric moved(double[] steps) {
    double[] stretched = new double[rank()];
    Arrays.setAll(stretched, k -> bounded(scales[k] * Math.exp(steps[k])));
    if (!isReduced()) {
      return new Metric(directions, stretched);
    }
    double[][] before = scaled(directions);
    double[][] rows = new Metric(directions, stretched).scaled(directions);
    List<Move> moves = moves();
    for (int m = rank(); m < moves.size(); m++) {
      Vectors.addScaled(rows[moves.get(m).axis()], steps[m], before[moves.get(m).by()]);
    }
    return spannedBy(rows);
  }

  /** The metric of t = Ax, on its principal axes. */
  public Metric spannedBy(double[][] rows) {
    SymmetricEigen eigen =
        SymmetricEigen.of(Matrices.gram(Matrices.transpose(rows), Workers.SERIAL));
    return new Metric(
        Directions.orthonormal(Matrices.multiply(eigen.vectors(), rows, Workers.SERIAL)),
        Arrays.stream(eigen.values()).map(value -> bounded(Math.sqrt(Math.abs(value)))).toArray());
  }

  private double bounded(double scale) {
    return Math.max(leastScale(), Math.min(mostScale(), scale));
  }
}
