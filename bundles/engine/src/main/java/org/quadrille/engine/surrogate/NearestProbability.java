package org.quadrille.engine.surrogate;

import java.util.List;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * Weights that make chosen runs a fair sample: each stands for the probability that is nearest to
 * it.
 */
public final class NearestProbability {
  private static final int DRAWS = 4096;

  /** A run that no draw is nearest to still says something of the fit around it. */
  private static final double FLOOR = 0.25;

  private NearestProbability() {}

  /** The weights of runs, whose distances are taken in the standard normal space. */
  public static double[] of(double[][] inputs, InputSpace space, long seed) {
    List<double[]> runs = List.of(Matrices.transpose(space.toStandardNormal(inputs)));
    double[] weights = Vectors.filled(runs.size(), FLOOR);
    for (double[] draw : Matrices.transpose(new NormalStream(seed).points(inputs.length, DRAWS))) {
      weights[Clusters.nearest(draw, runs)]++;
    }
    return weights;
  }
}
