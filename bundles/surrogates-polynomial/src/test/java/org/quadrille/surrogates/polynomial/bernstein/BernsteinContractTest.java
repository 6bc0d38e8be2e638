package org.quadrille.surrogates.polynomial.bernstein;

import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.SurrogateFitterContract;

class BernsteinContractTest extends SurrogateFitterContract {
  @Override
  protected SurrogateFitter provider() {
    return new BernsteinFitter();
  }
}
