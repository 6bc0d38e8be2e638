package org.quadrille.api.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;

/**
 * Numbers with only the digits that their intervals support. A half-width keeps one digit, or two
 * when it starts with 1 or 2, and is rounded up; the value ends at the same place.
 */
public final class Digits {
  private static final String UNDEFINED = "undefined";

  /** More digits than these are round-off. */
  private static final int MOST = 15;

  /** The sides of an interval may differ by this factor and still be told as one half-width. */
  private static final double LOPSIDED = 1.5;

  /** A probability under this is written with a power of ten. */
  private static final double SMALL = 1e-3;

  private Digits() {}

  /** Such as {@code 77.65 ± 0.03}, or {@code 0.03 [0.02, 0.07]} when the sides differ much. */
  public static String of(Estimate estimate) {
    return upTo(estimate, MOST);
  }

  /**
   * An output's mean. Digits under a millionth of the output's spread are of no use to a reader.
   */
  public static String mean(OutputResult output) {
    Estimate mean = output.mean();
    double deviation = Math.sqrt(output.variance().value());
    if (!mean.hasInterval() || !(deviation > 0) || Double.isInfinite(deviation)) {
      return of(mean);
    }
    int finest = exponent(deviation) - 6;
    return reach(mean) < Math.pow(10, finest) && mean.value() != 0
        ? upTo(mean, Math.max(1, Math.min(MOST, exponent(mean.value()) - finest + 1)))
        : of(mean);
  }

  /**
   * A probability with the ends of its interval, such as {@code 2.1e-5 [1.8e-5, 2.5e-5]}, or its
   * only bound.
   */
  public static String probability(Estimate probability) {
    return probability(probability, Double.NaN);
  }

  /** The same with enough digits to show on which side of a requirement each number lies. */
  public static String probability(Estimate probability, double allowed) {
    double value = probability.value();
    if (!probability.isDefined()) {
      return UNDEFINED;
    }
    double plainFrom = value < SMALL ? 10 * SMALL : SMALL / 10;
    if (!probability.hasInterval() || reach(probability) == 0) {
      return written(
          beside(value, 2, RoundingMode.HALF_EVEN, allowed).stripTrailingZeros(), plainFrom);
    } else if (value == 0) {
      return "below "
          + written(
              beside(probability.high(), 2, RoundingMode.CEILING, allowed).stripTrailingZeros(),
              SMALL);
    }
    int digits = Math.max(2, Math.min(6, exponent(value) - place(reach(probability)) + 1));
    String low = written(beside(probability.low(), digits, RoundingMode.FLOOR, allowed), plainFrom);
    return value == 1
        ? "above " + low
        : written(beside(value, digits, RoundingMode.HALF_EVEN, allowed), plainFrom)
            + " ["
            + low
            + ", "
            + written(beside(probability.high(), digits, RoundingMode.CEILING, allowed), plainFrom)
            + "]";
  }

  /** A probability that a user gave, written as {@link #probability} would. */
  public static String statedProbability(double probability) {
    return written(BigDecimal.valueOf(probability).stripTrailingZeros(), SMALL);
  }

  /** A share in whole percent. It is never rounded to all or to nothing. */
  public static String roughPercent(double share) {
    long percent = Math.round(100 * share);
    return share >= 1
        ? "100%"
        : percent >= 100 ? "over 99%" : percent <= 0 ? "under 1%" : percent + "%";
  }

  /** The digits that place a value within a spread, however far from 0 it lies. */
  public static int toResolve(double value, double spread) {
    return 3 + (int) Math.min(10, Math.max(0, Math.log10(Math.abs(value) / spread)));
  }

  /** An estimate with at most four digits, for a wide table. */
  public static String brief(Estimate estimate) {
    return upTo(estimate, 4);
  }

  /** A share of the variance: at most four decimals, unless it is tiny and yet surely not 0. */
  public static String share(Estimate index) {
    if (!index.isDefined()) {
      return UNDEFINED;
    } else if (!isKnown(index)) {
      return "unknown";
    } else if (!index.hasInterval()) {
      return rounded(index.value(), -3, RoundingMode.HALF_EVEN).toPlainString();
    } else if (reach(index) == 0) {
      return number(index.value(), 4);
    }
    int finest =
        index.low() > index.value() / 2 && index.value() > 1e-9
            ? Math.min(-4, exponent(index.value()) - 1)
            : -4;
    return at(index, Math.max(finest, place(reach(index))), finest, 0);
  }

  /** The value alone, with the digits that its interval supports, and no more than these. */
  public static String value(Estimate estimate, int most) {
    if (!estimate.isDefined()
        || !estimate.hasInterval()
        || reach(estimate) == 0
        || estimate.value() == 0) {
      return number(estimate.value(), most);
    }
    return number(
        estimate.value(),
        Math.max(1, Math.min(most, exponent(estimate.value()) - place(reach(estimate)) + 1)));
  }

  /** A number with at most these digits. */
  public static String number(double value, int digits) {
    return Double.isFinite(value)
        ? plain(BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros())
        : UNDEFINED;
  }

  /** A number as a user would have typed it. */
  public static String exact(double value) {
    return number(value, 15);
  }

  /** A probability that a user gave, such as {@code 97.5%}. */
  public static String percent(double probability) {
    return number(100 * probability, 12) + "%";
  }

