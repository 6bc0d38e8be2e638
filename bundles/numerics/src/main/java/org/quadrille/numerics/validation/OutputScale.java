package org.quadrille.numerics.validation;

import java.util.Arrays;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;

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
    return new OutputScale(offset, largest * Math.sqrt(Vectors.dot(rough, rough) / rough.length));
  }

  public double[] standardise(double[] values) {
    double[] standard = new double[values.length];
    for (int i = 0; i < standard.length; i++) {
      standard[i] = (values[i] - offset) / unit;
    }
    return standard;
  }

  public double restore(double standard) {
    return offset + unit * standard;
  }

  public double[] restore(double[] standard) {
    double[] values = new double[standard.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = restore(standard[i]);
    }
    return values;
  }

  /** The interval is never narrower than the spacing of doubles at the value. */
  public Estimate restore(Estimate standard) {
    double value = restore(standard.value());
    return Estimate.around(value, unit * standard.halfWidth() + 2 * Math.ulp(value));
  }
}
