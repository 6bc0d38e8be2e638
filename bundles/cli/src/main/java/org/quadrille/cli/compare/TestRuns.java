package org.quadrille.cli.compare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Session;
import org.quadrille.cli.saved.SavedStudy;
import org.quadrille.engine.PlannedStudy;
import org.quadrille.engine.outcome.Portrait;
import org.quadrille.engine.registry.Lease;

/** Runs that no method sees, on which the surrogates' predictions are tried. */
final class TestRuns {
  private static final long MOST_VALUES = 1 << 24;

  private final Session session;
  private final Study test;
  private final List<String> names;
  private final int[] varying;
  private final double[][] points;
  private final Map<String, double[]> outputs = new HashMap<>();

  /** Plans the runs, with a seed that none of the schedule's studies has. */
  TestRuns(Session session, Study study, Schedule schedule, int runs) {
    this.session = session;
    varying =
        IntStream.range(0, study.inputs().size())
            .filter(j -> SavedStudy.varies(study.inputs().get(j)))
            .toArray();
    names = schedule.outputs();
    long most = MOST_VALUES / (varying.length + names.size());
    if (runs < 2 || runs > most) {
      throw new InvalidStudyException("`--test-runs` must be from 2 to " + most + ", not " + runs);
    }
    points = new double[varying.length][runs];
    names.forEach(name -> outputs.put(name, new double[runs]));
    Selection none = Selection.of("none");
    test =
        study.toBuilder()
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
    try (PlannedStudy planned = session.engine().plan(test, session.settings())) {
      planned.run(
          (first, inputs, values) -> {
            int size = inputs[0].length;
            for (int j = 0; j < varying.length; j++) {
              System.arraycopy(inputs[varying[j]], 0, points[j], (int) first, size);
            }
            outputs.forEach(
                (name, all) ->
                    System.arraycopy(values[names.indexOf(name)], 0, all, (int) first, size));
          });
    }
  }

  /** How far a surrogate is from the test runs that succeeded, in the quantity's own measure. */
  Estimate error(Targets.Target target, Portrait.SavedSurrogate saved) {
    Lease lease = session.engine().lease();
    double[] predicted =
        lease.guard(
            () ->
                lease
                    .get(SurrogateFitter.class, saved.id())
                    .restore(saved.data(), saved.inputs(), lease)
                    .predict(points));
    double[] all = outputs.getOrDefault(target.output(), new double[0]);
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
