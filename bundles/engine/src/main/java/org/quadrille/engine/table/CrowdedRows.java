package org.quadrille.engine.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.text.OutputNames;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * Whether rows crowd at some levels of an output, as those of {@code suggest} do at a jump or in a
 * tail. That biases their statistics long before it shows in any one input.
 */
final class CrowdedRows {
  private static final double[] LEVELS = {0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95};

  /** In standard errors. A false alarm, in one table of a hundred, only widens some intervals. */
  private static final double LIMIT = 3;

  /** Fits that each left out a run differ on a plateau by up to this share of their error. */
  private static final double JITTER = 0.25;

  private static final int DRAWS = 2048;
  private static final int MOST_OUTPUTS = 4;

  private CrowdedRows() {}

  /**
   * Names an output whose fitted values at the rows are no sample of its surrogate's, if there is
   * one.
   */
  static Optional<Warning> find(Draft draft) {
    SurrogateDraws draws = new SurrogateDraws(draft.scope());
    Study study = draft.scope().study();
    Result.Runs count = draft.runs().count();
    if (!study.sensitivities().isEmpty() || !draft.sections().isEmpty() || !draws.isPossible()) {
      return Optional.empty();
    }
    return draft.outputs().stream()
        .map(OutputDraft::fit)
        // A close fit answers by itself, and so many rows as no surrogate learns show any bias in
        // their inputs.
        .filter(fit -> fit.predictor().isPresent() && fit.grade().isBelow(FitGrade.VERY_GOOD))
        .filter(fit -> fit.validation().filter(runs -> runs.size() >= count.used()).isPresent())
        .limit(MOST_OUTPUTS)
        .filter(fit -> isCrowded(fit, draws, count.failed()))
        .map(
            fit ->
                new Warning(
                    DistributionCheck.CODE,
                    "the runs crowd at some levels of "
                        + OutputNames.listed(study, List.of(fit.name()))
                        + ", as those of `suggest` do, so the surrogate alone answers for the inputs' distributions"))
        .findFirst();
  }

  /** Failed runs may lie on either side of a level. */
  private static boolean isCrowded(FittedOutput fit, SurrogateDraws draws, long failed) {
    OutOfSample runs = fit.validation().orElseThrow();
    double[] drawn =
        Column.sorted(fit.predictor().orElseThrow().predict(draws.points(DRAWS).columns()));
    double[] fitted = Column.sorted(runs.predictions());
    double jitter = JITTER * Math.sqrt(runs.meanSquaredError());
    double rows = (double) (fitted.length + failed);
    return Arrays.stream(LEVELS)
        .anyMatch(
            share -> {
              double level = drawn[(int) (share * drawn.length)];
              double slack = LIMIT * Math.sqrt(rows * share * (1 - share));
              return Column.below(fitted, level - jitter) > share * rows + slack
                  || (double) (Column.below(fitted, level + jitter) + failed)
                      < share * rows - slack;
            });
  }
}
