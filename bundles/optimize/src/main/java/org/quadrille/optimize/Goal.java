package org.quadrille.optimize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The objective, or a constraint.
 *
 * @param sides its left and its right side, from a column for each variable and for each statistic.
 *     An objective's right side is 0
 * @param sign 1 if the left side is to be small, and -1 if large
 * @param allowed the bound, if the goal is just one probability that must stay under a number
 * @param strict whether equal sides break it
 */
record Goal(
    String text,
    List<Statistic> statistics,
    BinaryOperator<double[][]> sides,
    double sign,
    double allowed,
    boolean strict) {
  /** Sides that differ by less than this share of themselves are equal. */
  private static final double ROUND_OFF = 1e-9;

  /** A bound on one probability. */
  static Goal bounding(String text, Statistic probability, double allowed) {
    BinaryOperator<double[][]> sides =
        (designs, values) ->
            new double[][] {
              values[0],
              Vectors.filled(values[0].length, probability.complement() ? 1 - allowed : allowed)
            };
    return new Goal(
        text, List.of(probability), sides, probability.complement() ? -1 : 1, allowed, false);
  }

  boolean isBound() {
    return !Double.isNaN(allowed);
  }

  /** Whether its left side is one probability and nothing else. */
  boolean isProbability() {
    return isBound() || FormulaText.whole(text, List.of("probability")).isPresent();
  }

  boolean hasProbability() {
    return statistics.stream().anyMatch(Statistic::isProbability);
  }

  /**
   * By how much the left side is too large or too small, at some designs.
   *
   * @param designs as columns
   * @param values a column for each statistic; of a probability, its logarithm
   * @param byRatio whether it is the logarithm of what the failures take over the room for them
   */
  double[] excess(double[][] designs, double[][] values, boolean byRatio) {
    if (isBound() && byRatio) {
      return Vectors.minus(values[0], Math.log(allowed));
    }
    double[][] both = sidesAt(designs, values);
    double[][] safe = byRatio ? sidesAt(designs, withoutFailures(values)) : both;
    double[] excess = new double[both[0].length];
    for (int i = 0; i < excess.length; i++) {
      double left = both[0][i];
      double right = both[1][i];
      double taken = sign * ((left - safe[0][i]) - (right - safe[1][i]));
      double room = sign * (safe[1][i] - safe[0][i]);
      if (byRatio && taken >= 0 && room > 0 && Double.isFinite(room)) {
        excess[i] = Math.log(Math.max(Double.MIN_NORMAL, taken / room));
      } else if (byRatio && left >= 0 && right > 0) {
        excess[i] = sign * Math.log(Math.max(Double.MIN_NORMAL, left / right));
      } else {
        excess[i] = sign * (left - right) + roundOff(right);
      }
    }
    return excess;
  }

  private double roundOff(double right) {
    return right == 0 && !strict
        ? 0
        : (strict ? 1 : -1) * ROUND_OFF * Math.max(Math.abs(right), Double.MIN_NORMAL);
  }

  private double[][] withoutFailures(double[][] values) {
    return IntStream.range(0, values.length)
        .mapToObj(
            k ->
                statistics.get(k).isProbability()
                    ? Vectors.filled(values[k].length, Double.NEGATIVE_INFINITY)
                    : values[k])
        .toArray(double[][]::new);
  }

  /** The greater of its sides' sizes at one design, by which constraints are compared. */
  double size(double[] design, double[] values) {
    return Vectors.largest(Matrices.transpose(sidesAt(column(design), column(values)))[0]);
  }

  /** For each statistic: 1 if a larger value is worse, and else -1. */
  double[] directions(double[] design, double[] values) {
    double[] directions = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      double[] larger = values.clone();
      larger[k] +=
          1e-3 * (statistics.get(k).isProbability() ? 1 : Math.max(Math.abs(values[k]), 1e-100));
      directions[k] =
          excess(column(design), column(larger), false)[0]
                  < excess(column(design), column(values), false)[0]
              ? -1
              : 1;
    }
    return directions;
  }

  /** The left side at a design, from the estimates of its statistics. */
  Estimate value(double[] design, List<Estimate> estimates) {
    return spanned(estimates, values -> sidesAt(column(design), column(values))[0][0]);
  }

  Failure.Verdict verdict(double[] design, List<Estimate> estimates) {
    Estimate excess =
        spanned(estimates, values -> excess(column(design), column(values), false)[0]);
    return excess.high() <= 0
        ? Failure.Verdict.MET
        : excess.low() > 0 ? Failure.Verdict.NOT_MET : Failure.Verdict.UNDECIDED;
  }

  /** The excess at the worse ends of the statistics' intervals, as a search counts it. */
  double worstExcess(double[] design, List<Estimate> estimates) {
    return spanned(estimates, values -> excess(column(design), column(values), hasProbability())[0])
        .high();
  }

  /** Each statistic is taken at the end of its interval that moves the formula furthest. */
  private Estimate spanned(List<Estimate> estimates, ToDoubleFunction<double[]> formula) {
    double[] middle = raw(estimates, Estimate::value);
    double value = formula.applyAsDouble(middle);
    double[][] ends = {raw(estimates, Estimate::low), raw(estimates, Estimate::high)};
    DoubleSummaryStatistics range = DoubleStream.of(value).summaryStatistics();
    for (int way = -1; way <= 1; way += 2) {
      double[] corner = middle.clone();
      for (int k = 0; k < middle.length; k++) {
        for (double[] end : ends) {
          double[] other = corner.clone();
          other[k] = end[k];
          // An end at which the formula is undefined leaves it without a bound.
          corner =
              way * formula.applyAsDouble(other) <= way * formula.applyAsDouble(corner)
                  ? corner
                  : other;
        }
      }
      range.accept(formula.applyAsDouble(corner));
    }
    return new Estimate(value, range.getMin(), range.getMax());
  }

  private double[] raw(List<Estimate> estimates, ToDoubleFunction<Estimate> part) {
    return IntStream.range(0, estimates.size())
        .mapToDouble(
            k ->
                statistics.get(k).isProbability()
                    ? Math.log(part.applyAsDouble(estimates.get(k)))
                    : part.applyAsDouble(estimates.get(k)))
        .toArray();
  }

  private double[][] sidesAt(double[][] designs, double[][] values) {
    double[][] plain = values.clone();
    for (int k = 0; k < plain.length; k++) {
      Statistic own = statistics.get(k);
      if (own.isProbability()) {
        plain[k] =
            Arrays.stream(values[k])
                .map(log -> Math.exp(Math.min(log, 300)))
                .map(p -> own.complement() ? 1 - p : p)
                .toArray();
      }
    }
    return sides.apply(designs, plain);
  }

  /** One point, as columns. */
  static double[][] column(double[] point) {
    return Matrices.transpose(new double[][] {point});
  }
}
