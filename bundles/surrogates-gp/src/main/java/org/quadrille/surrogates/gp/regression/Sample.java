package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Without exact repeats, which add nothing but would count in the likelihood. */
  public Sample distinct() {
    Set<List<Double>> seen = new HashSet<>();
    return subset(IntStream.range(0, size()).filter(run -> seen.add(key(run))).toArray());
  }

  private List<Double> key(int run) {
    return Stream.concat(Arrays.stream(x), Stream.<double[]>of(y)).map(row -> row[run]).toList();
  }

  public static double[] centred(double[] values) {
    return Vectors.minus(values, Vectors.mean(values));
  }
}
