package org.quadrille.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;

/**
 * The stricter contract that the built-in surrogates keep: on a model that no fit matches, their
 * intervals hold the truth about as often as they claim, and are not much wider than their errors.
 */
@ConsumerType
public abstract class CalibratedSurrogateContract extends SurrogateFitterContract {
  private static final int SEEDS = 30;
  private static final int RUNS = 64;

  /** Of a 95% interval that is exactly right, the half-width is 2 such errors. */
  private static final double MOST_WIDTH = 7;

  /** The jump's probability and variance, and the variance of its mean given one input. */
  private static final double JUMP = 0.32;

  private static final double JUMP_VARIANCE = JUMP * (1 - JUMP);
  private static final double MAIN_EFFECT = 0.8 * 0.8 * 0.8 / 3 - JUMP * JUMP;
  private static final double VARIANCE = JUMP_VARIANCE + 1.0 / 12;

  /** For subclasses. */
  protected CalibratedSurrogateContract() {}

  /**
   * The model jumps by 1 where a + b passes 1.2, and adds c; each is scaled to the unit interval.
   */
  @Test
  public void intervalsAreCalibratedAtAJump() {
    List<VarianceShares.Share> shares =
        List.of(
            new VarianceShares.Share(VarianceShares.Kind.CLOSED, List.of(0)),
            new VarianceShares.Share(VarianceShares.Kind.TOTAL, List.of(0)),
            new VarianceShares.Share(VarianceShares.Kind.CLOSED, List.of(2)));
    List<List<Estimate>> found =
        IntStream.range(0, SEEDS)
            .mapToObj(
                seed -> {
                  Surrogate fit = fitJump(seed);
                  VarianceShares split = fit.varianceShares().orElseThrow();
                  return Stream.concat(
                          Stream.of(fit.integral().orElseThrow(), split.variance()),
                          split.indices(shares).stream())
                      .toList();
                })
            .toList();
    List<String> subjects =
        List.of(
            "the mean", "the variance", "a's first index", "a's total index", "c's first index");
    double[] truths = {
      JUMP + 0.5,
      VARIANCE,
      MAIN_EFFECT / VARIANCE,
      (JUMP_VARIANCE - MAIN_EFFECT) / VARIANCE,
      1 / (12 * VARIANCE)
    };
    for (int k = 0; k < truths.length; k++) {
      int place = k;
      Trials trials =
          new Trials(
              subjects.get(k), truths[k], found.stream().map(own -> own.get(place)).toList());
      trials.assertCoverage(0.86);
      trials.assertHalfWidthAtMost(MOST_WIDTH * trials.rootMeanSquareError());
    }
  }

  private Surrogate fitJump(int seed) {
    double[][] x = TrialModel.randomInputs(RUNS, seed);
    double[] y = new double[RUNS];
    Arrays.setAll(
        y,
        i ->
            (TrialModel.unit(0, x[0][i]) + TrialModel.unit(1, x[1][i]) > 1.2 ? 1 : 0)
                + TrialModel.unit(2, x[2][i]));
    return provider().plan(setup(RUNS, seed)).fit(Training.of(x, y)).get(0);
  }
}
