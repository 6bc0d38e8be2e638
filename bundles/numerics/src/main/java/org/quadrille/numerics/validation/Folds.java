package org.quadrille.numerics.validation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * A split of the runs for cross-validation. It depends on the runs' units alone, so that all fits
 * of the same runs are judged on the same folds.
 *
 * @param foldOf each run's fold
 */
public record Folds(int[] foldOf, int count) {
  /** Deals whole units at random, since a table may be sorted and adaptive runs come last. */
  public static Folds of(int[] units, int most) {
    int[] distinct = distinct(units);
    int count = Math.min(most, distinct.length);
    int[] order = Seeds.permutation(distinct.length, 0);
    return new Folds(
        Arrays.stream(units)
            .map(unit -> order[Arrays.binarySearch(distinct, unit)] % count)
            .toArray(),
        count);
  }

  /** The runs of a fold. */
  public int[] held(int fold) {
    return IntStream.range(0, foldOf.length).filter(run -> foldOf[run] == fold).toArray();
  }

  /** The runs of all other folds. */
  public int[] kept(int fold) {
    return IntStream.range(0, foldOf.length).filter(run -> foldOf[run] != fold).toArray();
  }

  /** A prediction for each run, from those for the runs of each fold in their order. */
  public double[] predict(Workers workers, IntFunction<double[]> ofFold) {
    double[] predictions = new double[foldOf.length];
    workers.forEach(
        count,
        fold -> {
          int[] held = held(fold);
          double[] found = ofFold.apply(fold);
          for (int i = 0; i < held.length; i++) {
            predictions[held[i]] = found[i];
          }
        });
    return predictions;
  }

  /** The jackknife's standard error of a statistic, from its values without each fold. */
  public static double jackknifeError(double[] values) {
    double centre = Vectors.sum(values) / values.length;
    double squares = Arrays.stream(values).map(value -> (value - centre) * (value - centre)).sum();
    return Math.sqrt(squares * (values.length - 1) / values.length);
  }

  static int[] distinct(int[] units) {
    int[] sorted = units.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int unit : sorted) {
      if (count == 0 || unit != sorted[count - 1]) {
        sorted[count++] = unit;
      }
    }
    return Arrays.copyOf(sorted, count);
  }
}
