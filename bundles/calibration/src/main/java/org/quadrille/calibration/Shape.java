package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * What the draws show beyond each parameter's range.
 *
 * @param modes the draws of each, the largest first
 * @param tied groups of parameters that are only determined together, within the largest mode
 */
record Shape(List<int[]> modes, List<List<Integer>> tied) {

  /** A mode holds at least this share of the draws, over which densities are measured too. */
  private static final double SMALLEST = 0.015;

  /** Between two modes the density falls by this factor. */
  private static final double VALLEY = 8;

  /** A parameter is tied if knowing the others would leave this share of its variance. */
  private static final double LEFT = 0.1;

  /** Two tied parameters are in one group if their partial correlation passes this. */
  private static final double LINKED = 0.4;

  static Shape of(Posterior posterior) {
    Priors priors = posterior.problem().priors();
    double[][] features = Rows.map(posterior.points(), priors::features);
    List<int[]> modes = new ArrayList<>();
    split(priors, features, IntStream.range(0, features.length).toArray(), modes);
    modes.sort(Comparator.comparingInt(mode -> -mode.length));
    return new Shape(modes, tied(Rows.pick(features, modes.get(0))));
  }

  private static void split(Priors priors, double[][] features, int[] draws, List<int[]> modes) {
    int window = (int) (SMALLEST * features.length);
    for (int parameter = 0; parameter < priors.count(); parameter++) {
      int j = parameter;
      double[] sorted = IntStream.of(draws).mapToDouble(i -> features[i][j]).sorted().toArray();
      double cut = priors.marginal(j).isDiscrete() ? Double.NaN : valley(sorted, window);
      if (!Double.isNaN(cut)) {
        IntPredicate isBelow = i -> features[i][j] < cut;
        split(priors, features, IntStream.of(draws).filter(isBelow).toArray(), modes);
        split(priors, features, IntStream.of(draws).filter(isBelow.negate()).toArray(), modes);
        return;
      }
    }
    modes.add(draws);
  }

  /** The middle of the deepest valley among sorted values; NaN if there is none. */
  private static double valley(double[] sorted, int window) {
    double[] widths =
        IntStream.range(0, Math.max(0, sorted.length - window))
            .mapToDouble(i -> sorted[i + window] - sorted[i])
            .toArray();
    double[] densestAfter = widths.clone();
    for (int i = widths.length - 2; i >= 0; i--) {
      densestAfter[i] = Math.min(widths[i], densestAfter[i + 1]);
    }
    double densestBefore = Double.POSITIVE_INFINITY;
    double deepest = VALLEY;
    double cut = Double.NaN;
    for (int i = window; i + window < widths.length; i++) {
      densestBefore = Math.min(densestBefore, widths[i - window]);
      double depth = widths[i] / Math.max(densestBefore, densestAfter[i + window]);
      if (depth > deepest && Double.isFinite(depth)) {
        deepest = depth;
        cut = sorted[i] + widths[i] / 2;
      }
    }
    return cut;
  }

  private static List<List<Integer>> tied(double[][] features) {
    double[][] correlations = correlations(features);
    Matrices.addToDiagonal(correlations, 1e-9);
    double[][] precision =
        Cholesky.of(correlations, Workers.SERIAL).orElseThrow().inverse(Workers.SERIAL);
    List<Integer> open =
        IntStream.range(0, precision.length)
            .filter(j -> 1 / precision[j][j] < LEFT)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    List<List<Integer>> groups = new ArrayList<>();
    while (!open.isEmpty()) {
      List<Integer> group = new ArrayList<>(List.of(open.remove(0)));
      for (int next = 0; next < group.size(); next++) {
        int a = group.get(next);
        for (int b = 0; b < precision.length; b++) {
          double partial = precision[a][b] / Math.sqrt(precision[a][a] * precision[b][b]);
          if (!group.contains(b) && Math.abs(partial) > LINKED) {
            group.add(b);
          }
        }
      }
      open.removeAll(group);
      if (group.size() > 1) {
        groups.add(group.stream().sorted().toList());
      }
    }
    return groups;
  }

  /** Pearson's, among rows; 0 with a column that never varies. */
  static double[][] correlations(double[][] rows) {
    double[][] covariance = Ellipsoid.covariance(rows, Vectors.filled(rows.length, 1));
    double[][] correlations = new double[covariance.length][covariance.length];
    for (int a = 0; a < covariance.length; a++) {
      for (int b = 0; b < covariance.length; b++) {
        double scale = Math.sqrt(covariance[a][a]) * Math.sqrt(covariance[b][b]);
        correlations[a][b] = a == b ? 1 : scale > 0 ? covariance[a][b] / scale : 0;
      }
    }
    return correlations;
  }
}
