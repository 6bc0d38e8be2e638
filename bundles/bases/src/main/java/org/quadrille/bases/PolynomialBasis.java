package org.quadrille.bases;

import java.util.function.Function;
import org.quadrille.api.method.Basis;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;

/** Orthonormal polynomials in an input's variable. */
record PolynomialBasis(
    Variable variable,
    int size,
    Function<double[], double[][]> polynomials,
    Basis.Orthonormality orthonormality)
    implements Basis {
  static Basis of(Variable variable, Recurrence recurrence, Orthonormality measure) {
    return new PolynomialBasis(variable, recurrence.size(), recurrence::evaluate, measure);
  }

  /** The polynomials of some weighted values of the variable. */
  static Basis of(Variable variable, Quadrature rule, int degree, Orthonormality measure) {
    Lanczos lanczos = Lanczos.of(rule, degree);
    return Marginal.of(variable.distribution()).isDiscrete()
        ? new PolynomialBasis(variable, lanczos.recurrence().size(), lanczos::evaluate, measure)
        : of(variable, lanczos.recurrence(), measure);
  }

  @Override
  public double[][] evaluate(double[] values) {
    return polynomials.apply(variable.at(values));
  }
}
