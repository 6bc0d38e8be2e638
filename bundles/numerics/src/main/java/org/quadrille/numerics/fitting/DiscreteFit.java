package org.quadrille.numerics.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.numerics.fitting.Readings.Counted;

/** Tells counts and levels from rounded readings, and fits them. */
final class DiscreteFit {
  private static final int FEW_LEVELS = 12;

  /** Whole numbers are counts if they come this near to 0, and else if they fit as counts. */
  private static final int SMALL_COUNT = 3;

  /** Among counts this large, whole and continuous values are as good as the same. */
  private static final int LARGE_COUNT = 200;

  private DiscreteFit() {}

  /** Nothing if the values are continuous, or the family that is named cannot give them. */
  static Optional<Fitted> of(
      Readings readings, double independent, String unit, Optional<String> named) {
    Counted seen = readings.seen();
    boolean whole = Arrays.stream(seen.values()).allMatch(x -> x >= 0 && x == Math.rint(x));
    if (named.isPresent()) {
      return whole ? counts(readings, independent, named) : Optional.empty();
    } else if (areLevels(readings)) {
      return Optional.of(levels(seen, List.of(), independent));
    } else if (!whole || !unit.isEmpty() || (readings.areRounded() && seen.step() > 1)) {
      return Optional.empty();
    } else if (seen.values()[seen.size() - 1] < LARGE_COUNT) {
      return counts(readings, independent, named);
    }
    boolean mostlySmall =
        seen.values()[0] <= SMALL_COUNT && seen.step() == 1 && 4 * seen.counts()[0] > seen.total();
    return mostlySmall && readings.count() == seen.total()
        ? Optional.of(levels(seen, List.of(), independent))
        : Optional.empty();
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
    return new Fitted(seen.choice(), fits, Optional.empty(), independent);
  }

  private static Optional<Fitted> counts(
      Readings read, double independent, Optional<String> named) {
    // A count under 3 is one under 2.5, whichever way a distribution function takes its ends.
    Readings readings =
        new Readings(read.seen(), moved(read.below(), -0.5), moved(read.above(), 0.5));
    Cells cells = readings.cells(Readings.MOST_CELLS, 1);
    List<Family> families = named.map(id -> Family.named(id, Family.COUNTS)).orElse(Family.COUNTS);
    List<Fit> fits = Fit.ranked(families, cells, independent, Fit.PRINTED);
    boolean small = readings.seen().values()[0] <= SMALL_COUNT;
    if (fits.isEmpty() || (named.isEmpty() && fits.get(0).rejected())) {
      return named.isEmpty() && small && read.count() == read.seen().total()
          ? Optional.of(levels(readings.seen(), fits, independent))
          : Optional.empty();
    }
    boolean clearlyWorse =
        named.isEmpty()
            && !small
            && Fit.ranked(Family.CONTINUOUS, cells, independent, Fit.PRINTED).stream()
                .anyMatch(other -> other.score() < fits.get(0).score() - 4);
    return clearlyWorse
        ? Optional.empty()
        : Optional.of(Fitted.sampled(fits.get(0).distribution(), fits, readings, 1, independent));
  }

  private static Counted moved(Counted limits, double by) {
    return new Counted(Arrays.stream(limits.values()).map(x -> x + by).toArray(), limits.counts());
  }
}
