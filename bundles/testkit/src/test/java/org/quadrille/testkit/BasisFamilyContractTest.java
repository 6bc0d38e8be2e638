package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.study.Distribution;

/** Legendre's polynomials keep the contract, and a twin that is a little off is caught. */
class BasisFamilyContractTest extends BasisFamilyContract {
  @Override
  protected BasisFamily provider() {
    return new Legendre(1, 0);
  }

  @Test
  void catchesEachFlaw() {
    assertThatThrownBy(contract(new Legendre(1.001, 0))::isOrthonormalWhereItSaysSo)
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(contract(new Legendre(1, 1))::givesAFunctionForEachDegree)
        .isInstanceOf(AssertionError.class);
  }

  private static BasisFamilyContract contract(BasisFamily family) {
    return new BasisFamilyContract() {
      @Override
      protected BasisFamily provider() {
        return family;
      }
    };
  }

  private record Legendre(double stretch, int missing) implements BasisFamily {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("legendre", "Legendre's polynomials");
    }

    @Override
    public Basis basis(Distribution distribution, int degree, double[] sample) {
      if (!(distribution instanceof Distribution.Uniform range)) {
        throw new InvalidStudyException("only for a uniform input");
      }
      return new Polynomials(range, stretch, degree + 1 - missing);
    }
  }

  private record Polynomials(Distribution.Uniform range, double stretch, int size)
      implements Basis {
    @Override
    public double[][] evaluate(double[] values) {
      double[][] functions = new double[size][values.length];
      for (int i = 0; i < values.length; i++) {
        double x = stretch * (2 * (values[i] - range.low()) / (range.high() - range.low()) - 1);
        double before = 0;
        double now = 1;
        for (int m = 0; m < size; m++) {
          functions[m][i] = Math.sqrt(2 * m + 1) * now;
          double next = ((2 * m + 1) * x * now - m * before) / (m + 1);
          before = now;
          now = next;
        }
      }
      return functions;
    }

    @Override
    public Orthonormality orthonormality() {
      return Orthonormality.DISTRIBUTION;
    }
  }
}
