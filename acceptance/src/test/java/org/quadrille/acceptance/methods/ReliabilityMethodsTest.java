package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.testkit.ReliabilityMethodContract;

class ReliabilityMethodsTest {
  private abstract static class Method extends ReliabilityMethodContract {
    private final String id;
    private final int budget;

    Method(String id, int budget) {
      this.id = id;
      this.budget = budget;
    }

    @Override
    protected ReliabilityMethod provider() {
      return installed(ReliabilityMethod.class).stream()
          .filter(method -> method.descriptor().id().equals(id))
          .findFirst()
          .orElseThrow();
    }

    @Override
    protected int budget() {
      return budget;
    }
  }

  /** Its id is that of a built-in method, which passes. */
  @Test
  void theContractTriesTheInstanceThatItIsGiven() {
    ReliabilityMethodContract contract =
        new Method("form", 100) {
          @Override
          protected ReliabilityMethod provider() {
            ReliabilityMethod sound = super.provider();
            return new ReliabilityMethod() {
              @Override
              public Descriptor descriptor() {
                return sound.descriptor();
              }

              @Override
              public Experiment start(ExperimentContext context) {
                throw new IllegalStateException("the given instance");
              }
            };
          }
        };
    assertThatThrownBy(contract::findsTheProbabilityAndItsCause)
        .hasMessageContaining("the given instance");
  }

  @Nested
  class Active extends Method {
    Active() {
      super("active", 32);
    }

    @Override
    protected int repeats() {
      return 10;
    }
  }

  @Nested
  class Form extends Method {
    Form() {
      super("form", 100);
    }

    @Override
    protected boolean givesIntervals() {
      return false;
    }
  }

  @Nested
  class Subset extends Method {
    Subset() {
      super("subset", 10_000);
    }
  }

  @Nested
  class Importance extends Method {
    Importance() {
      super("importance", 5000);
    }
  }
}
