package org.quadrille.surrogates.polynomial.hdmr;

import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.CalibratedSurrogateContract;

class HdmrContractTest extends CalibratedSurrogateContract {
  @Override
  protected SurrogateFitter provider() {
    return new HdmrFitter();
  }
}
