package org.quadrille.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.reliability.active.FittedLimits;

/**
 * A formula with a kink or a jump, such as a loss, of which a moment is asked. No process can
 * follow that, so its outputs are fitted, and the formula is applied to them.
 *
 * @param column where the runs hold its own values
 * @param function of a column for each input that varies, and one for each of its outputs
 */
record KinkedFormula(int column, BiFunction<double[][], double[][], double[]> function) {
  /** A kink that lies within so many standard errors of an output counts in its error. */
  private static final double REACH = 2.5;

  /** Outputs may lie this many times further from their mean than at any of the points. */
  private static final double FURTHER = 1.5;

  /** That of a grid, in standard deviations of an output. */
  private static final double STEP = 0.25;

  /** The formula at some points of the standard normal space. */
  At at(FittedLimits limits, double[][] points) {
    double[][] inputs = limits.inputs(points);
    List<double[][]> outputs = limits.outputs(points);
    return new At(
        own -> defined(function.apply(inputs, own)),
        outputs.stream().map(own -> own[0]).toArray(double[][]::new),
        outputs.stream().map(own -> own[1]).toArray(double[][]::new));
  }

  /**
   * The values and their errors under any processes. They are interpolated on a grid that suits the
   * outputs at these points, so that their mean has a slope at a jump too.
   */
  BiFunction<FittedLimits, double[][], double[][]> interpolated(
      FittedLimits limits, double[][] points) {
    double[] steps = at(limits, points).steps();
    return (moved, some) -> {
      At formula = at(moved, some);
      // Only the outputs' errors change smoothly with the design. Each counts over its scatter.
      double[] errors = new double[some[0].length];
      for (int k = 0; k < steps.length; k++) {
        Vectors.addScaled(errors, STEP / steps[k], formula.doubts[k]);
      }
      return new double[][] {formula.interpolated(steps), errors};
    };
  }

  /** A fit may leave the formula's domain, as that of a root, where the model does not. */
  private static double[] defined(double[] values) {
    double usual = Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    return Arrays.stream(values).map(value -> Double.isFinite(value) ? value : usual).toArray();
  }

  /** The formula beside each output's expected values, and their standard errors. */
  record At(Function<double[][], double[]> formula, double[][] outputs, double[][] doubts) {
    double[] values() {
      return formula.apply(outputs);
    }

    /** For each output, the standard error that it gives the values. */
    double[][] errors() {
      double[] values = values();
      double[][] errors = new double[outputs.length][values.length];
      for (int k = 0; k < outputs.length; k++) {
        double[] up = Vectors.minus(shifted(outputs, k, Vectors.times(REACH, doubts[k])), values);
        double[] down =
            Vectors.minus(shifted(outputs, k, Vectors.times(-REACH, doubts[k])), values);
        Arrays.setAll(errors[k], i -> Math.max(Math.abs(up[i]), Math.abs(down[i])) / REACH);
      }
      return errors;
    }

    /** How much further than all its values the formula may reach in a tail that no point met. */
    double beyond() {
      double[][] wider = new double[outputs.length][];
      for (int k = 0; k < wider.length; k++) {
        wider[k] =
            Vectors.plus(
                outputs[k], FURTHER - 1, Vectors.minus(outputs[k], Vectors.mean(outputs[k])));
      }
      double[] values = values();
      double mean = Vectors.mean(values);
      return Math.max(
          0,
          Vectors.largest(Vectors.minus(formula.apply(wider), mean))
              - Vectors.largest(Vectors.minus(values, mean)));
    }

    private double[] interpolated(double[] steps) {
      double[][] corners = new double[outputs.length][];
      for (int k = 0; k < corners.length; k++) {
        double step = steps[k];
        corners[k] = Arrays.stream(outputs[k]).map(y -> step * Math.floor(y / step)).toArray();
      }
      double[] atCorners = formula.apply(corners);
      double[] values = atCorners.clone();
      for (int k = 0; k < corners.length; k++) {
        double[] rise =
            Vectors.minus(shifted(corners, k, Vectors.filled(values.length, steps[k])), atCorners);
        Vectors.addScaled(
            values, 1 / steps[k], Vectors.product(rise, Vectors.minus(outputs[k], corners[k])));
      }
      return values;
    }

    private double[] steps() {
      return IntStream.range(0, outputs.length)
          .mapToDouble(
              k -> STEP * Moments.deviation(outputs[k]) + 1e-9 * Vectors.largest(outputs[k]))
          .map(step -> step > 0 ? step : 1)
          .toArray();
    }

    private double[] shifted(double[][] from, int output, double[] shifts) {
      double[][] moved = from.clone();
      moved[output] = Vectors.plus(from[output], 1, shifts);
      return formula.apply(moved);
    }
  }
}
