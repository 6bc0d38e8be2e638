package org.quadrille.api.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;

/** A fitter's plan for one study. */
@ConsumerType
public interface SurrogatePlan {
  /** What the fitted surrogates will offer. */
  Set<Capability> capabilities();

  /**
   * The most of the design's runs that it is fitted on; later runs correct it. 0 for a fit that
   * needs none. It must not depend on the budget, so that a larger budget reuses a smaller one's
   * runs.
   */
  int trainingLimit();

  /**
   * Points of its own in the closed unit cube, a column for each input. They count in the budget.
   */
  default Optional<double[][]> nodes() {
    return Optional.empty();
  }

  /** Further columns of the model that its controls need, by name. */
  default List<String> columns() {
    return List.of();
  }

  /**
   * Whether its surrogates only predict, and the engine is to work out their mean, variance and
   * indices, with intervals from cross-validation. Such a plan needs {@link Capability#PREDICTION}
   * alone, and can have no {@link #nodes()} or {@link #columns()}.
   */
  default boolean leavesIntegralsToEngine() {
    return false;
  }

  /** Into how many folds to split the runs when they must be cross-fitted. */
  default int folds() {
    return 8;
  }

  /**
   * Fits a surrogate to each output. It may be called many times, and from several threads.
   *
   * @throws InvalidStudyException when these runs cannot be fitted; the study then goes on without
   *     a surrogate, and the message becomes a warning
   */
  List<Surrogate> fit(Training training);

  /**
   * Whether {@link #fit(Training, double[])} heeds the weights. If not, the engine works out the
   * mean, the variance and the indices of such runs from the surrogate's predictions.
   */
  default boolean usesWeights() {
    return false;
  }

  /**
   * Fits runs that are no fair sample of the inputs, as those of an adaptive design are. By default
   * the weights are ignored.
   *
   * @param weights for each run, the inputs' density over the density that the runs were drawn from
   */
  default List<Surrogate> fit(Training training, double[] weights) {
    return fit(training);
  }

  /**
   * The same plan without its expensive refinements, for a method that compares many trial fits
   * before it makes the one that counts. It has the same capabilities.
   */
  default SurrogatePlan quick() {
    return this;
  }

  /**
   * Fits the expected value of a stochastic model, with the noise in the likelihood. The engine
   * calls it again as it learns the noise's size. A plan that gives nothing is fitted as usual.
   *
   * @param weights as in {@link #fit(Training, double[])}
   * @param noise each run's variance of noise, up to one factor for all
   */
  default Optional<List<Surrogate>> fitNoisy(Training training, double[] weights, double[] noise) {
    return Optional.empty();
  }
}
