package org.quadrille.strategies;

import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;

/**
 * Decides how far to trust a surrogate's own integral, given the runs.
 *
 * @param method the strategy that the integral amounts to
 */
record OwnIntegral(String method, Estimate integral, double confidence) {
  /** The spread of fewer held-out residuals says too little to weigh them by. */
  private static final int LEAST_HELD_OUT = 64;

  /** Two estimates that differ by more than this many joint half-widths contradict each other. */
  private static final double CONTRADICTION = 1.5;

  /** An estimate with less weight than this is left out. */
  private static final double LEAST_WEIGHT = 0.1;

  Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    if (evidence.isHeldOut() && evidence.surrogate().flatMap(Surrogate::controls).isPresent()) {
      return Correction.byFirstControl(setup, evidence, this::againstCorrection);
    }
    Average plain = new Average(evidence.layout(), confidence);
    Scatter scatter = new Scatter(1);

    return new Reading(
        block -> {
          plain.add(block.groups(), block.values());
          scatter.add(block.values(), integral.value());
        },
        () -> {
          if (evidence.isHeldOut()) {
            return weighed(plain.finding(), scatter.count());
          }
          boolean sound =
              sawMost(evidence, scatter.count())
                  ? hasLearnt(plain.estimate(), scatter)
                  : !(plain.estimate().halfWidth() < integral.halfWidth());
          return sound ? alone() : plain.finding();
        });
  }

  /** In a table or an analyser's pattern, the surrogate may have learnt from a small part only. */
  private static boolean sawMost(Evidence evidence, long runs) {
    return evidence
        .surrogate()
        .flatMap(Surrogate::outOfSamplePredictions)
        .map(learnt -> 2L * learnt.length >= runs)
        .orElse(true);
  }

  /**
   * The integral's interval comes from its residuals as if they were independent. It is therefore
   * narrower than that of independent runs just when the fit explains something.
   */
  private boolean hasLearnt(Estimate plain, Scatter runs) {
    return integral.halfWidth() < runs.halfWidth(confidence)
        || integral.halfWidth() < plain.halfWidth();
  }

  private Finding<Estimate> againstCorrection(Correction runs) {
    Corrected corrected = runs.additive();
    return weighed(corrected.unlessHarmful(corrected.finding(AdditiveStrategy.ID)), runs.count());
  }

  /** The two estimates rest on different runs, so each is weighed by its inverse variance. */
  private Finding<Estimate> weighed(Finding<Estimate> heldOut, long runs) {
    Estimate other = heldOut.value();
    double gap = other.value() - integral.value();
    if (!other.hasInterval()) {
      // An estimate without an interval is taken only where it refutes the integral.
      return runs < LEAST_HELD_OUT || !(Math.abs(gap) > integral.halfWidth()) ? alone() : heldOut;
    }
    double joint = StrictMath.hypot(integral.halfWidth(), other.halfWidth());
    double share = integral.halfWidth() / joint;
    double weight = share * share;
    if (Math.abs(gap) > CONTRADICTION * joint) {
      return heldOut;
    } else if (runs < LEAST_HELD_OUT || !(weight >= LEAST_WEIGHT)) {
      return alone();
    } else if (weight > 1 - LEAST_WEIGHT) {
      return heldOut;
    }
    Estimate both = Estimate.around(integral.value() + weight * gap, share * other.halfWidth());
    return new Finding<>(heldOut.method(), both, heldOut.details(), heldOut.warnings())
        .with("integral", integral)
        .with("integral_weight", 1 - weight);
  }

  private Finding<Estimate> alone() {
    return Finding.of(method, integral);
  }
}
