package org.quadrille.samplers;

import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.statistics.GroupedMeans;

/** Makes designs and measures them. */
final class Designs {
  private Designs() {}

  static Design of(Sampler sampler, int dimension, long budget, long seed, Map<String, ?> options) {
    return sampler.design(
        new Sampler.Request(dimension, budget, seed, 8, Options.of(sampler.descriptor(), options)));
  }

  static double[][] all(Design design) {
    return design.points(0, (int) design.size());
  }

  /** How many of a number of equal intervals hold a value. */
  static long occupied(double[] values, int intervals) {
    return Arrays.stream(values).mapToInt(x -> (int) (x * intervals)).distinct().count();
  }

  /** The average of a function over a design, with its 95% interval. */
  static Estimate mean(Design design, ToDoubleFunction<double[]> function) {
    double[][] columns = all(design);
    double[] values = new double[(int) design.size()];
    int[] groups = new int[values.length];
    double[] point = new double[columns.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < point.length; j++) {
        point[j] = columns[j][i];
      }
      values[i] = function.applyAsDouble(point);
      groups[i] = design.layout().groupOf(i);
    }
    GroupedMeans means = new GroupedMeans(design.layout(), 1, 0.95);
    means.add(groups, values);
    return means.estimate(mean -> mean[0]);
  }
}
