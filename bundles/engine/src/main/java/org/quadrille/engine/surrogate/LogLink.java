package org.quadrille.engine.surrogate;

import java.util.stream.DoubleStream;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.result.Data;
import org.quadrille.formats.runs.Column;
import org.quadrille.numerics.linear.Vectors;

/**
 * The expected value as the exponential of a fit. Waits, losses and counts span orders of magnitude
 * with noise in proportion, and are simple on that scale. Unlike a fit of their logarithm, this one
 * is not biased low (McCullagh and Nelder, "Generalized Linear Models").
 *
 * @param origin the bound that the output stays on one side of
 * @param side 1 if it lies above, and -1 if below
 * @param ceiling the furthest from the bound that an expected value is taken to lie
 */
public record LogLink(double origin, double side, double ceiling) {
  /**
   * The exponential of a polynomial explodes beyond the runs, so it ends at so many times the
   * largest.
   */
  private static final double REACH = 2;

  /** A bound other than 0 lies this share of the median's distance beyond the last run. */
  private static final double MARGIN = 0.25;

  /** The link for an output whose short tail ends at a bound. */
  public static LogLink of(double[] values) {
    double[] sorted = Column.sorted(values);
    double mean = Vectors.sum(values) / values.length;
    double side = mean >= sorted[sorted.length / 2] ? 1 : -1;
    double last = sorted[side > 0 ? 0 : sorted.length - 1];
    boolean nearZero = side * last >= 0 && side * last < side * mean / 2;
    double origin = nearZero ? 0 : last - MARGIN * (mean - last);
    return new LogLink(
        origin, side, REACH * side * (sorted[side > 0 ? sorted.length - 1 : 0] - origin));
  }

  /** The link that {@link #toData} gave. */
  public static LogLink of(Data data) {
    return new LogLink(data.number("origin"), data.number("side"), data.number("ceiling"));
  }

  /** The link as plain data. */
  public Data toData() {
    return Data.EMPTY.with("origin", origin).with("side", side).with("ceiling", ceiling);
  }

  /** How far some values lie from the bound. */
  public double[] distances(double[] values) {
    return DoubleStream.of(values).map(y -> side * (y - origin)).toArray();
  }

  /** The expected values at which a fit has these values. */
  public double[] expected(double[] fitted) {
    return DoubleStream.of(fitted)
        .map(eta -> origin + side * Math.min(ceiling, Math.exp(eta)))
        .toArray();
  }

  /** A fit on the scale of the link, as a predictor of the expected value. It saves that fit. */
  public record Linked(LogLink link, Predictor inner) implements Predictor {
    @Override
    public double[] predict(double[][] points) {
      return link.expected(inner.predict(points));
    }

    @Override
    public Data save() {
      return inner.save();
    }
  }
}
