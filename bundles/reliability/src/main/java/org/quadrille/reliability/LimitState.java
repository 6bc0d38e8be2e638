package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.numerics.validation.OutputScale;

/** A study's limits, as margins that are negative where a limit is passed. */
public record LimitState(List<Limit> limits, boolean all) {
  /**
   * One limit.
   *
   * @param column the output's place among those that an experiment is told
   * @param side 1 for a limit that is passed from below, and -1 for one that is passed from above
   */
  public record Limit(String output, int column, double value, double side) {
    /** The margin of an output's value. One that equals the limit has not passed it. */
    public double margin(double y) {
      double margin = Double.isFinite(y) ? side * (value - y) : Double.NaN;
      return margin == 0 ? Double.MIN_VALUE : margin;
    }
  }

  /** The limits of a study. Without a model, as for {@code sample}, no run is ever told. */
  public static LimitState of(ExperimentContext context) {
    FailureCriterion criterion = context.study().failure().orElseThrow();
    List<Limit> limits = new ArrayList<>();
    criterion
        .above()
        .forEach(
            (name, value) ->
                limits.add(
                    new Limit(
                        name,
                        context.output(name, List.of(Failure.KEY, "above", name)),
                        value,
                        1)));
    criterion
        .below()
        .forEach(
            (name, value) ->
                limits.add(
                    new Limit(
                        name,
                        context.output(name, List.of(Failure.KEY, "below", name)),
                        value,
                        -1)));
    return new LimitState(limits, criterion.all());
  }

  /** Each limit's margin in some runs, {@code [limit][run]}; NaN where a run gave no number. */
  public double[][] margins(Runs runs) {
    return limits.stream()
        .map(limit -> Arrays.stream(runs.outputs()[limit.column]).map(limit::margin).toArray())
        .toArray(double[][]::new);
  }

  /**
   * The system's margin, from the limits' on a common scale. It is NaN only if a missing number
   * decides it.
   */
  public double[] combined(double[][] margins) {
    double[] system = new double[margins[0].length];
    for (int i = 0; i < system.length; i++) {
      double known = all ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      boolean missing = false;
      for (double[] margin : margins) {
        missing |= Double.isNaN(margin[i]);
        known = (all ? margin[i] > known : margin[i] < known) ? margin[i] : known;
      }
      system[i] = missing && (all ? known <= 0 : known > 0) ? Double.NaN : known;
    }
    return system;
  }

  /** The spread of some margins, by which limits in different units are compared. */
  public static double spread(double[] margins) {
    double[] known = Arrays.stream(margins).filter(Double::isFinite).toArray();
    return known.length == 0 ? 1 : OutputScale.of(known).unit();
  }
}
