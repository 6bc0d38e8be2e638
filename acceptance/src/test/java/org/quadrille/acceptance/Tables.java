package org.quadrille.acceptance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Makes tables of runs. */
final class Tables {
  static final ToDoubleFunction<double[]> LINEAR = x -> x[0] + 2 * x[1];

  private Tables() {}

  /** Independent points in the unit cube. */
  static List<double[]> random(int runs, int inputs, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(inputs).toArray()).limit(runs).toList();
  }

  /** Blocks as SALib lays them out: A, then A with each input from B, then B. */
  static List<double[]> saltelli(int blocks, int inputs) {
    List<double[]> ends = random(2 * blocks, inputs, 5);
    List<double[]> points = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      double[] a = ends.get(2 * block);
      double[] b = ends.get(2 * block + 1);
      points.add(a);
      for (int j = 0; j < inputs; j++) {
        double[] mixed = a.clone();
        mixed[j] = b[j];
        points.add(mixed);
      }
      points.add(b);
    }
    return points;
  }

  static <T> List<T> shuffled(List<T> rows) {
    List<T> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(3));
    return shuffled;
  }

  /** A line for each point, with the model's value last. */
  static String rows(List<double[]> points, ToDoubleFunction<double[]> model) {
    return points.stream()
        .map(x -> cells(x) + "," + model.applyAsDouble(x) + "\n")
        .collect(Collectors.joining());
  }

  static String cells(double[] point) {
    return DoubleStream.of(point).mapToObj(Double::toString).collect(Collectors.joining(","));
  }
}
