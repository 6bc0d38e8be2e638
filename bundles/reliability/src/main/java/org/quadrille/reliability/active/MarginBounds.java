package org.quadrille.reliability.active;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.reliability.LimitState;

/**
 * What the runs tell of one margin. An output that is rounded, or clamped at either end, only
 * bounds it: such runs are censored data.
 *
 * @param limit where the unrounded output passes from safe to failing
 * @param low the least that each run's margin can be; the margin itself if it was measured
 * @param step between the values that the output can take at the limit; 0 if it is not rounded
 */
record MarginBounds(
    LimitState.Limit limit,
    double[] margins,
    double[] low,
    double[] high,
    double step,
    boolean isFlag,
    boolean isNoisy) {
  /** Rounding that is finer than this share of the outputs' spread changes no probability. */
  private static final double FINEST = 1e-4;

  /** So many values near the limit must lie on a grid, since others may have fewer decimals. */
  private static final int ON_GRID = 12;

  private static final MathContext WITHOUT_ROUND_OFF = new MathContext(12);

  /**
   * Of the runs that gave a number.
   *
   * @param exact whether values repeat only because discrete inputs do
   */
  static MarginBounds of(LimitState.Limit given, double[] margins, boolean exact) {
    double[] outputs = Arrays.stream(margins).map(m -> given.value() - given.side() * m).toArray();
    DoubleUnaryOperator steps = steps(outputs, given.value(), FINEST * LimitState.spread(margins));
    double step =
        steps.applyAsDouble(given.value() + given.side() * 1e-9 * Math.abs(given.value()));
    // The output passes the limit half a step after its last safe value.
    double anchor =
        Arrays.stream(margins)
            .filter(margin -> margin <= 0)
            .max()
            .orElse(Arrays.stream(margins).min().orElseThrow());
    double shift = step > 0 ? step / 2 - (anchor - step * Math.floor(anchor / step + 1e-6)) : 0;
    double[] shifted =
        Arrays.stream(margins).map(m -> (m > 0) == (m + shift > 0) ? m + shift : m).toArray();
    double[] low = shifted.clone();
    double[] high = shifted.clone();
    double least = repeated(margins, Arrays.stream(margins).min().orElseThrow());
    double most = repeated(margins, Arrays.stream(margins).max().orElseThrow());
    for (int i = 0; !exact && i < margins.length; i++) {
      double nudge = given.side() * 1e-9 * Math.abs(outputs[i]);
      low[i] -= steps.applyAsDouble(outputs[i] + nudge) / 2;
      high[i] += steps.applyAsDouble(outputs[i] - nudge) / 2;
      if (margins[i] == least) {
        low[i] = Double.NEGATIVE_INFINITY;
      } else if (margins[i] == most || (step == 0 && margins[i] == Double.MIN_VALUE)) {
        high[i] = Double.POSITIVE_INFINITY;
      }
    }
    return new MarginBounds(moved(given, shift), shifted, low, high, step, false, false);
  }

  /**
   * Of an output with one safe and one failing value, which tells only a margin's sign.
   *
   * @param central the run that sets the margin's scale, which signs leave open
   */
  static MarginBounds ofFlag(LimitState.Limit given, double[] margins, int central) {
    double safe = Arrays.stream(margins).max().orElseThrow();
    double middle = (safe + Arrays.stream(margins).min().orElseThrow()) / 2;
    double[] shifted = Arrays.stream(margins).map(margin -> margin - middle).toArray();
    double[] low = Arrays.stream(shifted).map(m -> m > 0 ? 0 : Double.NEGATIVE_INFINITY).toArray();
    double[] high = Arrays.stream(shifted).map(m -> m > 0 ? Double.POSITIVE_INFINITY : 0).toArray();
    low[central] = shifted[central];
    high[central] = shifted[central];
    return new MarginBounds(moved(given, -middle), shifted, low, high, 0, true, false);
  }

  static boolean hasTwoSides(double[] margins) {
    double[] values = Arrays.stream(margins).distinct().limit(3).toArray();
    return values.length == 2 && (values[0] > 0) != (values[1] > 0);
  }

  private static LimitState.Limit moved(LimitState.Limit limit, double shift) {
    return new LimitState.Limit(
        limit.output(), limit.column(), limit.value() + limit.side() * shift, limit.side());
  }

  private static double repeated(double[] margins, double margin) {
    return Arrays.stream(margins).filter(own -> own == margin).count() > 1 ? margin : Double.NaN;
  }

  /** The step of rounding at each value: that of a grid, or of so many significant digits. */
  private static DoubleUnaryOperator steps(double[] outputs, double limit, double finest) {
    double[] near =
        Arrays.stream(outputs)
            .boxed()
            .distinct()
            .sorted(Comparator.comparingDouble(y -> Math.abs(y - limit)))
            .limit(ON_GRID)
            .mapToDouble(y -> y)
            .sorted()
            .toArray();
    double gap =
        IntStream.range(1, near.length).mapToDouble(i -> near[i] - near[i - 1]).min().orElse(0);
    boolean onGrid =
        gap > finest
            && Arrays.stream(near)
                .allMatch(y -> Math.abs(Math.IEEEremainder(y - near[0], gap)) < 1e-5 * gap);
    int digits =
        Arrays.stream(outputs)
            .mapToInt(y -> new BigDecimal(y, WITHOUT_ROUND_OFF).stripTrailingZeros().precision())
            .max()
            .orElseThrow();
    return y -> {
      double printed = Math.pow(10, Math.floor(Math.log10(Math.abs(y))) + 1 - digits);
      double step = Math.max(onGrid ? gap : 0, printed);
      // Any two values lie on a grid.
      return step > finest && near.length > 2 ? step : 0;
    };
  }

  /** The same runs, of a margin that differs between runs at one point. */
  MarginBounds noisy() {
    return new MarginBounds(limit, margins, low, high, step, isFlag, true);
  }

  /** What a prior expects of its process, and where a search starts. */
  Covariance usual(int coordinates) {
    Covariance usual = isFlag ? Covariance.ofFlag(coordinates) : Covariance.usual(coordinates);
    return isNoisy ? usual.withNoise(Math.exp(isFlag ? -4.5 : -2)) : usual;
  }

  boolean isMeasured(int run) {
    return low[run] == high[run];
  }

  /** Whether the limit and all runs lie on one side of a value of the output. */
  boolean hasLogarithm(double origin) {
    return !isFlag
        && limit.value() != origin
        && Arrays.stream(margins)
            .allMatch(margin -> 1 - limit.side() * margin / (limit.value() - origin) > 0);
  }

  /**
   * The same on the scale of the logarithm of the output's distance from an origin, if it has one.
   */
  MarginBounds from(OptionalDouble origin) {
    if (origin.isEmpty()) {
      return this;
    }
    double distance = limit.value() - origin.getAsDouble();
    return new MarginBounds(
        limit,
        logarithms(margins, distance),
        logarithms(low, distance),
        logarithms(high, distance),
        logarithms(new double[] {step / 2}, distance)[0] * 2,
        isFlag,
        isNoisy);
  }

  /**
   * The logarithm of the slope of the output by its margin on that scale, summed over the measured
   * runs.
   */
  double logJacobian(OptionalDouble origin, double unit) {
    return IntStream.range(0, margins.length)
        .filter(this::isMeasured)
        .mapToDouble(run -> limit.value() - limit.side() * margins[run])
        .map(
            y ->
                Math.log(unit)
                    + (origin.isPresent() ? Math.log(Math.abs(y - origin.getAsDouble())) : 0))
        .sum();
  }

  private double[] logarithms(double[] own, double distance) {
    return Arrays.stream(own)
        .map(
            margin ->
                -limit.side()
                    * Math.signum(distance)
                    * Math.log1p(Math.max(-1, -limit.side() * margin / distance)))
        .toArray();
  }
}
