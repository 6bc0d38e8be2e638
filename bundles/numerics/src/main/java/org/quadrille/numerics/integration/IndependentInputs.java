package org.quadrille.numerics.integration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;

/** Inputs that are each drawn by a coordinate of their own. */
record IndependentInputs(List<Quantiles> quantiles) implements JointDistribution {
  static IndependentInputs of(List<Input> inputs) {
    Map<Distribution, Quantiles> known = new HashMap<>();
    return new IndependentInputs(
        inputs.stream()
            .map(
                input ->
                    known.computeIfAbsent(
                        input.distribution(), own -> new Quantiles(Marginal.of(own))))
            .toList());
  }

  @Override
  public List<List<Integer>> blocks() {
    return IntStream.range(0, quantiles.size()).mapToObj(List::of).toList();
  }

  @Override
  public double[][] points(double[][] unit) {
    double[][] points = new double[quantiles.size()][];
    Arrays.setAll(points, j -> quantiles.get(j).at(unit[j]));
    return points;
  }

  @Override
  public double[][] given(int input, double value, double[][] unit) {
    double[][] points = points(unit);
    Arrays.fill(points[input], value);
    return points;
  }

  @Override
  public Pair pair(double[][] a, double[][] b) {
    double[][] first = points(a);
    double[][] second = points(b);
    return kept -> {
      double[][] mixed = new double[first.length][];
      Arrays.setAll(mixed, j -> kept.get(j) ? first[j] : second[j]);
      return mixed;
    };
  }
}
