package org.quadrille.numerics.noise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * Each single run's distance from the expected value, with the fit's own error taken off.
 *
 * @param expected the fit at each run, as predicted without that run's point
 * @param shrinkage the share of the out-of-sample squared error that the runs' own scatter explains
 */
record Residuals(
    double[][] points, double[] expected, double[] observed, double[] values, double shrinkage) {
  private static final int MOST_RUNS = 1 << 14;

  /** Below this, the fit has mostly learnt the noise, and its in-sample residuals say nothing. */
  private static final double LEAST_SHRINKAGE = 0.5;

  /**
   * The residual of a run that a fit has seen is as much too small as that of one left out is too
   * large, so their product has the noise's variance, whatever the fit is.
   */
  static Residuals of(double[][] points, double[] fitted, OutOfSample averages, double[][] runs) {
    double[] out = averages.residuals();
    double ratio =
        averages.mean(Vectors.product(Vectors.minus(averages.values(), fitted), out))
            / averages.meanSquaredError();
    double shrinkage = Math.max(LEAST_SHRINKAGE, Math.min(1 - 1.0 / out.length, ratio));
    int most = Math.max(2, MOST_RUNS / runs.length);
    int[] pointOf =
        IntStream.range(0, runs.length)
            .flatMap(i -> DoubleStream.of(runs[i]).limit(most).mapToInt(y -> i))
            .toArray();
    double[] observed =
        Stream.of(runs).flatMapToDouble(own -> DoubleStream.of(own).limit(most)).toArray();
    double[] scatter = Vectors.minus(observed, Vectors.pick(averages.values(), pointOf));
    return new Residuals(
        Matrices.pick(points, pointOf),
        Vectors.pick(averages.predictions(), pointOf),
        observed,
        Vectors.plus(scatter, Math.sqrt(shrinkage), Vectors.pick(out, pointOf)),
        shrinkage);
  }

  /** Each run that repeats an earlier one's point, with the last such run. */
  List<int[]> repeats() {
    Map<List<Double>, Integer> last = new HashMap<>();
    List<int[]> pairs = new ArrayList<>();
    double[][] runs = Matrices.transpose(points);
    for (int i = 0; i < runs.length; i++) {
      Integer earlier = last.put(DoubleStream.of(runs[i]).boxed().toList(), i);
      if (earlier != null) {
        pairs.add(new int[] {earlier, i});
      }
    }
    return pairs;
  }

  /** The differences between repeats alone, which hold nothing of the fit. */
  Residuals pure(List<int[]> repeats) {
    int[] rows = repeats.stream().mapToInt(pair -> pair[1]).toArray();
    return new Residuals(
        Matrices.pick(points, rows),
        Vectors.pick(expected, rows),
        Vectors.pick(observed, rows),
        repeats.stream()
            .mapToDouble(pair -> (observed[pair[1]] - observed[pair[0]]) / Math.sqrt(2))
            .toArray(),
        shrinkage);
  }
}
