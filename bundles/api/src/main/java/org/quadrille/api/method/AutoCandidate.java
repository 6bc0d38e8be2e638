package org.quadrille.api.method;

import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A fitter that offers itself to the surrogate {@code auto}. Where auto's first fit of an output
 * misses more than 0.01% of the variance, the candidates challenge it in the order of their ids.
 *
 * <p>No method needs overriding. Its surrogates must predict, and need no nodes or columns; what
 * else they lack is worked out from their predictions.
 */
@ConsumerType
public interface AutoCandidate extends SurrogateFitter {
  /**
   * For how many of the study's outputs it can afford a trial on these runs; the worst-fitted go
   * first. The answer must follow from the sizes alone, never from the clock.
   */
  default int affordableOutputs(Setup setup, Training training) {
    return training.size() <= plan(setup).trainingLimit() ? setup.outputs() : 0;
  }

  /** It leaves a fit alone that misses no more than this share of the variance. */
  default double goodEnough() {
    return 0;
  }

  /**
   * Its fit, if that should take over.
   *
   * @param first auto's first fit
   * @param best the best fit so far, which may be another candidate's
   */
  default Optional<Surrogate> challenge(Trial trial, Surrogate first, Surrogate best) {
    return trial
        .fit(Map.of())
        .filter(own -> trial.prefers(trial.outOfSample(own), trial.outOfSample(best)));
  }

  /**
   * A fit so good that no other need be made. It is asked for only with many inputs, where auto's
   * first fit is expensive.
   */
  default Optional<Surrogate> unbeatable(Trial trial) {
    return Optional.empty();
  }

  /** The runs of one output, on which a candidate is fitted and judged. */
  @ProviderType
  interface Trial {
    /** The study. */
    Setup setup();

    /** The runs, with this output alone. */
    Training training();

    /** The candidate's fit with some options, made once; nothing if it refuses these runs. */
    Optional<Surrogate> fit(Map<String, ?> options);

    /** The same trial on some of the runs. */
    Trial subset(int[] runs);

    /** A fit's values at the runs. */
    double[] predictions(Surrogate fit);

    /** The same from fits that did not see the run; by cross-validation if it has none itself. */
    double[] outOfSample(Surrogate fit);

    /** The share of the variance that predictions at the runs miss. */
    double unexplained(double[] predictions);

    /** Whether some predictions at the runs beat others by more than luck explains. */
    boolean prefers(double[] candidate, double[] current);
  }
}
