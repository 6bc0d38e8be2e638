package org.quadrille.surrogates.polynomial.hdmr;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.polynomial.expansion.Bases;

/**
 * One study's RS-HDMR.
 *
 * @param family the basis that the coefficients are found in
 * @param exact the basis that they are converted to
 */
record HdmrPlan(Setup setup, BasisFamily family, Bases exact, Shape shape)
    implements SurrogatePlan {
  /** How many square matrices of the terms a fit holds at once. */
  static final int MATRICES = 5;

  /** Four runs for each term of the largest expansion. */
  private static final int TRAINING_LIMIT = 16_384;

  /** The study's options. */
  record Shape(int order, int degree, int controlOrder, Rule rule) {}

  /** One more for the constant, and one to leave out. */
  static int leastRuns(int terms) {
    return terms + 2;
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.PREDICTION,
        Capability.CONTROLS,
        Capability.INTEGRAL,
        Capability.VARIANCE_SHARES);
  }

  @Override
  public int trainingLimit() {
    return TRAINING_LIMIT;
  }

  @Override
  public List<Surrogate> fit(Training training) {
    List<Basis> bases =
        IntStream.range(0, setup.dimension())
            .mapToObj(
                j ->
                    family.basis(
                        setup.inputs().get(j).distribution(), shape.degree, training.inputs()[j]))
            .toList();
    TermSet terms = new TermSet(bases, shape.order);
    if (training.size() < leastRuns(terms.size() - 1)) {
      throw new InvalidStudyException(
          "`hdmr` has "
              + (terms.size() - 1)
              + " terms but only "
              + training.size()
              + " runs to fit them on; give more runs, or lower `order` or `degree`");
    }
    HdmrFit fit = new HdmrFit(this, terms, new BasisChange(setup, terms, exact), training);
    return Parallel.map(
        setup.workers(), training.outputs().length, k -> new HdmrSurrogate(this, fit, k));
  }
}
