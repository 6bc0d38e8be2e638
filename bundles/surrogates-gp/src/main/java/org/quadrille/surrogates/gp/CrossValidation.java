package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.statistics.Seeds;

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

  /** Nothing when the runs are too few to leave any out. */
  static Optional<CrossValidation> of(
      GaussianProcessPlan plan, Sample runs, int[] units, Function<Sample, Fit> relearn) {
    int[] folds = folds(units, plan.setup().seed());
    int count = Arrays.stream(folds).max().orElseThrow() + 1;
    if (count < 3) {
      return Optional.empty();
    }
    CrossValidation found =
        new CrossValidation(
            new double[runs.size()], new double[runs.size()], new double[count], units);
    Workers workers = plan.setup().workers();
    workers.forEach(
        count,
        fold -> {
          int[] kept = IntStream.range(0, folds.length).filter(i -> folds[i] != fold).toArray();
          int[] held = IntStream.range(0, folds.length).filter(i -> folds[i] == fold).toArray();
          Fit fit = relearn.apply(GaussianProcessPlan.usable(runs.subset(kept)));
          KernelSum sum = fit.posterior().mean();
          found.foldIntegrals[fold] =
              sum.integral(KernelMeans.of(sum, fit.metric(), plan.space().measures(), workers));
          double[] predictions = sum.at(fit.metric().embed(Sample.pick(runs.x(), held)));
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

  /** The jackknife's standard error of the integral, from its spread between the folds' fits. */
  double disagreement() {
    return Math.sqrt((foldIntegrals.length - 1) * Sample.meanSquare(Sample.centred(foldIntegrals)));
  }

  /** How many standard errors make half an interval. */
  double critical(double confidence) {
    return CriticalValues.student(confidence, Arrays.stream(units).distinct().count() - 1.0);
  }
}
