package org.quadrille.surrogates.gp.learning;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** The ranks that a subspace may have, and how to choose among them. */
public record Rank(int least, int most, Criterion criterion) {
  /** The rules of Cook and Forzani, "Likelihood-based sufficient dimension reduction". */
  public enum Criterion {
    AIC,
    BIC,
    LRT;

    /** The gain in log-likelihood that further parameters must bring; the test is at 5%. */
    double price(int parameters, int runs) {
      return switch (this) {
        case AIC -> parameters;
        case BIC -> 0.5 * parameters * Math.log(runs);
        case LRT ->
            parameters == 0
                ? 0
                : 0.5
                    * new ChiSquaredDistribution(null, parameters)
                        .inverseCumulativeProbability(0.95);
      };
    }
  }
}
