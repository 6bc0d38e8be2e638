package org.quadrille.surrogates.gp.learning;

import java.util.function.Function;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Learnt;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * Finds a subspace first and then fits in it: Cai et al., algorithm 1.
 *
 * @param reduction gives orthonormal directions for some runs
 * @param isGiven whether they are the same for any runs
 */
public record FixedSubspaceLearner(
    Function<Sample, double[][]> reduction, boolean isGiven, LengthLearner lengths)
    implements Learner {
  @Override
  public Fit learn(Sample runs) {
    return lengths.learnAlong(reduction.apply(runs), runs);
  }

  @Override
  public Fit relearn(Sample fewer, Learnt earlier) {
    return isGiven ? lengths.relearn(fewer, earlier) : learn(fewer);
  }
}
