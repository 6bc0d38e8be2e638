package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.reliability.LimitState;

/**
 * What is believed of the whole system: a process for each limit, whose margins are combined only
 * afterwards, since their least has a kink.
 *
 * @param crashes a margin that is negative where runs give no number, if that is to count as
 *     failure
 * @param mixing turns the coordinates that follow those of the inputs into the normal score of each
 *     limit's noise; empty if no limit has any
 */
record SystemModel(
    LimitState state,
    Features features,
    List<MarginProcess> limits,
    Optional<MarginProcess> crashes,
    double[][] mixing,
    Workers workers) {
  /** A search for failure ends at a level that is less likely than this. */
  static final double LEAST_PROBABILITY = 1e-12;

  private static final int CHUNK = 256;

  SystemModel withoutCrashes() {
    return new SystemModel(state, features, limits, Optional.empty(), mixing, workers);
  }

  SystemModel with(Features others) {
    return new SystemModel(state, others, limits, crashes, mixing, workers);
  }

  List<MarginProcess> parts() {
    return Stream.concat(limits.stream(), crashes.stream()).toList();
  }

  Features.At at(double[][] points) {
    return features.ofNormal(points);
  }

  /** The coordinates of a point: one for each input, and then those of the noise. */
  int dimension() {
    return features.marginals().size() + mixing.length;
  }

  double[][] ofInputs(double[][] points) {
    return Arrays.copyOf(points, features.marginals().size());
  }

  /** Points without the noise's coordinates have its median. */
  private double[] scores(int part, double[][] points) {
    double[] scores = new double[points[0].length];
    int first = features.marginals().size();
    for (int j = first; part < mixing.length && j < Math.min(points.length, dimension()); j++) {
      Vectors.addScaled(scores, mixing[part][j - first], points[j]);
    }
    return scores;
  }

  /** The system's margin if each part's is so many standard deviations off. */
  double[] margins(double[][] points, double shift) {
    return combined(beliefs(points, shift != 0), shift);
  }

  /**
   * The expected margin at the inputs' own values, which the normal score of a noise may follow.
   */
  double[] atValues(double[][] values) {
    Features.At at = features.ofValues(ofInputs(values));
    double[] noise =
        values.length > features.marginals().size()
            ? values[values.length - 1]
            : new double[at.size()];
    return state.combined(
        limits.stream().map(limit -> limit.belief(at, noise, false)[0]).toArray(double[][]::new));
  }

  /** The same from each part's means and deviations. */
  double[] combined(double[][][] beliefs, double shift) {
    double[][] shifted =
        Arrays.stream(beliefs)
            .map(own -> shift == 0 ? own[0] : Vectors.plus(own[0], shift, own[1]))
            .toArray(double[][]::new);
    double[] system = state.combined(Arrays.copyOf(shifted, limits.size()));
    if (crashes.isPresent()) {
      Arrays.setAll(system, i -> Math.min(system[i], shifted[limits.size()][i]));
    }
    return system;
  }

  /** Each part's means, and its deviations if they are wanted. */
  double[][][] beliefs(double[][] points, boolean deviations) {
    int size = points[0].length;
    List<MarginProcess> parts = parts();
    double[][][] beliefs = new double[parts.size()][deviations ? 2 : 1][size];
    workers.forEach(
        (size + CHUNK - 1) / CHUNK,
        chunk -> {
          int from = chunk * CHUNK;
          double[][] columns =
              Arrays.stream(points)
                  .map(column -> Arrays.copyOfRange(column, from, Math.min(size, from + CHUNK)))
                  .toArray(double[][]::new);
          Features.At some = at(columns);
          for (int k = 0; k < parts.size(); k++) {
            double[][] own = parts.get(k).belief(some, scores(k, columns), deviations);
            for (int part = 0; part < own.length; part++) {
              System.arraycopy(own[part], 0, beliefs[k][part], from, own[part].length);
            }
          }
        });
    return beliefs;
  }

  /** A sample around the failures under a shift. */
  TailSample sample(double shift, int size, long seed) {
    return TailSample.of(
        points -> margins(points, shift), dimension(), LEAST_PROBABILITY, size, seed);
  }

  /**
   * The failing point near a guess that is nearest to the origin, by damped HL-RF steps; the guess
   * if they find none.
   */
  double[] designPoint(double[] guess) {
    double[] point = guess;
    int dimension = guess.length;
    double[] best = guess;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 40 && Vectors.norm(point) > 0; step++) {
      double[][] moved = new double[dimension][dimension + 1];
      for (int j = 0; j < dimension; j++) {
        Arrays.fill(moved[j], point[j]);
        moved[j][j] += 1e-3;
      }
      double[] margins = margins(moved, 0);
      double[] slope =
          Arrays.stream(margins, 0, dimension)
              .map(margin -> (margin - margins[dimension]) / 1e-3)
              .toArray();
      double squares = Vectors.dot(slope, slope);
      if (!(squares > 0)) {
        break;
      } else if (margins[dimension] < 0.01 * Math.sqrt(squares)
          && Vectors.norm(point) + margins[dimension] / Math.sqrt(squares) < least) {
        best = point;
        least = Vectors.norm(point) + Math.max(0, margins[dimension]) / Math.sqrt(squares);
      }
      double[] target =
          Vectors.times((Vectors.dot(slope, point) - margins[dimension]) / squares, slope);
      // A discrete input has no slope, and stays where the failing points have it.
      for (int j = 0; j < features.marginals().size(); j++) {
        target[j] = features.marginals().get(j).isDiscrete() ? guess[j] : target[j];
      }
      point =
          Vectors.plus(
              point,
              Math.min(0.5, 1 / Vectors.norm(Vectors.minus(target, point))),
              Vectors.minus(target, point));
    }
    return best;
  }
}
