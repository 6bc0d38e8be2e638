package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import org.quadrille.api.result.Estimate;

/** An output's offset and unit. Fits work on the output less the offset, in that unit. */
public record OutputScale(double offset, double unit) {
  /** The mean and the standard deviation, without squaring a huge or a tiny number. */
  public static OutputScale of(double[] values) {
    double origin = values[0];
    double offset = origin + Arrays.stream(values).map(y -> (y - origin) / values.length).sum();
    double largest = Arrays.stream(values).map(y -> Math.abs(y - offset)).max().orElseThrow();
    if (largest == 0) {
      return new OutputScale(offset, 1);
    }
    double[] rough = new OutputScale(offset, largest).standardise(values);
    return new OutputScale(offset, largest * Math.sqrt(Sample.meanSquare(rough)));
  }

  public double[] standardise(double[] values) {
    return Arrays.stream(values).map(y -> (y - offset) / unit).toArray();
  }

  public double restore(double standard) {
    return offset + unit * standard;
  }

  public double[] restore(double[] standard) {
    return Arrays.stream(standard).map(this::restore).toArray();
  }

  /** The interval is never narrower than the spacing of doubles at the value. */
  public Estimate restore(Estimate standard) {
    double value = restore(standard.value());
    return Estimate.around(value, unit * standard.halfWidth() + 2 * Math.ulp(value));
  }
}
