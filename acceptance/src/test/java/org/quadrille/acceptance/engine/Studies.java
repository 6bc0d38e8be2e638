package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** What the engine's tests share. */
final class Studies {
  static final Quadrille QUADRILLE = Quadrille.load();

  private Studies() {}

  /** A function of a and b, both uniform on [0, 1]. */
  static StudyBuilder square(ToDoubleFunction<double[]> function) {
    return pair(new Distribution.Uniform(0, 1), function);
  }

  /** A function of a and b, both standard normal. */
  static StudyBuilder plane(ToDoubleFunction<double[]> function) {
    return pair(new Distribution.Normal(0, 1), function);
  }

  private static StudyBuilder pair(Distribution distribution, ToDoubleFunction<double[]> function) {
    return Study.builder()
        .seed(1)
        .input("a", distribution)
        .input("b", distribution)
        .model("y", function);
  }

  /** Its mean is 1.5, its variance 5/12 and its indices 0.2 and 0.8. */
  static StudyBuilder linear() {
    return square(x -> x[0] + 2 * x[1]);
  }

  static StudyBuilder plain(StudyBuilder study, String sampler) {
    return study
        .sampler(Selection.of(sampler))
        .strategy(Selection.of("plain"))
        .sensitivity(Selection.of("none"));
  }

  static Result run(StudyBuilder study) {
    return QUADRILLE.run(study.build(), RunSettings.defaults().withThreads(1));
  }

  static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  static void assertHolds(Estimate estimate, double truth, double mostHalfWidth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(mostHalfWidth);
  }
}
