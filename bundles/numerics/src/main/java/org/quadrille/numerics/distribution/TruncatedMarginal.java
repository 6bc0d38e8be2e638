package org.quadrille.numerics.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.quadrille.api.InvalidStudyException;

/**
 * A continuous distribution on an interval. Each probability is counted from the nearer tail of the
 * whole distribution, so an interval far out in a tail keeps its digits.
 *
 * @param below the whole distribution's probability under the interval
 * @param above its probability over the interval
 */
record TruncatedMarginal(
    Marginal whole, double low, double high, double below, double above, double mass)
    implements Marginal {
  /** Any less, and a share of it would underflow. */
  static final double LEAST_MASS = 1e-280;

  /** An interval that holds this little of its tail is flat to as many digits as it resolves. */
  private static final double SLIVER = 1e-8;

  /** From this many standard deviations on, {@link FarNormalTail} is right to twelve digits. */
  private static final double FAR = 30;

  static Marginal of(Marginal whole, double from, double to) {
    double low = Math.max(from, whole.low());
    double high = Math.min(to, whole.high());
    if (low == whole.low() && high == whole.high()) {
      return whole;
    }
    if (low < high) {
      double below = whole.cdf(low);
      double above = whole.survival(high);
      double mass = whole.between(low, high);
      if (mass < LEAST_MASS
          && whole instanceof NormalMarginal normal
          && Math.abs(normal.score(low < normal.mean() ? high : low)) > FAR) {
        return FarNormalTail.of(normal, low, high);
      } else if (whole instanceof UniformMarginal || mass < SLIVER * Math.min(below, above)) {
        return new UniformMarginal(low, high);
      } else if (mass >= LEAST_MASS) {
        return new TruncatedMarginal(whole, low, high, below, above, mass);
      }
    }
    throw new InvalidStudyException(
        List.of("truncate"),
        String.format(
            Locale.ROOT,
            "`truncate` = [%s, %s] leaves no probability; most of this distribution lies between"
                + " %.4g and %.4g",
            from,
            to,
            whole.quantile(0.001),
            whole.quantile(0.999)));
  }

  @Override
  public double quantile(double u) {
    return at(u, 1 - u);
  }

  @Override
  public double upperQuantile(double q) {
    return at(1 - q, q);
  }

  private double at(double u, double q) {
    if (u <= 0 || q <= 0) {
      return u <= 0 ? low : high;
    }
    double lower = below + u * mass;
    double x = lower < 0.5 ? whole.quantile(lower) : whole.upperQuantile(above + q * mass);
    return Marginals.clamp(x, low, high);
  }

  @Override
  public double cdf(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 0 : 1;
    }
    return Marginals.clamp(whole.between(low, x) / mass, 0, 1);
  }

  @Override
  public double survival(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 1 : 0;
    }
    return Marginals.clamp(whole.between(x, high) / mass, 0, 1);
  }

  @Override
  public double density(double x) {
    return x < low || x > high ? 0 : whole.density(x) / mass;
  }

  @Override
  public double[] kinks() {
    return Arrays.stream(whole.kinks()).filter(x -> x > low && x < high).toArray();
  }
}
