package org.quadrille.engine.tails;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * Tails from a surrogate. An interval joins the error of drawing from it with how far it may be
 * from the model at that level of the output, which the out-of-sample residuals there tell.
 */
public final class SurrogateTails {
  private static final int LEAST_NEIGHBOURS = 8;

  /** Keeps a limit that equals one of a discrete output's values clear of the fit's rounding. */
  private static final double ROUNDING = 1e-6;

  private final Draws draws;
  private final Diagnostics.Validation runs;
  private final double widening;

  /** Tails from a surrogate's values and its record out of sample. */
  public SurrogateTails(
      SurrogateDraws.Values drawn, Diagnostics.Validation runs, double confidence) {
    this.draws =
        new Draws(
            drawn.values(),
            IntStream.range(0, drawn.values().length).map(drawn.layout()::groupOf).toArray(),
            drawn.layout(),
            confidence);
    this.runs = runs;
    this.widening =
        CriticalValues.student(confidence, Math.min(LEAST_NEIGHBOURS, runs.actual().length)) / 2;
  }

  Draws draws() {
    return draws;
  }

  Estimate quantile(double probability) {
    Estimate drawn = draws.quantile(probability);
    double error = errorNear(drawn.value());
    return new Estimate(
        drawn.value(),
        drawn.value() - Math.hypot(drawn.value() - drawn.low(), error),
        drawn.value() + Math.hypot(drawn.high() - drawn.value(), error));
  }

  Estimate chanceAbove(double limit) {
    double nudge = ROUNDING * (draws.quantile(0.99).value() - draws.quantile(0.01).value());
    double error = errorNear(limit);
    return new Estimate(
        draws.chanceAbove(limit + nudge).value(),
        draws.chanceAbove(limit + nudge + error).low(),
        draws.chanceAbove(limit - error).high());
  }

  private double errorNear(double level) {
    int size = runs.actual().length;
    int neighbours = Math.max(LEAST_NEIGHBOURS, (int) Math.sqrt(size));
    double near =
        rootMeanSquare(
            IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(runs.predicted()[i] - level)))
                .limit(neighbours)
                .toList());
    return widening * Math.max(near, rootMeanSquare(IntStream.range(0, size).boxed().toList()) / 2);
  }

  private double rootMeanSquare(List<Integer> rows) {
    return rows.stream()
            .mapToDouble(i -> runs.actual()[i] - runs.predicted()[i])
            .reduce(0, Math::hypot)
        / Math.sqrt(rows.size());
  }
}
