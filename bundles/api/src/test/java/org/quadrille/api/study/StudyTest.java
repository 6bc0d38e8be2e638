package org.quadrille.api.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static StudyBuilder base() {
    return Study.builder().input("a", new Distribution.Uniform(0, 1));
  }

  @Test
  void aBuilderDoesNotChangeAStudyThatItBuilt() {
    StudyBuilder builder = base();
    Study study = builder.build();
    builder.input("b", new Distribution.Constant(1)).runs(9);
    assertThat(study.inputs()).hasSize(1);
    assertThat(study.runs()).isEqualTo(256);
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertThat(base().runs(Study.MAX_RUNS).build().runs()).isEqualTo(1L << 31);
    assertThatThrownBy(() -> base().runs(Study.MAX_RUNS + 1).build()).hasMessageContaining("2^31");
    StudyBuilder many = base();
    IntStream.range(0, Study.MAX_INPUTS)
        .forEach(j -> many.input("x" + j, new Distribution.Exponential(1)));
    assertThatThrownBy(many::build).hasMessageContaining("10,000");
  }

  @Test
  void refusesPartsThatDisagree() {
    assertThatThrownBy(() -> base().group("g", List.of("b")).build())
        .hasMessageContaining("`b`, which is not an input");
    assertThatThrownBy(() -> base().input("a", new Distribution.Constant(1)).build())
        .hasMessageContaining("two inputs are named `a`");
    assertThatThrownBy(() -> base().confidence(95).build()).hasMessageContaining("such as 0.95");
  }

  @Test
  void aLognormalFromItsMomentsHasThem() {
    Distribution.LogNormal distribution = Distribution.LogNormal.withMoments(3, 0.5);
    double square = distribution.sigma() * distribution.sigma();
    assertThat(Math.exp(distribution.mu() + square / 2)).isCloseTo(3, within(1e-12));
    assertThat(Math.expm1(square) * 9).isCloseTo(0.25, within(1e-12));
  }
}
