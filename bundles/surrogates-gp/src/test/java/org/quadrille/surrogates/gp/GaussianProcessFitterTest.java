package org.quadrille.surrogates.gp;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.testkit.CalibratedSurrogateContract;
import org.quadrille.testkit.SurrogateFitterContract;

class GaussianProcessFitterTest extends CalibratedSurrogateContract {
  @Override
  protected SurrogateFitter provider() {
    return new GaussianProcessFitter();
  }

  @Override
  protected int budget() {
    return 64;
  }

  @Nested
  class Matern extends SurrogateFitterContract {
    @Override
    protected SurrogateFitter provider() {
      return new GaussianProcessFitter();
    }

    @Override
    protected Map<String, ?> options() {
      return Map.of("kernel", "matern52");
    }

    @Override
    protected int budget() {
      return 64;
    }

    @Override
    protected int repeats() {
      return 10;
    }
  }

  @Nested
  class Reduced extends CalibratedSurrogateContract {
    @Override
    protected SurrogateFitter provider() {
      return new GaussianProcessFitter();
    }

    @Override
    protected Map<String, ?> options() {
      return Map.of("subspace", "auto", "max_rank", 2);
    }

    @Override
    protected int budget() {
      return 64;
    }

    @Override
    protected int repeats() {
      return 10;
    }
  }
}
