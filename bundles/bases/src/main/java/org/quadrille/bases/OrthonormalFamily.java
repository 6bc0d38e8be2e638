package org.quadrille.bases;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/** The polynomials that are orthonormal under an input's own distribution. */
@Component(service = BasisFamily.class)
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
    return classical(variable.law(), degree)
        .map(known -> PolynomialBasis.of(variable, known, Basis.Orthonormality.DISTRIBUTION))
        .orElseGet(() -> computed(variable, degree));
  }

  private static Basis computed(Variable variable, int degree) {
    Marginal law = Marginal.of(variable.law());
    if (degree > MOST_COMPUTED_DEGREE && !law.isDiscrete()) {
      throw new InvalidStudyException(
          "`orthonormal` reaches degree "
              + MOST_COMPUTED_DEGREE
              + " for this distribution, not "
              + degree);
    }
    return PolynomialBasis.of(
        variable, law.quadrature(2 * degree), degree, Basis.Orthonormality.DISTRIBUTION);
  }

  private static Optional<Recurrence> classical(Distribution distribution, int degree) {
    if (distribution instanceof Distribution.Uniform law) {
      return Optional.of(Recurrence.legendre(law.low(), law.high(), degree));
    } else if (distribution instanceof Distribution.Normal law) {
      return Optional.of(Recurrence.hermite(law.mean(), law.sd(), degree));
    } else if (distribution instanceof Distribution.Gamma law) {
      return Optional.of(Recurrence.laguerre(law.shape(), law.scale(), degree));
    } else if (distribution instanceof Distribution.Exponential law) {
      return Optional.of(Recurrence.laguerre(1, 1 / law.rate(), degree));
    } else if (distribution instanceof Distribution.Beta law) {
      return Optional.of(Recurrence.jacobi(law, degree));
    } else if (distribution instanceof Distribution.Integers law
        && law.high() - law.low() > (long) degree * degree) {
      return Optional.of(Recurrence.gram((double) law.low(), (double) law.high(), degree));
    }
    return Optional.empty();
  }
}
