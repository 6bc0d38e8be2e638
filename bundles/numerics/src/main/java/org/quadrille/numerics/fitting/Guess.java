package org.quadrille.numerics.fitting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * The distribution that someone drew a table's column from. Unlike nature, people often choose a
 * uniform one, and round numbers.
 */
public final class Guess {
  private static final int GROUPS = 40;

  /** Rounding may move each parameter by half of its standard error. */
  private static final Fit.Precision ROUND = new Fit.Precision(1, 0.25);

  /** Most random samples of a uniform distribution stay under this distance, and all designs. */
  private static final double EVEN = 1.5;

  /** From this many values on, no other family can pass for an even one. */
  private static final int CLEAR = 200;

  private Guess() {}

  /**
   * The guess for a column that varies.
   *
   * @param sample some of its independent values
   * @param range that of the whole column
   * @param draws how many independent values the whole column has
   */
  public static Distribution of(double[] sample, double[] range, int draws) {
    Readings readings = Readings.of(sample);
    if (readings.seen().size() < 2) {
      return new Distribution.Uniform(range[0], range[1]);
    }
    Cells cells = readings.cells(GROUPS, 0);
    List<Fit> fits = new ArrayList<>();
    for (Family family : List.of(Family.UNIFORM, Family.LOGUNIFORM)) {
      double[] ends = {end(family, range, -1, draws), end(family, range, 1, draws)};
      Optional<Fit> flat = Fit.of(family, ends, cells, cells.count());
      if (flat.isEmpty()) {
        continue;
      }
      Fit fit = flat.get();
      boolean chosen =
          fit.distance() < EVEN || (areRound(family, ends) && fit.distance() < 4 * EVEN);
      if (chosen && family == Family.UNIFORM && sample.length >= CLEAR && fit.distance() < EVEN) {
        return fit.distribution();
      }
      // A bound that looks chosen costs no more than any other parameter.
      double relief = chosen ? Family.UNIFORM.penalty(cells.count()) - 4 : 0;
      fits.add(new Fit(family, fit.distribution(), fit.score() - relief, fit.distance(), false));
    }
    List<Family> others = new ArrayList<>(Family.CONTINUOUS);
    others.removeAll(List.of(Family.UNIFORM, Family.LOGUNIFORM));
    others.removeIf(family -> family == Family.SHARE && range[1] > 1);
    fits.addAll(Fit.ranked(others, cells, cells.count(), ROUND));
    return fits.stream()
        .filter(fit -> reaches(Marginal.of(fit.distribution()), range))
        .min(Comparator.comparingDouble(fit -> fit.score() + rarity(fit.family())))
        .map(Fit::distribution)
        .orElseGet(() -> new Distribution.Uniform(range[0], range[1]));
  }

  /** What a family pays for being a rarer choice than the uniform and the normal one. */
  private static double rarity(Family family) {
    return switch (family) {
      case UNIFORM, NORMAL, LOGUNIFORM, TRIANGULAR, BETA -> 0;
      case LOGNORMAL -> 4;
      default -> 7;
    };
  }

  private static boolean reaches(Marginal marginal, double[] range) {
    return (marginal.cdf(range[0]) > 1e-15 || range[0] == marginal.low())
        && (marginal.survival(range[1]) > 1e-15 || range[1] == marginal.high());
  }

  /** Whether both are multiples of a power of ten that the range holds twenty times at most. */
  private static boolean areRound(Family family, double[] ends) {
    double unit = Math.pow(10, Math.ceil(Math.log10((ends[1] - ends[0]) / 20)));
    return family == Family.UNIFORM
        ? Math.abs(Math.IEEEremainder(ends[0], unit)) + Math.abs(Math.IEEEremainder(ends[1], unit))
            < 1e-9 * unit
        : hasOneDigit(ends[0]) && hasOneDigit(ends[1]);
  }

  private static boolean hasOneDigit(double value) {
    return Double.isFinite(value)
        && BigDecimal.valueOf(value).stripTrailingZeros().precision() == 1;
  }

  /** An end lies within six mean gaps of the last value, in all but 0.25% of samples. */
  private static double end(Family family, double[] range, int side, int draws) {
    boolean logarithmic = family == Family.LOGUNIFORM;
    double last = range[side < 0 ? 0 : 1];
    double gap =
        (logarithmic ? StrictMath.log(range[1] / range[0]) : range[1] - range[0])
            / Math.max(1, draws - 1);
    DoubleUnaryOperator beyond =
        gaps -> logarithmic ? last * StrictMath.exp(side * gaps * gap) : last + side * gaps * gap;
    double round = Readings.roundest(last, beyond.applyAsDouble(Math.min(6, draws / 8.0)));
    // A number that is round by chance alone is no better than the usual estimate, one gap out.
    return hasOneDigit(round) || Math.abs(round - last) <= Math.abs(beyond.applyAsDouble(3) - last)
        ? round
        : Readings.roundest(beyond.applyAsDouble(0.5), beyond.applyAsDouble(1.5));
  }
}
