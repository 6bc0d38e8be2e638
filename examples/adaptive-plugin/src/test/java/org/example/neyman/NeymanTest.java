package org.example.neyman;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.RunSettings;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.testkit.AdaptiveMethodContract;

/**
 * Inherits the tests of budget, repeatability and coverage that every adaptive method must pass.
 */
class NeymanTest extends AdaptiveMethodContract {
  @Override
  protected AdaptiveMethod provider() {
    return new Neyman();
  }

  @Test
  void putsItsRunsWhereTheOutputVaries() {
    Study study =
        Study.builder()
            .input("a", new Distribution.Uniform(0, 1))
            .input("b", new Distribution.Uniform(0, 1))
            .model("y", x -> x[1] > 0.75 ? x[0] : 0)
            .strategy(Selection.of("neyman"))
            .surrogate(Selection.of("none"))
            .runs(256)
            .seed(1)
            .build();
    DoubleStream.Builder b = DoubleStream.builder();
    try (Plan plan = quadrille().plan(study, RunSettings.defaults())) {
      plan.run(runs -> DoubleStream.of(runs.inputs()[1]).forEach(b));
    }
    // A quarter of the pilot's 64 runs, and five eighths of the other 192.
    assertThat(b.build().filter(value -> value > 0.75).count()).isEqualTo(16 + 120);
  }
}
