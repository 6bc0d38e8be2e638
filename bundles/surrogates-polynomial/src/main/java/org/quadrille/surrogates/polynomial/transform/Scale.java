package org.quadrille.surrogates.polynomial.transform;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.quadrille.surrogates.polynomial.expansion.Warp;

/** The scale on which an output is fitted: a warp of the range that its runs span. */
public record Scale(double low, double high, Warp warp) {
  /** The range of some values, not warped. */
  public static Scale of(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double width = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
    return new Scale(range.getMin(), range.getMin() + width, new Warp(0));
  }

  public Scale warpedBy(Warp other) {
    return new Scale(low, high, other);
  }

  public boolean isLinear() {
    return warp.strength() == 0;
  }

  /** Some values on this scale, where the range is the unit interval. */
  public double[] apply(double[] values) {
    return warp.apply(Arrays.stream(values).map(value -> (value - low) / (high - low)).toArray());
  }

  public double[] invert(double[] images) {
    return Arrays.stream(images).map(image -> low + (high - low) * warp.invert(image)).toArray();
  }

  /** How fast the image grows with the value that has it. */
  double slopeAt(double image) {
    return warp.slopeAt(image) / (high - low);
  }
}
