package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.provider.Descriptor;

/** The squared exponential keeps the contract, and a twin that is a little off is caught. */
class CovarianceKernelContractTest extends CovarianceKernelContract {
  @Override
  protected CovarianceKernel provider() {
    return new Bell(1, 1, 1);
  }

  @Test
  void catchesEachFlaw() {
    assertThatThrownBy(contract(new Bell(1.001, 1, 1))::isACorrelation)
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(contract(new Bell(1, 1.001, 1))::hasTheSlopeOfItsCorrelation)
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(contract(new Bell(1, 1, 1.000001))::isItsMixtureOfSquaredExponentials)
        .isInstanceOf(AssertionError.class);
  }

  private static CovarianceKernelContract contract(CovarianceKernel kernel) {
    return new CovarianceKernelContract() {
      @Override
      protected CovarianceKernel provider() {
        return kernel;
      }
    };
  }

  private record Bell(double height, double steepness, double stretch) implements CovarianceKernel {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("bell", "the squared exponential");
    }

    @Override
    public double correlation(double squared) {
      return height * Math.exp(-squared / 2);
    }

    @Override
    public double slope(double squared, double correlation) {
      return -steepness * correlation / 2;
    }

    @Override
    public List<Term> mixture() {
      return List.of(new Term(height, stretch));
    }
  }
}
