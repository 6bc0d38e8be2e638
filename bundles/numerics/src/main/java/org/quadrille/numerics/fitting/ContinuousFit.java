package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.Readings.Counted;

/** Chooses among the continuous families, within the bounds that the quantity plainly has. */
final class ContinuousFit {
  /** Families are compared on this many groups, which keep over 99% of the information. */
  static final int COMPARED = 200;

  private static final int MOST_BINS = 48;

  /** A fit is cut at 0 if it is more likely than this to pass it. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Past this, cutting would leave another distribution than the one that was fitted. */
  private static final double MOST_CUT = 0.005;

  private ContinuousFit() {}

  static Optional<Fitted> of(
      Readings readings, double independent, String unit, Optional<String> named) {
    double step = readings.areRounded() ? readings.seen().step() : 0;
    Cells cells = readings.cells(COMPARED, step);
    double floor = readings.arePositive() ? 0 : Double.NEGATIVE_INFINITY;
    double ceiling = ceiling(readings, unit);
    List<Family> families =
        new ArrayList<>(
            named.map(id -> Family.named(id, Family.CONTINUOUS)).orElse(Family.CONTINUOUS));
    families.removeIf(
        family ->
            family == Family.SHARE
                && Double.isInfinite(ceiling)
                && (named.isEmpty() || cells.most() > 1));
    List<Fit> all = Fit.ranked(families, cells, independent, Fit.PRINTED);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Fit best =
        all.stream().filter(fit -> isUsable(fit, floor, ceiling)).findFirst().orElse(all.get(0));
    best = named.isPresent() ? all.get(0) : best;
    List<Fit> fits = new ArrayList<>(all);
    fits.remove(best);
    Fit polished =
        Fit.of(best.family(), readings.cells(Readings.MOST_CELLS, step), independent, Fit.PRINTED)
            .orElse(best);
    boolean usable = named.isPresent() || isUsable(best, floor, ceiling);
    Distribution fitted = polished.distribution();
    fits.add(
        0,
        new Fit(best.family(), fitted, best.score(), best.distance(), best.rejected() || !usable));
    if (!usable) {
      int bins = (int) Math.min(MOST_BINS, 2 * Math.sqrt(readings.count()));
      Distribution.Histogram counted = readings.histogram(bins, step, Marginal.of(fitted));
      return Optional.of(
          new Fitted(withTails(counted, floor, ceiling), fits, Optional.empty(), independent));
    } else if (named.isEmpty() && Marginal.of(fitted).cdf(floor) > NEGLIGIBLE) {
      fitted = fitted.truncate(floor, Double.POSITIVE_INFINITY);
    }
    return Optional.of(Fitted.sampled(fitted, fits, readings, step, independent));
  }

  /** Shares end at 1 or at 100: so their unit says, or their nearness to it. */
  private static double ceiling(Readings readings, String unit) {
    Counted seen = readings.seen();
    double most = seen.values()[seen.size() - 1];
    if (!readings.arePositive() || readings.above().size() > 0 || most > 100) {
      return Double.POSITIVE_INFINITY;
    } else if (unit.isEmpty() && most <= 1 && most > 0.9) {
      return 1;
    }
    return (unit.startsWith("%") && most > 1) || (most == 100 && seen.counts()[seen.size() - 1] > 2)
        ? 100
        : Double.POSITIVE_INFINITY;
  }

  private static boolean isUsable(Fit fit, double floor, double ceiling) {
    Marginal marginal = Marginal.of(fit.distribution());
    return !fit.rejected()
        && marginal.cdf(floor) < MOST_CUT
        && marginal.survival(ceiling) < NEGLIGIBLE;
  }

  /**
   * The next value passes the last of n with probability 1 / (n + 1), and half of that lies in the
   * last bin. A tail that would pass a bound is one more bin, up to that bound.
   */
  private static Distribution withTails(
      Distribution.Histogram counted, double floor, double ceiling) {
    List<Double> edges = new ArrayList<>(counted.edges());
    List<Double> weights = new ArrayList<>(counted.weights());
    int last = edges.size() - 1;
    weights.set(0, weights.get(0) + 0.5);
    weights.set(last + 1, weights.get(last + 1) + 0.5);
    Marginal open = Marginal.of(new Distribution.Histogram(edges, weights));
    if (edges.get(last) >= ceiling) {
      edges.set(last, ceiling);
      weights.set(last + 1, 0.0);
    } else if (open.survival(ceiling) > NEGLIGIBLE) {
      edges.add(ceiling);
      weights.add(0.0);
    }
    if (open.cdf(floor) > MOST_CUT && edges.get(0) > floor) {
      edges.add(0, floor);
      weights.add(0, 0.0);
    }
    Distribution bounded = new Distribution.Histogram(edges, weights);
    return Marginal.of(bounded).cdf(floor) > 0
        ? bounded.truncate(floor, Double.POSITIVE_INFINITY)
        : bounded;
  }
}
