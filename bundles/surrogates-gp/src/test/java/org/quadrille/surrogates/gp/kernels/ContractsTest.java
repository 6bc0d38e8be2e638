package org.quadrille.surrogates.gp.kernels;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.testkit.CovarianceKernelContract;

class ContractsTest {
  @Nested
  class OfSquaredExponential extends CovarianceKernelContract {
    @Override
    protected CovarianceKernel provider() {
      return new SquaredExponential();
    }
  }

  @Nested
  class OfMatern52 extends CovarianceKernelContract {
    @Override
    protected CovarianceKernel provider() {
      return new Matern52();
    }
  }

  @Nested
  class OfMultiscale extends CovarianceKernelContract {
    @Override
    protected CovarianceKernel provider() {
      return new Multiscale();
    }
  }
}
