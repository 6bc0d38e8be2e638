package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Runs, with standardised coordinates and a standardised output.
 *
 * @param x a row for each coordinate
 */
public record Sample(double[][] x, double[] y) {
  public int size() {
    return y.length;
  }

  public int dimension() {
    return x.length;
  }

  public Sample subset(int[] runs) {
    return new Sample(Matrices.pick(x, runs), Vectors.pick(y, runs));
  }

  /** At most so many runs, drawn at random because a table may be sorted. Smaller draws nest. */
  public Sample atMost(int count) {
    return count >= size() ? this : subset(Arrays.copyOf(Seeds.permutation(size(), 0), count));
  }

  /**
   * Without repeats, which add nothing but would count in the likelihood. If any differ, the model
   * is noisy, and those that agree tell as much as the others.
   */
  public Sample distinct() {
    Map<List<Double>, Integer> firsts = new LinkedHashMap<>();
    for (int run = 0; run < size(); run++) {
      Integer first = firsts.putIfAbsent(point(run), run);
      if (first != null && y[first] != y[run]) {
        return this;
      }
    }
    return subset(firsts.values().stream().mapToInt(Integer::intValue).toArray());
  }

  private List<Double> point(int run) {
    return Arrays.stream(x).map(row -> row[run]).toList();
  }

  public static double[] centred(double[] values) {
    return Vectors.minus(values, Vectors.mean(values));
  }
}
