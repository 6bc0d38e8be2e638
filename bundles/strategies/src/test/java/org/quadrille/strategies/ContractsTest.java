package org.quadrille.strategies;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.testkit.ControlVariateStrategyContract;

class ContractsTest {
  @Nested
  class Plain extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new PlainStrategy();
    }
  }

  @Nested
  class Additive extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new AdditiveStrategy();
    }
  }

  @Nested
  class BestCoefficients extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new RegressionStrategy();
    }
  }

  @Nested
  class Ratio extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new RatioStrategy();
    }
  }

  @Nested
  class Combined extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new CombinedStrategy();
    }
  }

  @Nested
  class Uncorrected extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new SurrogateStrategy();
    }

    /** It keeps the surrogate's bias by design, and its interval allows for that. */
    @Test
    @Override
    public void meanIsUnbiased() {
      assertThatThrownBy(super::meanIsUnbiased).hasMessageContaining("bias");
    }
  }

  @Nested
  class Auto extends ControlVariateStrategyContract {
    @Override
    protected ControlVariateStrategy provider() {
      return new AutoStrategy();
    }
  }
}
