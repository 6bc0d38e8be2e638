package org.quadrille.bases;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/** The polynomials that are orthonormal under an input's own distribution. */
@Component(service = BasisFamily.class)
@ProviderId("orthonormal")
@ServiceProvider(value = BasisFamily.class, resolution = Resolution.OPTIONAL)
public final class OrthonormalFamily implements BasisFamily {
  /** Higher polynomials live further out in a tail than a double reaches. */
  private static final int MOST_COMPUTED_DEGREE = 100;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("orthonormal", "polynomials orthonormal under the input's distribution")
        .citing("Gautschi, Orthogonal Polynomials: Computation and Approximation");
  }

  @Override
  public Basis basis(Distribution distribution, int degree, double[] sample) {
    Variable variable = Variable.of(distribution);
    return classical(variable.distribution(), degree)
        .map(known -> PolynomialBasis.of(variable, known, Basis.Orthonormality.DISTRIBUTION))
        .orElseGet(() -> computed(variable, degree));
  }

  private static Basis computed(Variable variable, int degree) {
    Marginal marginal = Marginal.of(variable.distribution());
    if (degree > MOST_COMPUTED_DEGREE && !marginal.isDiscrete()) {
      throw new InvalidStudyException(
          "`orthonormal` reaches degree "
              + MOST_COMPUTED_DEGREE
              + " for this distribution, not "
              + degree);
    }
    return PolynomialBasis.of(
        variable, marginal.quadrature(2 * degree), degree, Basis.Orthonormality.DISTRIBUTION);
  }

  private static Optional<Recurrence> classical(Distribution distribution, int degree) {
    if (distribution instanceof Distribution.Uniform marginal) {
      return Optional.of(Recurrence.legendre(marginal.low(), marginal.high(), degree));
    } else if (distribution instanceof Distribution.Normal marginal) {
      return Optional.of(Recurrence.hermite(marginal.mean(), marginal.sd(), degree));
    } else if (distribution instanceof Distribution.Gamma marginal) {
      return Optional.of(Recurrence.laguerre(marginal.shape(), marginal.scale(), degree));
    } else if (distribution instanceof Distribution.Exponential marginal) {
      return Optional.of(Recurrence.laguerre(1, 1 / marginal.rate(), degree));
    } else if (distribution instanceof Distribution.Beta marginal) {
      return Optional.of(Recurrence.jacobi(marginal, degree));
    } else if (distribution instanceof Distribution.Integers marginal
        && marginal.high() - marginal.low() > (long) degree * degree) {
      return Optional.of(
          Recurrence.gram((double) marginal.low(), (double) marginal.high(), degree));
    }
    return Optional.empty();
  }
}
