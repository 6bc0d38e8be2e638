package org.quadrille.engine.inputs;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.formats.runs.Column;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/**
 * The box that a surrogate's runs covered, with a column for each input that varies.
 *
 * @param unit each input's spread, in which a distance from the box is measured
 */
public record RunRange(double[] low, double[] high, double[] unit) {
  /**
   * An end of the support counts as covered when this many runs or fewer are to be expected before
   * it.
   */
  private static final double NEAR_END = 5;

  /** A file of format 1 may tell no range. A thousand runs reach this far into each tail. */
  private static final double USUAL_TAIL = 1e-3;

  /** The box of some runs. */
  public static RunRange of(InputSpace inputs, double[][] runs) {
    return of(inputs, j -> Column.range(runs[j]), runs[0].length);
  }

  /** The box that a study of a usual budget covers. */
  public static RunRange usual(InputSpace inputs) {
    return of(
        inputs,
        j ->
            new double[] {
              inputs.marginal(j).quantile(USUAL_TAIL), inputs.marginal(j).upperQuantile(USUAL_TAIL)
            },
        256);
  }

  /** The box that {@link #toData} wrote. */
  public static RunRange of(Data data, InputSpace inputs) {
    RunRange range = new RunRange(data.numbers("low"), data.numbers("high"), data.numbers("unit"));
    if (Stream.of(range.low, range.high, range.unit)
        .anyMatch(part -> part.length != inputs.varying().size())) {
      throw new InvalidStudyException("`range` must have a number for each input that varies");
    }
    return range;
  }

  private static RunRange of(InputSpace inputs, IntFunction<double[]> reached, int runs) {
    int dimension = inputs.varying().size();
    RunRange box =
        new RunRange(new double[dimension], new double[dimension], new double[dimension]);
    for (int j = 0; j < dimension; j++) {
      Marginal marginal = inputs.marginal(j);
      double[] ends = reached.apply(j);
      double spread = (marginal.upperQuantile(0.1587) - marginal.quantile(0.1587)) / 2;
      box.unit[j] = spread > 0 ? spread : Math.sqrt(marginal.variance());
      boolean continuous = !marginal.isDiscrete();
      box.low[j] =
          continuous
                  && marginal.cdf(ends[0]) * runs < NEAR_END
                  && ends[0] - marginal.low() < box.unit[j] / 2
              ? marginal.low()
              : ends[0];
      box.high[j] =
          continuous
                  && marginal.survival(ends[1]) * runs < NEAR_END
                  && marginal.high() - ends[1] < box.unit[j] / 2
              ? marginal.high()
              : ends[1];
    }
    return box;
  }

  /** This box of some inputs, for those of them that still vary in a changed study. */
  public RunRange within(InputSpace inputs, InputSpace changed) {
    List<String> names = inputs.varying().stream().map(Input::name).toList();
    int[] kept =
        changed.varying().stream().mapToInt(input -> names.indexOf(input.name())).toArray();
    return new RunRange(
        Vectors.pick(low, kept), Vectors.pick(high, kept), Vectors.pick(unit, kept));
  }

  /** The box as plain data. */
  public Data toData() {
    return Data.EMPTY.with("low", low).with("high", high).with("unit", unit);
  }

  /** How far one value of an input lies outside, in that input's spread. */
  public double distance(int input, double value) {
    return Math.max(0, Math.max(low[input] - value, value - high[input])) / unit[input];
  }

  /** How far each point lies outside. */
  public double[] distances(double[][] points) {
    double[] squares = new double[points[0].length];
    for (int j = 0; j < points.length; j++) {
      for (int i = 0; i < squares.length; i++) {
        double distance = distance(j, points[j][i]);
        squares[i] += distance * distance;
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /** The nearest point inside to each point. */
  public double[][] nearest(double[][] points) {
    double[][] nearest = new double[points.length][];
    Arrays.setAll(nearest, j -> Columns.clamped(points[j], low[j], high[j]));
    return nearest;
  }
}
