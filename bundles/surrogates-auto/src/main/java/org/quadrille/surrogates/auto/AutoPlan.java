package org.quadrille.surrogates.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.validation.WeightedPlan;

/** The design is the baseline's, whoever wins the {@link Contest}. */
record AutoPlan(Setup setup, SurrogatePlan baseline) implements WeightedPlan {
  @Override
  public Set<Capability> capabilities() {
    return baseline.capabilities();
  }

  @Override
  public int trainingLimit() {
    return baseline.trainingLimit();
  }

  @Override
  public int folds() {
    return baseline.folds();
  }

  @Override
  public SurrogatePlan quick() {
    return baseline;
  }

  @Override
  public List<Surrogate> fit(Training training, double[] weights) {
    return new Contest(setup, baseline, training, weights).winners();
  }

  /**
   * What noise hides, no candidate finds. The engine holds the contest if the repeats show a rough
   * model.
   */
  @Override
  public Optional<List<Surrogate>> fitNoisy(Training training, double[] weights, double[] noise) {
    return baseline.fitNoisy(training, weights, noise);
  }
}
