package org.quadrille.numerics.distribution;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One of a few numbers, each with a weight. */
final class ChoiceMarginal implements Marginal {
  private final Quadrature atoms;
  private final double[] cumulative;

  ChoiceMarginal(List<Double> values, List<Double> weights) {
    double largest = Collections.max(weights);
    Map<Double, Double> merged = new TreeMap<>();
    for (int i = 0; i < values.size(); i++) {
      if (weights.get(i) > 0) {
        merged.merge(values.get(i) + 0.0, weights.get(i) / largest, Double::sum);
      }
    }
    atoms =
        Quadrature.normalised(
            merged.keySet().stream().mapToDouble(x -> x).toArray(),
            merged.values().stream().mapToDouble(x -> x).toArray());
    cumulative = atoms.weights().clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] = Math.min(1, cumulative[i] + cumulative[i - 1]);
    }
    cumulative[cumulative.length - 1] = 1;
  }

  @Override
  public double quantile(double u) {
    int last = cumulative.length - 1;
    return atoms.nodes()[u >= 1 ? last : Math.min(last, countUpTo(cumulative, u))];
  }

  @Override
  public double cdf(double x) {
    int count = countUpTo(atoms.nodes(), x + 0.0);
    return count == 0 ? 0 : cumulative[count - 1];
  }

  @Override
  public double density(double x) {
    int at = Arrays.binarySearch(atoms.nodes(), x + 0.0);
    return at < 0 ? 0 : atoms.weights()[at];
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public Quadrature quadrature(int degree) {
    return new Quadrature(atoms.nodes().clone(), atoms.weights().clone());
  }

  private static int countUpTo(double[] sorted, double x) {
    int at = Arrays.binarySearch(sorted, x);
    return at < 0 ? -at - 1 : at + 1;
  }
}
