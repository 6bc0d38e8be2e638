package org.quadrille.surrogates.network;

import java.util.Map;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.CalibratedSurrogateContract;

class NetworkFitterTest extends CalibratedSurrogateContract {
  @Override
  protected SurrogateFitter provider() {
    return new NetworkFitter();
  }

  @Override
  protected Map<String, ?> options() {
    return Map.of("members", 3, "steps", 45);
  }

  @Override
  protected int budget() {
    return 48;
  }

  /** A nearly exact fit is integrated on millions of points, so the jump bears the statistics. */
  @Override
  protected int repeats() {
    return 1;
  }
}
