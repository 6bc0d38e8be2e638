package org.quadrille.samplers;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.quadrille.api.method.Sampler;
import org.quadrille.testkit.SamplerContract;

/** Each sampler, and each option that changes how its points are drawn, keeps the contract. */
class ContractsTest {
  private abstract static class Contract extends SamplerContract {
    private final Sampler sampler;
    private final Map<String, ?> options;

    Contract(Sampler sampler, Map<String, ?> options) {
      this.sampler = sampler;
      this.options = options;
    }

    @Override
    protected Sampler provider() {
      return sampler;
    }

    @Override
    protected Map<String, ?> options() {
      return options;
    }
  }

  @Nested
  class Owen extends Contract {
    Owen() {
      super(new SobolSampler(), Map.of());
    }
  }

  @Nested
  class OneReplicate extends Contract {
    OneReplicate() {
      super(new SobolSampler(), Map.of("replicates", 1));
    }
  }

  @Nested
  class Matousek extends Contract {
    Matousek() {
      super(new SobolSampler(), Map.of("scramble", "matousek"));
    }
  }

  @Nested
  class Shift extends Contract {
    Shift() {
      super(new SobolSampler(), Map.of("scramble", "shift"));
    }
  }

  @Nested
  class Unscrambled extends Contract {
    Unscrambled() {
      super(new SobolSampler(), Map.of("scramble", "none"));
    }
  }

  @Nested
  class Random extends Contract {
    Random() {
      super(new RandomSampler(), Map.of());
    }
  }

  @Nested
  class Antithetic extends Contract {
    Antithetic() {
      super(new AntitheticSampler(), Map.of());
    }
  }

  @Nested
  class LatinHypercube extends Contract {
    LatinHypercube() {
      super(new LatinHypercubeSampler(), Map.of());
    }
  }

  @Nested
  class Stratified extends Contract {
    Stratified() {
      super(new StratifiedSampler(), Map.of());
    }
  }

  @Nested
  class SymmetricStratified extends Contract {
    SymmetricStratified() {
      super(new SymmetricStratifiedSampler(), Map.of());
    }
  }

  @Nested
  class Shaken extends Contract {
    Shaken() {
      super(new ShakenSobolSampler(), Map.of());
    }
  }

  @Nested
  class ShakenAndMirrored extends Contract {
    ShakenAndMirrored() {
      super(new ShakenSobolSampler(), Map.of("symmetric", true));
    }
  }

  @Nested
  class ShakenAsPublished extends Contract {
    ShakenAsPublished() {
      super(new ShakenSobolSampler(), Map.of("scramble", "none"));
    }
  }
}
