package org.quadrille.sensitivity;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.sensitivity.dependence.DeltaAnalyser;
import org.quadrille.sensitivity.dependence.HsicAnalyser;
import org.quadrille.sensitivity.dependence.PawnAnalyser;
import org.quadrille.sensitivity.fast.EfastAnalyser;
import org.quadrille.sensitivity.morris.MorrisAnalyser;
import org.quadrille.sensitivity.pickfreeze.PickFreezeAnalyser;
import org.quadrille.testkit.SensitivityAnalyserContract;

/** Each analyser, and each of its estimators, keeps the contract. */
class ContractsTest {
  private abstract static class Contract extends SensitivityAnalyserContract {
    private final SensitivityAnalyser analyser;
    private final Map<String, ?> options;

    Contract(SensitivityAnalyser analyser, Map<String, ?> options) {
      this.analyser = analyser;
      this.options = options;
    }

    Contract(String estimator) {
      this(new PickFreezeAnalyser(), Map.of("estimator", estimator, "second_order", true));
    }

    @Override
    protected SensitivityAnalyser provider() {
      return analyser;
    }

    @Override
    protected Map<String, ?> options() {
      return options;
    }
  }

  @Nested
  class FromSurrogate extends Contract {
    FromSurrogate() {
      super(new SurrogateAnalyser(), Map.of());
    }
  }

  @Nested
  class Azzini extends Contract {
    Azzini() {
      super("auto");
    }
  }

  @Nested
  class Saltelli extends Contract {
    Saltelli() {
      super("saltelli");
    }
  }

  @Nested
  class Jansen extends Contract {
    Jansen() {
      super("jansen");
    }
  }

  @Nested
  class Owen extends Contract {
    Owen() {
      super("owen");
    }
  }

  @Nested
  class Combined extends Contract {
    Combined() {
      super("combined");
    }
  }

  @Nested
  class Efast extends Contract {
    Efast() {
      super(new EfastAnalyser(), Map.of());
    }
  }

  @Nested
  class Morris extends Contract {
    Morris() {
      super(new MorrisAnalyser(), Map.of());
    }
  }

  @Nested
  class Delta extends Contract {
    Delta() {
      super(new DeltaAnalyser(), Map.of());
    }
  }

  @Nested
  class Pawn extends Contract {
    Pawn() {
      super(new PawnAnalyser(), Map.of());
    }
  }

  @Nested
  class Hsic extends Contract {
    Hsic() {
      super(new HsicAnalyser(), Map.of());
    }
  }
}
