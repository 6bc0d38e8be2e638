package org.quadrille.api.result;

/** A number with its interval, at the study's confidence. What is undefined is NaN. */
public record Estimate(double value, double low, double high) {
  /** No value and no interval. */
  public static final Estimate UNDEFINED = withoutInterval(Double.NaN);

  /** The estimate of a table with a {@code value}, a {@code low} and a {@code high}. */
  public static Estimate of(Data table) {
    return new Estimate(table.number("value"), table.number("low"), table.number("high"));
  }

  /** A value that is known exactly. */
  public static Estimate exact(double value) {
    return new Estimate(value, value, value);
  }

  /** A value at the middle of its interval. A half-width of NaN gives no interval. */
  public static Estimate around(double value, double halfWidth) {
    return new Estimate(value, value - halfWidth, value + halfWidth);
  }

  /** A value whose error is not known. */
  public static Estimate withoutInterval(double value) {
    return around(value, Double.NaN);
  }

  /** Whether there is a value. */
  public boolean isDefined() {
    return Double.isFinite(value);
  }

  /** Whether there is an interval. */
  public boolean hasInterval() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** Half the interval's width, or NaN. */
  public double halfWidth() {
    return (high - low) / 2;
  }

  /** Whether the interval holds a number. */
  public boolean covers(double truth) {
    return low <= truth && truth <= high;
  }
}
