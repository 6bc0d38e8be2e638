package org.quadrille.surrogates.gp.learning;

import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Learnt;
import org.quadrille.surrogates.gp.regression.Sample;

/** A way to choose the hyperparameters. */
public interface Learner {
  Fit learn(Sample runs);

  /**
   * Learns from most of the runs of an earlier fit. It may start from that fit only where the runs
   * that are left out cannot have shaped the outcome.
   */
  Fit relearn(Sample fewer, Learnt earlier);
}
