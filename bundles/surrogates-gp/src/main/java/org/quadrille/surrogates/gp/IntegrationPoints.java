package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.statistics.GroupedMeans;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.surrogates.gp.integration.Axis;

/**
 * Points at which a fit is evaluated to split its variance.
 *
 * @param x a row for each coordinate
 * @param groups each point's group in the layout
 */
record IntegrationPoints(double[][] x, Layout layout, int[] groups) {
  private static final int REPLICATES = 16;
  private static final double ONE_STANDARD_ERROR = 0.683;

  static IntegrationPoints of(Setup setup, List<Axis> axes, int count) {
    long seed = Seeds.derive(setup.seed(), 0x6770 + axes.size());
    Design design = SobolPoints.design(setup.providers(), axes.size(), count, seed, REPLICATES);
    double[][] x = design.points(0, count);
    Layout layout = design.layout();
    setup.workers().forEach(x.length, j -> Arrays.setAll(x[j], i -> axes.get(j).quantile(x[j][i])));
    return new IntegrationPoints(
        x, layout, IntStream.range(0, count).map(layout::groupOf).toArray());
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
