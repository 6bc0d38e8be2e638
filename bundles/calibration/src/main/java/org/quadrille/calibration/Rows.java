package org.quadrille.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small operations on a matrix that has a row for each point. */
final class Rows {
  private Rows() {}

  static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
    return Stream.of(rows).map(change).toArray(double[][]::new);
  }

  static <T> double[][] of(List<T> items, Function<T, double[]> row) {
    return items.stream().map(row).toArray(double[][]::new);
  }

  static double[][] pick(double[][] rows, int[] positions) {
    return IntStream.of(positions).mapToObj(i -> rows[i]).toArray(double[][]::new);
  }

  static double[] joined(double[]... rows) {
    return Stream.of(rows).flatMapToDouble(DoubleStream::of).toArray();
  }

  /** A function of each row with each of some others. */
  static double[][] pairs(
      double[][] rows, double[][] others, ToDoubleBiFunction<double[], double[]> function) {
    return map(
        rows,
        row ->
            Stream.of(others).mapToDouble(other -> function.applyAsDouble(row, other)).toArray());
  }

  /** So many positions by a rising key, which is worked out once for each. */
  static IntStream order(int count, IntToDoubleFunction key) {
    double[] keys = IntStream.range(0, count).mapToDouble(key).toArray();
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i]))
        .mapToInt(i -> i);
  }

  /** The first position with the highest key; NaN is lower than any. */
  static int highest(int count, IntToDoubleFunction key) {
    return order(count, i -> -key.applyAsDouble(i)).findFirst().orElseThrow();
  }
}
