package org.quadrille.bases;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.testkit.BasisFamilyContract;

class ContractsTest {
  @Nested
  class Orthonormal extends BasisFamilyContract {
    @Override
    protected BasisFamily provider() {
      return new OrthonormalFamily();
    }
  }

  @Nested
  class SampleOrthonormal extends BasisFamilyContract {
    @Override
    protected BasisFamily provider() {
      return new SampleOrthonormalFamily();
    }
  }

  @Nested
  class Bernstein extends BasisFamilyContract {
    @Override
    protected BasisFamily provider() {
      return new BernsteinFamily();
    }
  }
}