  private static String upTo(Estimate estimate, int digits) {
    if (!estimate.isDefined()) {
      return UNDEFINED;
    } else if (!estimate.hasInterval() || !Double.isFinite(reach(estimate))) {
      return number(estimate.value(), Math.min(digits, 6)) + " (no interval)";
    } else if (reach(estimate) == 0) {
      return number(estimate.value(), digits);
    }
    int size = exponent(Math.max(Math.abs(estimate.value()), reach(estimate)));
    int place = Math.max(place(reach(estimate)), size - digits + 1);
    return at(
        estimate, place, size - digits + 1 - 3, size < -4 || (size > 6 && place > 0) ? size : 0);
  }

  /**
   * The estimate rounded to a power of ten, and written in units of another. Where one half-width
   * would move an end of the interval by much, or across 0, the ends are given.
   */
  private static String at(Estimate estimate, int place, int finest, int unit) {
    BigDecimal value = rounded(estimate.value(), place, RoundingMode.HALF_EVEN);
    double below = beyondRoundOff(estimate.value() - estimate.low(), estimate);
    double above = beyondRoundOff(estimate.high() - estimate.value(), estimate);
    BigDecimal wider =
        side(Math.max(below, above), place).max(BigDecimal.ONE.scaleByPowerOfTen(place));
    String power = unit == 0 ? "" : "e" + unit;
    boolean lopsided =
        Math.max(below, above) > Math.max(LOPSIDED * Math.min(below, above), Math.pow(10, place));
    boolean losesSign =
        (estimate.low() > 0 || estimate.high() < 0)
            && value.abs().compareTo(wider) <= 0
            && place > finest;
    if (lopsided || losesSign) {
      int fine =
          Math.min(place, Math.min(below, above) > 0 ? place(Math.min(below, above)) : place);
      return end(estimate.value(), fine, finest, RoundingMode.HALF_EVEN, unit)
          + power
          + " ["
          + end(estimate.low(), fine, finest, RoundingMode.FLOOR, unit)
          + power
          + ", "
          + end(
              estimate.high(),
              Math.max(fine, Math.min(place, exponent(above) - 1)),
              finest,
              RoundingMode.CEILING,
              unit)
          + power
          + "]";
    }
    BigDecimal half = wider.scaleByPowerOfTen(-unit);
    String both =
        scaled(value, unit)
            + " ± "
            + (unit == 0 && place < -7 ? plain(half) : half.toPlainString());
    return unit == 0 ? both : "(" + both + ")" + power;
  }

  private static double beyondRoundOff(double side, Estimate estimate) {
    return side < 1e-9 * reach(estimate) ? 0 : side;
  }

  /** One of an estimate's three numbers, with at least two digits of its own. */
  private static String end(double number, int place, int finest, RoundingMode mode, int unit) {
    return number == 0
        ? "0"
        : scaled(
            rounded(
                number,
                Math.max(finest, Math.max(place - 3, Math.min(place, exponent(number) - 1))),
                mode),
            unit);
  }

  /**
   * A probability with at least these digits, and so many more that it reaches neither a
   * requirement nor 1.
   */
  private static BigDecimal beside(
      double probability, int digits, RoundingMode mode, double allowed) {
    if (probability <= 0 || probability >= 1) {
      return probability <= 0 ? BigDecimal.ZERO : BigDecimal.ONE;
    }
    BigDecimal rounded = rounded(probability, exponent(probability) - digits + 1, mode);
    double shown = rounded.doubleValue();
    boolean moved =
        (shown == 1 && mode != RoundingMode.CEILING)
            || (!Double.isNaN(allowed)
                && Math.signum(shown - allowed) != Math.signum(probability - allowed));
    return moved && digits < MOST + 2
        ? beside(probability, digits + 1, mode, allowed)
        : rounded.round(new MathContext(digits));
  }

  private static String written(BigDecimal probability, double plainFrom) {
    int exponent = probability.precision() - probability.scale() - 1;
    return probability.signum() == 0 || probability.doubleValue() >= plainFrom
        ? probability.toPlainString()
        : scaled(probability, exponent) + "e" + exponent;
  }

  private static String scaled(BigDecimal number, int unit) {
    return number.scaleByPowerOfTen(-unit).toPlainString();
  }

  private static BigDecimal side(double length, int place) {
    // The subtraction's round-off must not make 0.03 into 0.04.
    return BigDecimal.valueOf(length)
        .round(new MathContext(3))
        .setScale(-place, RoundingMode.CEILING);
  }

  private static BigDecimal rounded(double value, int place, RoundingMode mode) {
    return BigDecimal.valueOf(value).setScale(-place, mode);
  }

  private static double reach(Estimate estimate) {
    return Math.max(
        Math.abs(estimate.value() - estimate.low()), Math.abs(estimate.high() - estimate.value()));
  }

  /** The power of ten of a half-width's last digit. */
  private static int place(double halfWidth) {
    BigDecimal half = BigDecimal.valueOf(halfWidth).round(new MathContext(3));
    int exponent = half.precision() - half.scale() - 1;
    return half.scaleByPowerOfTen(-exponent).doubleValue() < 3 ? exponent - 1 : exponent;
  }

  private static int exponent(double value) {
    BigDecimal number = BigDecimal.valueOf(value);
    return number.precision() - number.scale() - 1;
  }

  private static String plain(BigDecimal number) {
    int exponent = number.precision() - number.scale() - 1;
    boolean huge = exponent > 6 && number.scale() < -2;
    return number.signum() != 0 && (exponent < -4 || huge)
        ? scaled(number, exponent) + "e" + exponent
        : number.toPlainString();
  }

  /** Whether the runs tell anything of a share. An interval from 0 to 1 says that they do not. */
  public static boolean isKnown(Estimate share) {
    return share.isDefined() && !(share.low() == 0 && share.high() == 1);
  }
}
