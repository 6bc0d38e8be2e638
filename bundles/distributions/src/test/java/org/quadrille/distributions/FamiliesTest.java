package org.quadrille.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Options;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.testkit.CopulaFamilyContract;
import org.quadrille.testkit.DistributionFamilyContract;

class FamiliesTest {
  private abstract static class Family extends DistributionFamilyContract {
    private final DistributionFamily family;
    private final Map<String, ?> parameters;
    private final double mean;

    Family(DistributionFamily family, Map<String, ?> parameters, double mean) {
      this.family = family;
      this.parameters = parameters;
      this.mean = mean;
    }

    @Override
    protected DistributionFamily provider() {
      return family;
    }

    @Override
    protected Map<String, ?> options() {
      return parameters;
    }

    @Override
    protected double mean() {
      return mean;
    }
  }

  @Nested
  class Student extends Family {
    Student() {
      super(new StudentFamily(), Map.of("freedom", 4, "location", 2, "scale", 3), 2);
    }
  }

  @Nested
  class Pareto extends Family {
    Pareto() {
      super(new ParetoFamily(), Map.of("shape", 3, "scale", 2), 3);
    }
  }

  @Nested
  class Pert extends Family {
    Pert() {
      super(new PertFamily(), Map.of("low", 1, "mode", 2, "high", 9), 3);
    }
  }

  @Nested
  class Poisson extends Family {
    Poisson() {
      super(new PoissonFamily(), Map.of("mean", 3.5), 3.5);
    }
  }

  @Nested
  class Binomial extends Family {
    Binomial() {
      super(new BinomialFamily(), Map.of("trials", 20, "probability", 0.3), 6);
    }
  }

  @Nested
  class GaussianDependence extends CopulaFamilyContract {
    @Override
    protected CopulaFamily provider() {
      return new GaussianCopula();
    }
  }

  @Nested
  class StudentDependence extends CopulaFamilyContract {
    @Override
    protected CopulaFamily provider() {
      return new StudentCopula();
    }

    @Override
    protected Map<String, ?> options() {
      return Map.of("freedom", 3);
    }
  }

  @Test
  void studentsQuantilesAreTheTabulatedOnes() {
    assertThat(StudentScores.of(4).value(1.959963985)).isCloseTo(2.776445, within(1e-5));
    // With one degree of freedom it is Cauchy's distribution.
    assertThat(StudentScores.of(1).value(StandardNormal.quantile(1e-9)))
        .isCloseTo(-1 / Math.tan(Math.PI * 1e-9), withinPercentage(0.01));
  }

  @Test
  void aModeOutsideTheBoundsIsRefused() {
    PertFamily pert = new PertFamily();
    assertThatThrownBy(
            () ->
                pert.distribution(
                    Options.of(pert.descriptor(), Map.of("low", 1, "mode", 0, "high", 2))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("between `low` and `high`");
  }
}
