package org.quadrille.surrogates.gp.integration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;

/** The coordinates of all inputs. */
public record Space(List<Axis> axes) {
  public static Space of(List<Input> inputs) {
    Map<Distribution, Axis> known = new HashMap<>();
    return new Space(
        inputs.stream()
            .map(input -> known.computeIfAbsent(input.distribution(), Axis::of))
            .toList());
  }

  public List<Measure> measures() {
    return axes.stream().map(Axis::measure).toList();
  }

  public boolean isGaussian() {
    return axes.stream().allMatch(axis -> axis.measure() instanceof Measure.Gaussian);
  }

  /** The coordinates of points that have a column for each input. */
  public double[][] standardise(double[][] points) {
    double[][] coordinates = new double[axes.size()][];
    Arrays.setAll(
        coordinates, j -> Arrays.stream(points[j]).map(axes.get(j)::standardise).toArray());
    return coordinates;
  }
}
