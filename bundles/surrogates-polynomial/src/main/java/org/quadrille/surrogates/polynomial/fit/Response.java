package org.quadrille.surrogates.polynomial.fit;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;

/**
 * An output at the runs, as centre + scale·value. Fits see the values alone, so an offset of 1e9 or
 * a unit of 1e-150 is nothing to them.
 *
 * @param values with mean 0 and variance 1 over all the runs
 * @param roundOff how far a value may be off, since the output was rounded to a double
 */
public record Response(double[] values, double centre, double scale, double roundOff) {
  /** The error, in standard deviations, that a fit's own arithmetic may leave. */
  public static final double ARITHMETIC = 1e-11;

  public static Response of(double[] output) {
    double low = Arrays.stream(output).min().orElseThrow();
    double high = Arrays.stream(output).max().orElseThrow();
    double middle = low / 2 + high / 2;
    double reach = high > low ? Math.max(high - middle, middle - low) : 1;
    double[] values = new double[output.length];
    Arrays.setAll(values, i -> (output[i] - middle) / reach);
    double mean = Vectors.sum(values) / values.length;
    Arrays.setAll(values, i -> values[i] - mean);
    double deviation = high > low ? Vectors.norm(values) / Math.sqrt(values.length) : 1;
    Vectors.scale(values, 1 / deviation);
    double scale = reach * deviation;
    return new Response(
        values, middle + reach * mean, scale, Math.ulp(Math.max(-low, high)) / scale);
  }

  public Response subset(int[] rows) {
    return new Response(Vectors.pick(values, rows), centre, scale, roundOff);
  }

  /** The standard error of the values' own variance, were the runs independent. */
  public double varianceError() {
    return Vectors.norm(Arrays.stream(values).map(value -> value * value - 1).toArray())
        / values.length;
  }

  /** The mean squared error under which nothing is left to fit. */
  public double exactness() {
    return (ARITHMETIC + 2 * roundOff) * (ARITHMETIC + 2 * roundOff);
  }

  public boolean isMatchedBy(Fit fit) {
    return fit.meanSquaredError() <= exactness();
  }
}
