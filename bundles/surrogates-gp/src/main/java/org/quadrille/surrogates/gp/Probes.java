package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.statistics.GroupedMeans;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.surrogates.gp.integration.Axis;

/**
 * Points at which a fit is evaluated to split its variance: scrambled Sobol' points where that
 * sampler is installed, and random ones otherwise.
 *
 * @param x a row for each coordinate
 * @param groups each point's group in the layout
 */
record Probes(double[][] x, Layout layout, int[] groups) {
  private static final String SAMPLER = "sobol";
  private static final int REPLICATES = 16;
  private static final double ONE_STANDARD_ERROR = 0.683;

  static Probes of(Setup setup, List<Axis> axes, int count) {
    long seed = Seeds.derive(setup.seed(), 0x6770 + axes.size());
    double[][] x;
    Layout layout;
    if (setup.providers().ids(Sampler.class).contains(SAMPLER)) {
      Sampler sampler = setup.providers().get(Sampler.class, SAMPLER);
      Options defaults = Options.of(sampler.descriptor(), Map.of());
      Design design =
          sampler.design(new Sampler.Request(axes.size(), count, seed, REPLICATES, defaults));
      x = design.points(0, count);
      layout = design.layout();
    } else {
      x = new double[axes.size()][count];
      for (int j = 0; j < x.length; j++) {
        long stream = Seeds.derive(seed, j);
        Arrays.setAll(x[j], i -> Seeds.unit(Seeds.derive(stream, i)));
      }
      layout = Layout.independent(1);
    }
    double[][] points = x;
    setup
        .workers()
        .forEach(x.length, j -> Arrays.setAll(points[j], i -> axes.get(j).quantile(points[j][i])));
    return new Probes(x, layout, IntStream.range(0, count).map(layout::groupOf).toArray());
  }

  /** The largest power of two, within bounds, for which some work at each point fits a budget. */
  static int affordable(double budget, double workPerPoint, int most) {
    return Integer.highestOneBit((int) Math.max(256, Math.min(most, budget / workPerPoint)));
  }

  int size() {
    return groups.length;
  }

  /** A function of the means of some values at the points, with its sampling error. */
  Moment estimate(ToDoubleFunction<double[]> function, double[]... values) {
    GroupedMeans means = new GroupedMeans(layout, values.length, ONE_STANDARD_ERROR);
    means.add(groups, values);
    Estimate found = means.estimate(function);
    return Moment.of(found.value(), found.halfWidth());
  }
}
