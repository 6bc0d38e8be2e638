package org.quadrille.surrogates.polynomial.chaos;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.SurrogateFitterContract;

class ChaosFitterTest extends SurrogateFitterContract {
  @Override
  protected SurrogateFitter provider() {
    return new ChaosFitter();
  }

  @Nested
  class Sparse extends SurrogateFitterContract {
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
