package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.surrogates.gp.integration.KernelIntegrals;
import org.quadrille.surrogates.gp.integration.Space;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * What fits without a fold of the runs say about that fold, and about the integral.
 *
 * @param residuals each run less the fit that did not see it
 * @param integrals for each run, the integral of that same fit
 * @param foldIntegrals the integral of each fit
 * @param units for each run, a number that it shares with the runs that depend on it
 */
record CrossValidation(
    double[] residuals, double[] integrals, double[] foldIntegrals, int[] units) {
  private static final int FOLDS = 8;
  private static final double FEW_CARRIERS = 10;

  /** The folds' spread is a second piece of evidence where one run carries all the error. */
  private static final double LEAST_FREEDOM = 1.3;

  /** Nothing when the runs are too few to leave any out. */
  static Optional<CrossValidation> of(
      Setup setup, Space space, Sample runs, int[] units, Function<Sample, Fit> relearn) {
    int[] folds = folds(units, setup.seed());
    int count = Arrays.stream(folds).max().orElseThrow() + 1;
    if (count < 3) {
      return Optional.empty();
    }
    CrossValidation found =
        new CrossValidation(
            new double[runs.size()], new double[runs.size()], new double[count], units);
    Workers workers = setup.workers();
    workers.forEach(
        count,
        fold -> {
          int[] kept = IntStream.range(0, folds.length).filter(i -> folds[i] != fold).toArray();
          int[] held = IntStream.range(0, folds.length).filter(i -> folds[i] == fold).toArray();
          Fit fit = relearn.apply(runs.subset(kept));
          KernelSum sum = fit.posterior().mean();
          found.foldIntegrals[fold] =
              sum.integral(KernelIntegrals.of(sum, fit.metric(), space.measures(), workers));
          double[] predictions = sum.at(fit.metric().embed(Matrices.pick(runs.x(), held)));
          for (int i = 0; i < held.length; i++) {
            found.residuals[held[i]] = runs.y()[held[i]] - predictions[i];
            found.integrals[held[i]] = found.foldIntegrals[fold];
          }
        });
    return Optional.of(found);
  }

  /** Deals whole units at random, since a table may be sorted. */
  private static int[] folds(int[] units, long seed) {
    int[] distinct = Arrays.stream(units).distinct().sorted().toArray();
    int[] order = Seeds.permutation(distinct.length, Seeds.derive(seed, FOLDS));
    return Arrays.stream(units)
        .map(unit -> order[Arrays.binarySearch(distinct, unit)] % FOLDS)
        .toArray();
  }

  /** The share of the variance that the fits miss. */
  double unexplained() {
    return Sample.meanSquare(residuals);
  }

  /** BMC-CV (Cai et al., section 3.3), with each fold in turn as the correcting sample. */
  double correctedIntegral() {
    return Sample.mean(integrals) + Sample.mean(residuals);
  }

  /** The standard error of the average of a value of each run. */
  double standardError(double[] values) {
    double[] centred = Sample.centred(values);
    Map<Integer, Double> sums = new TreeMap<>();
    for (int i = 0; i < units.length; i++) {
      sums.merge(units[i], centred[i], Double::sum);
    }
    double squares = sums.values().stream().mapToDouble(sum -> sum * sum).sum();
    return Math.sqrt(squares * sums.size() / (sums.size() - 1)) / values.length;
  }

  /**
   * Half the interval of the whole fit's integral. Near an exact fit a few runs in the tails carry
   * the error, and no one measure sees it: so the largest of several counts.
   */
  double halfWidth(double confidence, double integral) {
    double gap = integral - correctedIntegral();
    return critical(confidence)
        * Math.max(disagreement(), Math.hypot(standardError(residuals), gap));
  }

  /**
   * Half the interval of the corrected integral. Where many runs share the error, the residuals
   * correct what the folds disagree on, and only the folds' correlation is left to allow for.
   */
  double correctedHalfWidth(double confidence) {
    double scatter = standardError(residuals);
    return critical(confidence)
        * (carriers() < FEW_CARRIERS
            ? Math.max(scatter, disagreement())
            : Math.hypot(scatter, Math.min(scatter, disagreement()) / 2));
  }

  /** The jackknife's standard error of the integral, from its spread between the folds' fits. */
  private double disagreement() {
    return Math.sqrt((foldIntegrals.length - 1) * Sample.meanSquare(Sample.centred(foldIntegrals)));
  }

  /** In effect, how many runs carry the error (Satterthwaite's degrees of freedom). */
  private double carriers() {
    double[] squares = Vectors.product(residuals, residuals);
    double sum = Vectors.sum(squares);
    return sum * sum / (Vectors.dot(squares, squares) + Double.MIN_NORMAL);
  }

  /** How many standard errors make half an interval. */
  double critical(double confidence) {
    double most = Arrays.stream(units).distinct().count() - 1.0;
    return CriticalValues.student(confidence, Math.min(most, Math.max(LEAST_FREEDOM, carriers())));
  }
}
