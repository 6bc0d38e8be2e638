package org.quadrille.numerics.fitting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * One family's fit by maximum likelihood.
 *
 * @param score Akaike's criterion, with a penalty for fitted bounds; the lower, the better
 * @param distance Anderson and Darling's statistic
 * @param rejected whether the measurements speak against it
 */
public record Fit(
    Family family, Distribution distribution, double score, double distance, boolean rejected) {
  /** A fit is rejected if its own samples hold so far a value less often than this. */
  private static final double OUTLIER = 1e-3;

  static final Precision PRINTED = new Precision(5, 1e-5);

  /**
   * How closely a fit is sought.
   *
   * @param digits the fewest significant digits of a parameter
   * @param tolerance what rounding each parameter may add to the deviance
   */
  record Precision(int digits, double tolerance) {}

  /** The families that can give these cells, the best first. */
  static List<Fit> ranked(
      List<Family> families, Cells cells, double independent, Precision precision) {
    return families.stream()
        .flatMap(family -> of(family, cells, independent, precision).stream())
        .sorted(Comparator.comparingDouble(Fit::score))
        .toList();
  }

  /**
   * Nothing if the family cannot give these cells.
   *
   * @param independent how many independent measurements they are worth
   */
  static Optional<Fit> of(Family family, Cells cells, double independent, Precision precision) {
    double[] best =
        family.likeliest(
            cells, new double[family.coordinates], precision.tolerance * precision.tolerance / 10);
    return of(
        family,
        rounded(family, family.parameters(best, cells), cells, precision),
        cells,
        independent);
  }

  static Optional<Fit> of(Family family, double[] parameters, Cells cells, double independent) {
    Optional<Distribution> distribution = family.distribution(parameters);
    if (distribution.isEmpty() || !cells.arePossible(Marginal.of(distribution.get()))) {
      return Optional.empty();
    }
    Marginal marginal = Marginal.of(distribution.get());
    double worth = independent / cells.count();
    double distance = worth * cells.andersonDarling(marginal);
    boolean outlier =
        cells.all().stream()
            .anyMatch(
                cell ->
                    Math.min(marginal.cdf(cell.high()), marginal.survival(cell.low()))
                        < OUTLIER / cells.count());
    return Optional.of(
        new Fit(
            family,
            distribution.get(),
            worth * cells.deviance(marginal) + family.penalty(independent),
            distance,
            outlier || distance > family.criticalDistance()));
  }

  /** Further digits would be noise, and a fit that is printed must be the one that is used. */
  private static double[] rounded(Family family, double[] exact, Cells cells, Precision precision) {
    double[] rounded = exact.clone();
    double deviance = family.deviance(exact, cells);
    for (int i = 0; i < exact.length && deviance < Double.MAX_VALUE; i++) {
      double before = deviance;
      int digits = precision.digits;
      do {
        rounded[i] = new BigDecimal(exact[i]).round(new MathContext(digits++)).doubleValue();
        deviance = family.deviance(rounded, cells);
      } while (Math.abs(deviance - before) > precision.tolerance && rounded[i] != exact[i]);
    }
    return rounded;
  }
}
