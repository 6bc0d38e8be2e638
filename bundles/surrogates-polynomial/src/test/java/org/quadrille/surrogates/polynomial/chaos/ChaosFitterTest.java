package org.quadrille.surrogates.polynomial.chaos;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.CalibratedSurrogateContract;

class ChaosFitterTest extends CalibratedSurrogateContract {
  @Override
  protected SurrogateFitter provider() {
    return new ChaosFitter();
  }

  @Nested
  class Sparse extends CalibratedSurrogateContract {
    @Override
    protected SurrogateFitter provider() {
      return new ChaosFitter();
    }

    @Override
    protected Map<String, ?> options() {
      return Map.of("fit", "sparse");
    }
  }
}
