package org.quadrille.reliability;

import java.util.Optional;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalMixture;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.rare.TailSample;

/**
 * Importance sampling of the model in rounds, each from a density that the round before it has
 * corrected.
 */
public final class ImportanceRounds {
  private static final int MOST_VALUES = 1 << 20;

  private final NormalStream random;
  private final int dimension;
  private NormalMixture mixture;
  private double[][] points = new double[0][];
  private double[] weights = new double[0];
  private Optional<TailSample> failing = Optional.empty();
  private long count;
  private double sum;
  private double squares;

  public ImportanceRounds(NormalMixture first, int dimension, long seed) {
    this.mixture = first;
    this.dimension = dimension;
    this.random = new NormalStream(seed);
  }

  /** The next points. A round is as large as all before it. */
  public double[][] ask(int first, int remaining) {
    points =
        mixture.draw(
            (int) Math.min(remaining, Math.min(MOST_VALUES / dimension, Math.max(first, count))),
            random);
    weights = mixture.weights(points);
    return points;
  }

  /** The weight of a point of this round. */
  public double weight(int point) {
    return weights[point];
  }

  /** Takes the system's margins at those points. */
  public void tell(double[] margins) {
    TailSample found = new TailSample(points, margins, weights).atMost(0);
    count += margins.length;
    sum += Vectors.sum(found.weights());
    squares += Vectors.dot(found.weights(), found.weights());
    if (found.effectiveSize() > failing.map(TailSample::effectiveSize).orElse(0.0)) {
      failing = Optional.of(found);
      // Few points would give a worse density than the one that they came from, and many cost time.
      if (found.effectiveSize() > 10.0 * dimension + 100) {
        TailSample some = found.atMostPoints(Math.max(4000, 200 * dimension));
        mixture = NormalMixture.around(some.points(), some.weights(), count);
      }
    }
  }

  /** The failing points of the best round. */
  public Optional<TailSample> failing() {
    return failing;
  }

  /**
   * The probability so far, with an interval in its logarithm. A few large weights tell their own
   * spread poorly, hence Student's t.
   */
  public Estimate estimate(double critical) {
    double value = Math.min(1, sum / (double) count);
    double effective = sum * sum / squares;
    double factor =
        Math.exp(
            critical
                * (1 + 2 / effective)
                * Math.sqrt(Math.max(0, 1 / effective - 1.0 / (double) count)));
    return new Estimate(value, value / factor, Math.min(1, value * factor));
  }
}
