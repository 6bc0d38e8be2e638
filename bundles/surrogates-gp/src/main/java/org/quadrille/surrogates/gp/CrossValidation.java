package org.quadrille.surrogates.gp;

import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.surrogates.gp.integration.KernelIntegrals;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Learnt;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * What fits without a fold of the runs say about that fold, and about the integral.
 *
 * @param integrals for each run, the integral of the fit that did not see it
 * @param disagreement the jackknife's standard error of the integral
 */
record CrossValidation(OutOfSample runs, double[] integrals, double disagreement) {
  private static final int FOLDS = 8;

  /** Nothing when the runs are too few to leave any out. */
  static Optional<CrossValidation> of(
      GaussianProcessPlan plan, Sample runs, int[] units, double[] weights, Learnt whole) {
    Folds folds = Folds.of(units, FOLDS);
    if (folds.count() < 3) {
      return Optional.empty();
    }

    double[] foldIntegrals = new double[folds.count()];
    Workers workers = plan.setup().workers();
    double[] predictions =
        folds.predict(
            workers,
            fold -> {
              Fit fit = plan.learner().relearn(runs.subset(folds.kept(fold)).distinct(), whole);
              KernelSum sum = fit.posterior().mean();
              foldIntegrals[fold] =
                  sum.integral(
                      KernelIntegrals.of(sum, fit.metric(), plan.space().measures(), workers));
              return sum.at(fit.metric().embed(Matrices.pick(runs.x(), folds.held(fold))));
            });
    double[] integrals = Vectors.pick(foldIntegrals, folds.foldOf());
    return Optional.of(
        new CrossValidation(
            OutOfSample.of(runs.y(), predictions, units).weighted(weights),
            integrals,
            Folds.jackknifeError(foldIntegrals)));
  }

  /** BMC-CV (Cai et al., section 3.3), with each fold in turn as the correcting sample. */
  double correctedIntegral() {
    return runs.mean(integrals) + runs.mean(runs.residuals());
  }
}
