package org.quadrille.surrogates.polynomial.fit;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.ModelSelection;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;

/**
 * An output at the runs, standardised. Fits see the values alone, so an offset of 1e9 or a unit of
 * 1e-150 is nothing to them.
 *
 * @param values with mean 0 and variance 1 over all the runs
 * @param roundOff how far a value may be off, since the output was rounded to a double
 * @param units as in {@link OutOfSample}, and so are the weights
 */
public record Response(
    double[] values, OutputScale scale, double roundOff, int[] units, double[] weights) {
  /** The error, in standard deviations, that a fit's own arithmetic may leave. */
  public static final double ARITHMETIC = 1e-11;

  public static Response of(double[] output, int[] units, double[] weights) {
    OutputScale scale = OutputScale.of(output);
    double largest = Arrays.stream(output).map(Math::abs).max().orElseThrow();
    return new Response(
        scale.standardise(output), scale, Math.ulp(largest) / scale.unit(), units, weights);
  }

  public Response subset(int[] rows) {
    return new Response(
        Vectors.pick(values, rows),
        scale,
        roundOff,
        Arrays.stream(rows).map(row -> units[row]).toArray(),
        Vectors.pick(weights, rows));
  }

  /** The runs beside a fit that has these residuals. */
  public OutOfSample missedBy(double[] residuals) {
    return OutOfSample.of(values, Vectors.minus(values, residuals), units).weighted(weights);
  }

  /** Whether a candidate predicts these runs clearly better than the fit in use. */
  public boolean prefers(double[] candidateResiduals, double[] currentResiduals) {
    return ModelSelection.prefers(missedBy(candidateResiduals), missedBy(currentResiduals));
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

  /**
   * Whether nothing is left to fit. With a term for each unit that shows nothing: a run of an odd
   * or even model is predicted exactly from its mirror image.
   */
  public boolean isMatchedBy(Fit fit) {
    return fit.meanSquaredError() <= exactness()
        && fit.expansion().terms().size() + 1 < Arrays.stream(units).distinct().count();
  }
}
