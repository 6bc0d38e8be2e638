package org.quadrille.engine.propagate;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.answer.Widening;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.SurrogateIntervals;

/**
 * Controls that never meet the runs that they were fitted on. Each run takes them from the fit
 * without its fold, shifted to the whole fit's means, so that a strategy sees one set of controls.
 */
final class CrossFit {
  private final TrainingRuns training;
  private final Controls whole;
  private final double[] means;
  private final Map<Integer, Controls> byFold = new ConcurrentHashMap<>();
  private final int output;

  CrossFit(TrainingRuns training, int output, Controls whole, Workers workers) {
    this.training = training;
    this.output = output;
    this.whole = whole;
    workers.forEach(
        training.folds(),
        fold ->
            training
                .fitWithout(fold, output)
                .flatMap(Surrogate::controls)
                .ifPresent(controls -> byFold.put(fold, controls)));
    int shared =
        byFold.values().stream()
            .mapToInt(controls -> controls.means().length)
            .reduce(whole.means().length, Math::min);
    this.means = Arrays.copyOf(whole.means(), shared);
  }

  Evidence.KnownMeans known() {
    return new Evidence.KnownMeans(whole.names().subList(0, means.length), means);
  }

  double[][] at(double[][] inputs, double[][] extras, int[] groups) {
    // Where a fold has no fit, the controls stay at their means and correct nothing.
    double[][] values = new double[means.length][groups.length];
    for (int k = 0; k < means.length; k++) {
      Arrays.fill(values[k], means[k]);
    }
    int[] folds = Arrays.stream(groups).map(training::foldOf).toArray();
    byFold.forEach(
        (fold, controls) -> {
          int[] rows = IntStream.range(0, folds.length).filter(row -> folds[row] == fold).toArray();
          if (rows.length > 0) {
            double[][] part = controls.at(Matrices.pick(inputs, rows), Matrices.pick(extras, rows));
            double[] own = controls.means();
            for (int k = 0; k < means.length; k++) {
              for (int i = 0; i < rows.length; i++) {
                values[k][rows[i]] += part[k][i] - own[k];
              }
            }
          }
        });
    return values;
  }

  /**
   * Widens a mean's interval for what the spread of its residuals cannot show. The folds' errors
   * are correlated, by as much as a run moves the fit at its own point; and a few runs in the tails
   * may carry the error, which shows as a gap to the whole fit's mean.
   */
  Estimate widen(Estimate mean, long runs, double confidence) {
    TrainingRuns.Runs learnt = training.designRuns(output);
    double[] without = at(learnt.inputs(), learnt.extras(), learnt.groups())[0];
    double[] with = whole.at(learnt.inputs(), learnt.extras())[0];
    double[] moved = Vectors.times(1 / (double) runs, Vectors.minus(with, without));
    double gap = Math.abs(mean.value() - means[0]) * with.length / (double) runs;
    double extra =
        SurrogateIntervals.halfWidth(
            OutOfSample.of(learnt.values(), without), moved, gap / 2, confidence);
    return Widening.widened(mean, extra, extra);
  }
}
