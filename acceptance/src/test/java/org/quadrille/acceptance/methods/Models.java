package org.quadrille.acceptance.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** Studies of one output y, whose inputs are x1, x2 and so on. */
final class Models {
  static final Quadrille QUADRILLE = Quadrille.load();
  static final Distribution UNIT = new Distribution.Uniform(0, 1);
  static final Selection RANDOM = Selection.of("random");
  static final Selection NONE = Selection.of("none");

  /** On the unit square its mean is 1.5, and its indices are 0.2 and 0.8. */
  static final ToDoubleFunction<double[]> LINEAR = x -> x[0] + 2 * x[1];

  private Models() {}

  static StudyBuilder inputs(int count, Distribution distribution) {
    StudyBuilder study = Study.builder().seed(1).quantiles(List.of());
    IntStream.rangeClosed(1, count).forEach(j -> study.input("x" + j, distribution));
    return study;
  }

  static StudyBuilder cube(int inputs, ToDoubleFunction<double[]> function) {
    return inputs(inputs, UNIT).model("y", function);
  }

  static Result run(StudyBuilder study) {
    return QUADRILLE.run(study.build(), RunSettings.defaults().withThreads(1));
  }

  static OutputResult y(StudyBuilder study) {
    return run(study).output("y");
  }

  static List<OutputResult> overSeeds(int seeds, StudyBuilder study) {
    return IntStream.rangeClosed(1, seeds).mapToObj(seed -> y(study.seed(seed))).toList();
  }

  static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  /** A function that keeps the points at which it was run. */
  record Recorded(ToDoubleFunction<double[]> function, List<double[]> points)
      implements ToDoubleFunction<double[]> {
    Recorded(ToDoubleFunction<double[]> function) {
      this(function, new ArrayList<>());
    }

    @Override
    public double applyAsDouble(double[] point) {
      points.add(point.clone());
      return function.applyAsDouble(point);
    }
  }
}
