package org.quadrille.surrogates.gp.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.surrogates.gp.regression.Directions;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * Directions along which residuals may have structure. Each guess sees a shape that the others
 * miss: a slope, a bend, a changing spread, or a wave.
 */
final class DirectionGuesses {
  private static final int POWER_STEPS = 30;
  private static final int SLICES = 10;

  /** Guesses that are closer than this cosine would end in the same place. */
  private static final double ALIKE = 0.95;

  private DirectionGuesses() {}

  /** At least one unit vector, each orthogonal to the known directions. */
  static List<double[]> of(double[][] known, double[][] x, double[] residuals, Workers workers) {
    double[][] outside = Directions.outside(known, x);
    double[][] points = Matrices.transpose(outside);
    double[] e = OutputScale.of(residuals).standardise(residuals);
    double[] squares = Sample.centred(Vectors.product(e, e));
    List<double[]> raw = new ArrayList<>();
    raw.add(leading(slopes(known, x, points, e)));
    raw.add(leading(sliceSums(points, e)));
    // Li, "On principal Hessian directions for data visualization and dimension reduction".
    raw.add(leading(points, e));
    raw.add(leading(points, squares));
    raw.add(likeliestInput(known, x, e));
    raw.add(new Pursuit(outside, e).direction(workers));
    List<double[]> guesses = new ArrayList<>();
    for (double[] guess : raw) {
      double[][] basis = Directions.orthonormal(Directions.with(known, guess));
      if (basis.length > known.length
          && guesses.stream()
              .allMatch(other -> Math.abs(Vectors.dot(other, basis[known.length])) < ALIKE)) {
        guesses.add(basis[known.length]);
      }
    }
    return guesses;
  }

  /** The residuals' slope, alone and as it changes along each known direction. */
  private static double[][] slopes(double[][] known, double[][] x, double[][] points, double[] e) {
    List<double[]> slopes = new ArrayList<>();
    slopes.add(Matrices.multiplyTransposed(points, e));
    for (double[] direction : known) {
      double[] along = Matrices.multiplyTransposed(x, direction);
      for (int degree = 1; degree <= 2; degree++) {
        slopes.add(Matrices.multiplyTransposed(points, Vectors.product(e, hermite(along, degree))));
      }
    }
    return slopes.toArray(double[][]::new);
  }

  private static double[][] sliceSums(double[][] points, double[] e) {
    return Arrays.stream(Slices.cut(e, Math.min(SLICES, e.length)))
        .map(
            slice -> {
              double[] sum = new double[points[0].length];
              Arrays.stream(slice).forEach(run -> Vectors.addScaled(sum, 1, points[run]));
              return sum;
            })
        .toArray(double[][]::new);
  }

  /** The input, of those mostly outside the known directions, whose cubic explains most. */
  private static double[] likeliestInput(double[][] known, double[][] x, double[] e) {
    double[] best = new double[x.length];
    double most = -1;
    for (int j = 0; j < x.length; j++) {
      double[] axis = new double[x.length];
      axis[j] = 1;
      double explained = 0;
      for (int degree = 1; degree <= 3; degree++) {
        double[] term = Sample.centred(hermite(x[j], degree));
        explained += Math.pow(Vectors.dot(term, e), 2) / (Vectors.dot(term, term) + 1e-9);
      }
      if (explained > most && Vectors.norm(Directions.outside(known, axis)) > 0.3) {
        most = explained;
        best = axis;
      }
    }
    return best;
  }

  private static double[] hermite(double[] x, int degree) {
    double[] values = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double square = x[i] * x[i];
      values[i] =
          switch (degree) {
            case 1 -> x[i];
            case 2 -> (square - 1) / Math.sqrt(2);
            default -> x[i] * (square - 3) / Math.sqrt(6);
          };
    }
    return values;
  }

  private static double[] leading(double[][] rows) {
    return leading(rows, Vectors.filled(rows.length, 1));
  }

  /** The eigenvector of Σ weight·row·rowᵀ whose eigenvalue is largest in size, by powers. */
  private static double[] leading(double[][] rows, double[] weights) {
    double[] vector = new double[rows[0].length];
    Arrays.setAll(vector, j -> Seeds.unit(Seeds.derive(0, j)) - 0.5);
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] next =
          Matrices.multiplyTransposed(
              rows, Vectors.product(weights, Matrices.multiply(rows, vector)));
      double length = Vectors.norm(next);
      if (!(length > 1e-100)) {
        break;
      }
      Vectors.scale(next, 1 / length);
      vector = next;
    }
    return vector;
  }
}
