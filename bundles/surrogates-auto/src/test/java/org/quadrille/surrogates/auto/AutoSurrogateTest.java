package org.quadrille.surrogates.auto;

import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.CalibratedSurrogateContract;

class AutoSurrogateTest extends CalibratedSurrogateContract {
  @Override
  protected SurrogateFitter provider() {
    return new AutoSurrogate();
  }
}
