package org.quadrille.optimize;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * An input whose mean is to be chosen.
 *
 * @param today its distribution in today's design; a constant if it has no scatter
 * @param current that distribution's mean
 * @param values the only ones that it may take, in rising order; none if it is continuous
 * @param names what those values are the positions of, if it is a named choice
 * @param scales whether its distribution is scaled to a mean, and not shifted
 */
record Variable(
    String name,
    Distribution today,
    double current,
    double low,
    double high,
    List<Double> values,
    List<String> names,
    boolean scales) {
  /** Runs count for a design if they lie within this share of each range from it. */
  private static final double NEAR = 0.1;

  /** Or within the scatter that has this normal score. */
  private static final double FAR_TAIL = 8;

  /** A variable that is positive up to this score is seen by its logarithm. */
  private static final double POSITIVE = 6;

  boolean isExact() {
    return today instanceof Distribution.Constant;
  }

  boolean isNamed() {
    return !names.isEmpty();
  }

  /** Its place in the range, from 0 to 1; by its logarithm if it is positive. */
  double share(double value) {
    return low > 0 ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }

  /** The inverse of that; the allowed values have even parts of the range. */
  double at(double share) {
    if (!values.isEmpty()) {
      return values.get(Math.min(values.size() - 1, (int) (share * values.size())));
    } else if (share <= 1e-9 || share >= 1 - 1e-9) {
      return share < 0.5 ? low : high;
    }
    return low > 0 ? low * StrictMath.pow(high / low, share) : low + share * (high - low);
  }

  /** The allowed value that is nearest to another. */
  double nearest(double value) {
    return values.stream()
        .min(Comparator.comparingDouble(own -> Math.abs(own - value)))
        .orElse(Math.max(low, Math.min(high, value)));
  }

  /** The allowed values that are one step from one of them. */
  List<Double> neighbours(double value) {
    int place = values.indexOf(value);
    return IntStream.range(0, values.size())
        .filter(k -> k != place && (isNamed() || Math.abs(k - place) == 1))
        .mapToObj(values::get)
        .toList();
  }

  /** What a value of today's distribution becomes under another mean. */
  double placed(double value, double mean) {
    return isExact() ? mean : scales ? value * (mean / current) : value + (mean - current);
  }

  /** The inverse of that. */
  double unplaced(double value, double mean) {
    return isExact() ? current : scales ? value * (current / mean) : value - (mean - current);
  }

  /** Whether a run with this value tells of a design with this mean. */
  boolean isNear(double value, double mean, double reach) {
    if (isNamed()) {
      return value == mean;
    }
    Marginal scatter = Marginal.of(today);
    double own = unplaced(value, mean);
    return Math.abs(share(value) - share(mean)) <= reach * NEAR
        || (!isExact()
            && own >= scatter.atScore(-reach * FAR_TAIL)
            && own <= scatter.atScore(reach * FAR_TAIL));
  }

  /** A mean within the bounds that lies half a standard deviation and a little more to one side. */
  double further(double mean, double side) {
    double slope = low > 0 ? mean * Math.log(high / low) : high - low;
    return Math.max(
        low, Math.min(high, mean + (isExact() ? 0 : side * (sd(mean) / 2 + NEAR / 10 * slope))));
  }

  /** The length that a mean is told against: its range, or less if its scatter is very narrow. */
  double spread(double mean) {
    return isExact() ? high - low : Math.min(high - low, 100 * sd(mean));
  }

  private double sd(double mean) {
    return Math.abs(placed(Math.sqrt(Marginal.of(today).variance()), mean) - placed(0, mean));
  }

  Distribution distribution(double mean) {
    if (isExact()) {
      return new Distribution.Constant(mean);
    } else if (mean == current) {
      return today;
    }
    return scales ? Scaled.of(today, mean / current) : today.shift(mean - current);
  }

  /** The scale on which a process sees it: two standard deviations reach each bound. */
  Distribution frame() {
    if (isNamed()) {
      return Distribution.categories(names, Collections.nCopies(names.size(), 1.0));
    }
    Marginal scatter = Marginal.of(today);
    double from = placed(scatter.atScore(-1), low);
    double to = placed(scatter.atScore(1), high);
    return placed(scatter.atScore(-POSITIVE), low) > 0
        ? new Distribution.LogNormal(StrictMath.log(from * to) / 2, StrictMath.log(to / from) / 4)
        : new Distribution.Normal((from + to) / 2, (to - from) / 4);
  }

  /** A value as the result holds it. */
  Object shown(double value) {
    return isNamed() ? names.get((int) value) : value;
  }
}
