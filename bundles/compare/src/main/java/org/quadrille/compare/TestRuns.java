package org.quadrille.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;

/** Runs that no method sees, on which the surrogates' predictions are tried. */
final class TestRuns {
  private static final long MOST_VALUES = 1 << 24;

  private final Quadrille quadrille;
  private final RunSettings settings;
  private final Study test;
  private final List<String> names;

  private final double[][] points;
  private final double[][] outputs;

  /** Plans plain runs of the model, with a seed that none of the schedule's studies has. */
  TestRuns(Quadrille quadrille, RunSettings settings, Study study, Schedule schedule, long runs) {
    this.quadrille = quadrille;
    this.settings = settings;
    int inputs = study.inputs().size();
    names = schedule.outputs();
    long most = MOST_VALUES / (inputs + names.size());
    if (runs < 2 || runs > most) {
      throw new InvalidStudyException("`--test-runs` must be from 2 to " + most + ", not " + runs);
    }
    points = new double[inputs][(int) runs];
    outputs = new double[names.size()][(int) runs];
    Selection none = Selection.of("none");
    test =
        study.toBuilder()
            .withoutApproximations()
            .withoutQuestions()
            .runs(runs)
            .seed(schedule.firstSeed() - 2)
            .tolerance(null)
            .sampler(null)
            .surrogate(none)
            .strategy(null)
            .sensitivity(none)
            .build();
  }

  void make() {
    try (Plan planned = quadrille.plan(test, settings)) {
      planned.run(this::keep);
    }
  }

  private void keep(Runs runs) {
    for (int j = 0; j < points.length; j++) {
      System.arraycopy(runs.inputs()[j], 0, points[j], (int) runs.first(), runs.size());
    }
    for (int k = 0; k < outputs.length; k++) {
      System.arraycopy(runs.outputs()[k], 0, outputs[k], (int) runs.first(), runs.size());
    }
  }

  /** How far a surrogate is from the test runs that succeeded, in the quantity's own measure. */
  Estimate error(Targets.Target target, FittedModel model) {
    double[] predicted = model.predict(points).values()[model.outputs().indexOf(target.output())];
    double[] all = outputs[names.indexOf(target.output())];
    int[] rows = IntStream.range(0, all.length).filter(i -> Double.isFinite(all[i])).toArray();
    double[] actual = Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
    double[] errors = Arrays.stream(rows).mapToDouble(i -> predicted[i] - all[i]).toArray();
    return Estimate.withoutInterval(
        target.quantity().name().equals(Quantity.PREDICTION)
            ? overSpread(errors, actual)
            : shareMissed(errors, actual, target.quantity().allowedMiss()));
  }

  private static double overSpread(double[] errors, double[] actual) {
    double mean = Arrays.stream(actual).average().orElse(Double.NaN);
    return Arrays.stream(errors).reduce(0, Math::hypot)
        / Arrays.stream(actual).map(value -> value - mean).reduce(0, Math::hypot);
  }

  private static double shareMissed(double[] errors, double[] actual, double allowed) {
    return IntStream.range(0, errors.length)
        .map(i -> Math.abs(errors[i]) <= allowed * Math.abs(actual[i]) ? 0 : 1)
        .average()
        .orElse(Double.NaN);
  }
}
