package org.quadrille.acceptance.methods;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.experiment.ReliabilityMethod;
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
