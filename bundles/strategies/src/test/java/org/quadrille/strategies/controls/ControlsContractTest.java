package org.quadrille.strategies.controls;

import java.util.Map;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.SurrogateFitterContract;

class ControlsContractTest extends SurrogateFitterContract {
  @Override
  protected SurrogateFitter provider() {
    return new ControlsFitter();
  }

  @Override
  protected Map<String, Object> options() {
    return Map.of("means", Map.of("a", 0.5));
  }
}
