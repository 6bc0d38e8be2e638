package org.quadrille.numerics.rare;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Finds points in every region of failure. Subset simulation follows the margin downhill, and so
 * loses a region behind a gentle slope. Points in all directions look for those, and chains then
 * bring each one that fails to where its region is most likely. It asks for points, and is told
 * their margins.
 */
public final class RegionSearch {
  private static final int STEPS = 20;
  private static final double STEP = 0.4;

  /** The points lie up to this much further out than a plane of the same probability. */
  private static final double REACH = 1.5;

  private final SubsetSimulation subset;
  private final int dimension;
  private final int size;
  private final NormalStream random;
  private double[][] chains = new double[0][];
  private double[][] proposed = new double[0][];
  private int steps;

  /**
   * A search with so many points in each level of its subset simulation.
   *
   * @param least if failure is less likely than this, it searches for the level of that probability
   */
  public RegionSearch(int dimension, int size, double least, long seed) {
    this.subset = new SubsetSimulation(dimension, size, least, seed);
    this.dimension = dimension;
    this.size = size;
    this.random = new NormalStream(Seeds.derive(seed, -2));
  }

  /** Runs it to its end on a function. */
  public RegionSearch run(Function<double[][], double[]> margin) {
    while (!isDone()) {
      tell(margin.apply(ask()));
    }
    return this;
  }

  /** The next points, as columns. */
  public double[][] ask() {
    if (!subset.isDone()) {
      return subset.ask();
    }
    proposed =
        steps == 0 ? directions() : Arrays.stream(chains).map(this::moved).toArray(double[][]::new);
    return Matrices.transpose(proposed);
  }

  /** Takes the margins of the points that were asked for last. */
  public void tell(double[] margins) {
    if (!subset.isDone()) {
      subset.tell(margins);
    } else if (steps++ == 0) {
      chains =
          IntStream.range(0, margins.length)
              .filter(i -> margins[i] <= subset.threshold())
              .limit(Math.max(8, size / 16))
              .mapToObj(i -> proposed[i])
              .toArray(double[][]::new);
    } else {
      Arrays.setAll(chains, c -> margins[c] <= subset.threshold() ? proposed[c] : chains[c]);
    }
  }

  /** Whether it has ended. */
  public boolean isDone() {
    return steps > STEPS || (steps > 0 && chains.length == 0);
  }

  /** Its first part. */
  public SubsetSimulation subset() {
    return subset;
  }

  /** A density around all that it has found. */
  public NormalMixture mixture(long seed) {
    double[][] found =
        Stream.concat(Arrays.stream(Matrices.transpose(subset.points())), Arrays.stream(chains))
            .toArray(double[][]::new);
    return NormalMixture.around(Matrices.transpose(found), Vectors.filled(found.length, 1), seed);
  }

  /** Along each input both ways, and then at random. */
  private double[][] directions() {
    double beta = Math.max(0, -StandardNormal.quantile(subset.probability()));
    double[][] points = Matrices.transpose(random.points(dimension, size));
    int axes = Math.min(2 * dimension, size / 2);
    for (int i = 0; i < size; i++) {
      if (i < axes) {
        Arrays.fill(points[i], 0);
        points[i][i / 2] = i % 2 == 0 ? 1 : -1;
      }
      double radius = beta + (i < axes ? REACH / 2 : REACH * random.uniform());
      Vectors.scale(points[i], radius / Math.sqrt(NormalMixture.dot(points[i], points[i])));
    }
    return points;
  }

  private double[] moved(double[] point) {
    return Arrays.stream(point)
        .map(x -> Math.sqrt(1 - STEP * STEP) * x + STEP * random.normal())
        .toArray();
  }
}
