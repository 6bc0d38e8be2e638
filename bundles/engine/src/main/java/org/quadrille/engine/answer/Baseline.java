package org.quadrille.engine.answer;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.text.Digits;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * A saved answer as the control variate of a what-if. The surrogate tells only by how much each
 * estimate moves, so all that the runs added to the saved one stays: what they corrected, and every
 * doubt. Where nothing moves, the answer is the saved one.
 *
 * @param saved the answer under the old inputs, at today's confidence
 * @param before what the surrogate alone gives under those inputs
 * @param moved from 0 for the same inputs, to 1 where the surrogate's errors under the old and the
 *     new ones no longer cancel
 */
public record Baseline(OutputResult saved, List<Warning> warnings, OutputDraft before, double moved)
    implements Correction {
  /** A saved answer at another confidence, as if its errors were normal. */
  public static OutputResult atConfidence(OutputResult output, double given, double wanted) {
    double factor = CriticalValues.normal(wanted) / CriticalValues.normal(given);
    return given == wanted
        ? output
        : Quantity.mapped(
            output,
            (quantity, own) ->
                bounded(
                    quantity,
                    own,
                    own.value(),
                    factor * (own.value() - own.low()),
                    factor * (own.high() - own.value())));
  }

  @Override
  public void apply(OutputDraft draft) {
    Map<Quantity, Estimate> known = Quantity.all(saved);
    Map<Quantity, Estimate> old = Quantity.all(before.result());
    Estimate variance = before.result().variance();
    double spread =
        ratio(Math.sqrt(draft.result().variance().value()), Math.sqrt(variance.value()));
    // What the saved answer lacks is taken to be as doubtful as its mean.
    double added = square(saved.mean().halfWidth()) - square(before.result().mean().halfWidth());
    double excess = Math.sqrt(Math.max(0, added));
    Widening likeMean =
        Widening.ofSurrogate(variance.value() > 0 ? excess / Math.sqrt(variance.value()) : 0);
    draft.change(
        (quantity, now) -> {
          Estimate then = old.get(quantity);
          Estimate answered = known.get(quantity);
          return then == null || answered == null
              ? likeMean.widen(quantity, now, draft.result().variance())
              : carried(quantity, answered, then, now, spread);
        });
    draft.earlierVariance(saved.variance().value());
    draft.warnings().removeAll(before.warnings());
    draft.warnings().addAll(0, warnings);
    if (moved == 0) {
      draft.restore(saved);
    }
  }

  private Estimate carried(
      Quantity quantity, Estimate answered, Estimate then, Estimate now, double spread) {
    if (moved == 0) {
      return answered;
    } else if (quantity.isShare() && now.equals(Estimate.exact(0))) {
      return now;
    } else if (quantity.isShare() && answered.isDefined() && !Digits.isKnown(answered)) {
      return Widening.unknown(now);
    }
    double scale =
        switch (quantity.kind()) {
          case MEAN, QUANTILE -> spread;
          case VARIANCE -> spread * spread;
          case EXCEEDANCE, INPUT_SHARE, JOINT_SHARE -> shareScale(then.value(), now.value());
        };
    double offset = scale * (answered.value() - then.value());
    // As the inputs move, the surrogate's own error under the new ones takes the place of that
    // under the old.
    ToDoubleFunction<ToDoubleFunction<Estimate>> reach =
        side -> {
          double known = scale * side.applyAsDouble(answered);
          double replaced = moved * Math.min(known, scale * side.applyAsDouble(then));
          double added = square(moved) * (square(side.applyAsDouble(now)) + square(offset));
          return Math.sqrt(square(known) - square(replaced) + added);
        };
    double below = reach.applyAsDouble(own -> own.value() - own.low());
    double above = reach.applyAsDouble(own -> own.high() - own.value());
    return bounded(quantity, now, now.value() + offset, below, above);
  }

  /**
   * A share's error goes with its distance from 0 and 1, and shrinks at least as fast as it does.
   */
  private static double shareScale(double then, double now) {
    double ratio = ratio(now * (1 - now), then * (1 - then));
    return Math.min(ratio, Math.sqrt(ratio));
  }

  private static Estimate bounded(
      Quantity quantity, Estimate own, double value, double below, double above) {
    boolean isLevel =
        quantity.kind() == Quantity.Kind.MEAN || quantity.kind() == Quantity.Kind.QUANTILE;
    double least = isLevel ? Double.NEGATIVE_INFINITY : Math.min(0, own.low());
    double most =
        isLevel || quantity.kind() == Quantity.Kind.VARIANCE
            ? Double.POSITIVE_INFINITY
            : Math.max(1, own.high());
    DoubleUnaryOperator clamp = x -> x < least ? least : x > most ? most : x;
    return new Estimate(
        clamp.applyAsDouble(value),
        clamp.applyAsDouble(value - below),
        clamp.applyAsDouble(value + above));
  }

  private static double ratio(double now, double then) {
    return then > 0 && now >= 0 ? now / then : 1;
  }

  private static double square(double x) {
    return x * x;
  }
}
