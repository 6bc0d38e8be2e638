package org.quadrille.surrogates.polynomial.hdmr;

import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.SurrogateFitterContract;

class HdmrContractTest extends SurrogateFitterContract {
  @Override
  protected SurrogateFitter provider() {
    return new HdmrFitter();
  }
}
