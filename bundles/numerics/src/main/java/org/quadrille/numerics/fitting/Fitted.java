package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.Readings.Counted;

/**
 * The distribution that is chosen for some measurements.
 *
 * @param fits the chosen family first, and then the others from the best; if the first is rejected
 *     and was not asked for, the distribution follows the measurements themselves
 * @param sample what the distribution's alternatives are judged by, unless it says that itself
 * @param independent how many independent, uncensored measurements that sample is worth
 */
public record Fitted(
    Distribution distribution,
    List<Fit> fits,
    Optional<Distribution.Histogram> sample,
    double independent) {
  /** Families are compared on this many groups, which keep over 99% of the information. */
  private static final int COMPARED = 200;

  private static final int POLISHED = 20_000;
  private static final int SAMPLE_BINS = 8;
  private static final int MOST_BINS = 48;
  private static final int FEW_LEVELS = 12;
  private static final Fit.Precision PRINTED = new Fit.Precision(5, 1e-5);

  /** A fit is cut at 0 if it is more likely than this to pass it. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Past this, cutting would leave another distribution than the one that was fitted. */
  private static final double MOST_CUT = 0.005;

  /** Whole numbers are counts if they come this near to 0, and else if they fit as counts. */
  private static final int SMALL_COUNT = 3;

  /** Among counts this large, whole and continuous values are as good as the same. */
  private static final int LARGE_COUNT = 200;

  /**
   * Fits some measurements, which have two different values at least.
   *
   * @param independent how many independent ones they are worth
   * @param unit their unit, or nothing
   * @param named the family that is asked for
   * @return nothing if that family cannot give them
   */
  public static Optional<Fitted> of(
      Readings readings, double independent, String unit, Optional<String> named) {
    Counted seen = readings.seen();
    boolean asCounts = named.map(id -> named(id, Family.COUNTS).size() == 1).orElse(false);
    boolean whole = Arrays.stream(seen.values()).allMatch(x -> x >= 0 && x == Math.rint(x));
    double step = readings.areRounded() ? seen.step() : 0;
    if (asCounts) {
      return whole ? counts(readings, independent, named) : Optional.empty();
    } else if (named.isEmpty() && areLevels(readings)) {
      return Optional.of(levels(seen, List.of(), independent));
    } else if (named.isEmpty() && whole && unit.isEmpty() && step <= 1) {
      Optional<Fitted> counts =
          seen.values()[seen.size() - 1] < LARGE_COUNT
              ? counts(readings, independent, named)
              : Optional.empty();
      if (counts.isPresent()) {
        return counts;
      } else if (seen.values()[0] <= SMALL_COUNT
          && step == 1
          && readings.count() == seen.total()
          && 4 * seen.counts()[0] > seen.total()) {
        return Optional.of(levels(seen, List.of(), independent));
      }
    }
    if (seen.values()[0] != 0
        || seen.size() < 3
        || named.filter(id -> id.matches("normal|gumbel|uniform|triangular")).isPresent()) {
      return continuous(readings, independent, unit, named);
    }
    // Zeros are small values that were rounded, unless there are more than their neighbours
    // explain.
    double zeros = seen.counts()[0];
    Counted positive = seen.part(1, seen.size());
    double neighbours = step > 0 && positive.values()[0] < 1.5 * step ? positive.counts()[0] : 0;
    if (zeros < 2 + 2 * neighbours || readings.below().size() > 0) {
      Counted small = with(readings.below(), positive.values()[0] / 2, zeros);
      return continuous(new Readings(positive, small, readings.above()), independent, unit, named);
    }
    double share = Readings.roundest(zeros / readings.count(), (zeros + 0.01) / readings.count());
    return continuous(
            new Readings(positive, readings.below(), readings.above()),
            independent * (1 - share),
            unit,
            named)
        .map(
            rest ->
                new Fitted(
                    new Distribution.ZeroInflated(rest.distribution, share),
                    rest.fits,
                    rest.sample,
                    rest.independent / (1 - share)));
  }

  /** Whether no family fits, or the one that was asked for does not. */
  public boolean isRejected() {
    return !fits.isEmpty() && fits.get(0).rejected();
  }

  /** Whether they take a few values, such as stock sizes, with none in between. */
  private static boolean areLevels(Readings readings) {
    Counted seen = readings.seen();
    return readings.count() == seen.total()
        && seen.size() <= FEW_LEVELS
        && (seen.size() == 2
            || IntStream.range(1, seen.size())
                .anyMatch(
                    i ->
                        seen.gapBelow(i) > 1.5 * seen.step()
                            && Math.min(seen.counts()[i - 1], seen.counts()[i]) > 4));
  }

  private static Fitted levels(Counted seen, List<Fit> fits, double independent) {
    return new Fitted(
        new Distribution.Choice(
            Arrays.stream(seen.values()).boxed().toList(),
            Arrays.stream(seen.counts()).boxed().toList()),
        fits,
        Optional.empty(),
        independent);
  }

  private static Optional<Fitted> counts(
      Readings read, double independent, Optional<String> named) {
    // A count under 3 is one under 2.5, whichever way a distribution function takes its ends.
    Readings readings =
        new Readings(read.seen(), moved(read.below(), -0.5), moved(read.above(), 0.5));
    Cells cells = readings.cells(POLISHED, 1);
    List<Family> families = named.map(id -> named(id, Family.COUNTS)).orElse(Family.COUNTS);
    List<Fit> fits = Fit.ranked(families, cells, independent, PRINTED);
    boolean small = readings.seen().values()[0] <= SMALL_COUNT;
    if (fits.isEmpty() || (named.isEmpty() && fits.get(0).rejected())) {
      return small && read.count() == read.seen().total()
          ? Optional.of(levels(readings.seen(), fits, independent))
          : Optional.empty();
    }
    boolean clearlyWorse =
        named.isEmpty()
            && !small
            && Fit.ranked(Family.CONTINUOUS, cells, independent, PRINTED).stream()
                .anyMatch(other -> other.score() < fits.get(0).score() - 4);
    return clearlyWorse
        ? Optional.empty()
        : Optional.of(sampled(fits.get(0).distribution(), fits, readings, 1, independent));
  }

  private static Optional<Fitted> continuous(
      Readings readings, double independent, String unit, Optional<String> named) {
    double step = readings.areRounded() ? readings.seen().step() : 0;
    Cells cells = readings.cells(COMPARED, step);
    double floor = readings.arePositive() ? 0 : Double.NEGATIVE_INFINITY;
    double ceiling = ceiling(readings, unit);
    List<Family> families =
        new ArrayList<>(named.map(id -> named(id, Family.CONTINUOUS)).orElse(Family.CONTINUOUS));
    families.removeIf(
        family ->
            family == Family.SHARE
                && Double.isInfinite(ceiling)
                && (named.isEmpty() || cells.most() > 1));
    List<Fit> all = Fit.ranked(families, cells, independent, PRINTED);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Fit best =
        all.stream().filter(fit -> isUsable(fit, floor, ceiling)).findFirst().orElse(all.get(0));
    best = named.isPresent() ? all.get(0) : best;
    List<Fit> fits = new ArrayList<>(all);
    fits.remove(best);
    Fit polished =
        Fit.of(best.family(), readings.cells(POLISHED, step), independent, PRINTED).orElse(best);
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
    return Optional.of(sampled(fitted, fits, readings, step, independent));
  }

  private static List<Family> named(String id, List<Family> among) {
    return among.stream()
        .filter(family -> family.id().equals(id) && !family.name().startsWith("SHIFTED"))
        .toList();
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

  private static Fitted sampled(
      Distribution fitted, List<Fit> fits, Readings readings, double step, double independent) {
    Marginal marginal = Marginal.of(fitted);
    Distribution.Histogram sample = readings.histogram(SAMPLE_BINS, step, marginal);
    List<Double> edges = sample.edges();
    // The histogram places values that were censored amid the others, and so overstates them.
    double unknown =
        readings.cells(COMPARED, step).all().stream()
            .filter(
                cell ->
                    cell.isCensored()
                        && cell.high() > edges.get(0)
                        && cell.low() < edges.get(edges.size() - 1))
            .mapToDouble(cell -> cell.count() * cell.probability(marginal))
            .sum();
    return new Fitted(
        fitted, fits, Optional.of(sample), independent * (1 - unknown / readings.count()));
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

  private static Counted moved(Counted limits, double by) {
    return new Counted(Arrays.stream(limits.values()).map(x -> x + by).toArray(), limits.counts());
  }

  private static Counted with(Counted limits, double limit, double count) {
    return Counted.of(
        IntStream.rangeClosed(0, limits.size())
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.range(0, (int) (i < limits.size() ? limits.counts()[i] : count))
                        .mapToDouble(k -> i < limits.size() ? limits.values()[i] : limit))
            .toArray());
  }
}
