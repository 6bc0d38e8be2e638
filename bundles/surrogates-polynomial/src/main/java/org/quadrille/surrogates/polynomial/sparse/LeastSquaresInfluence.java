package org.quadrille.surrogates.polynomial.sparse;

import java.util.List;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Term;
import org.quadrille.surrogates.polynomial.fit.Influence;
import org.quadrille.surrogates.polynomial.fit.Recomputable;
import org.quadrille.surrogates.polynomial.fit.Runs;

/** The influence of the runs on a least-squares fit of a constant and some terms. */
final class LeastSquaresInfluence implements Influence {
  private final int terms;
  private final Recomputable<LeastSquares> design;

  LeastSquaresInfluence(Runs runs, List<Term> terms) {
    this.terms = terms.size();
    this.design =
        new Recomputable<>(
            () ->
                LeastSquares.of(
                    Stream.concat(Stream.of(Term.CONSTANT), terms.stream())
                        .map(runs.table()::column)
                        .toArray(double[][]::new)));
  }

  @Override
  public double[] onMean() {
    double[] combination = new double[terms + 1];
    combination[0] = 1;
    return design.get().influence(combination);
  }

  @Override
  public double[] onVariance(Expansion expansion) {
    double[] combination = new double[terms + 1];
    System.arraycopy(Vectors.times(2, expansion.coefficients()), 0, combination, 1, terms);
    return design.get().influence(combination);
  }
}
