package org.quadrille.engine.answer;

import org.quadrille.api.result.Estimate;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.formats.runs.Column;
import org.quadrille.numerics.validation.OutputScale;

/**
 * The least intervals of an answer that has saved runs by trusting a fit: one that stops at a
 * tolerance, or that takes an approximation for the model. However exact that fit is, n runs miss a
 * region of probability 3/n once in twenty, and the model may be a standard deviation off there.
 *
 * @param error in standard deviations of the output
 */
public record UnseenRegion(double error) implements Correction {
  /** Enough draws to meet any region that the runs of an approximation have outlined. */
  private static final int DRAWS = 2048;

  /** For the runs of the model that a draft rests on. */
  public static UnseenRegion of(Draft draft) {
    double runs = (double) (draft.runs().count().used() + draft.runs().count().failed());
    return new UnseenRegion(Math.min(1, -Math.log1p(-draft.scope().study().confidence()) / runs));
  }

  /**
   * The same for a surrogate that has learnt from approximations. Its spread beyond the least and
   * the largest run of the model comes from them alone, and may be their artefact.
   */
  public UnseenRegion withApproximations(FittedOutput fit, SurrogateDraws draws) {
    if (fit.predictor().isEmpty() || fit.validation().isEmpty() || !draws.isPossible()) {
      return this;
    }
    double[] seen = Column.range(fit.validation().get().values());
    double[] drawn = fit.predictor().get().predict(draws.points(DRAWS).columns());
    double[] within = Columns.clamped(drawn, seen[0], seen[1]);
    double beyond = 1 - OutputScale.of(within).unit() / OutputScale.of(drawn).unit();
    return beyond > error ? new UnseenRegion(beyond) : this;
  }

  @Override
  public void apply(OutputDraft draft) {
    Estimate variance = draft.result().variance();
    Widening widening = Widening.ofSurrogate(error);
    draft.change(
        (quantity, own) -> {
          if (variance.value() == 0
              || !own.hasInterval()
              || (quantity.isShare() && own.halfWidth() == 0)) {
            return own;
          }
          double value = own.value();
          Estimate least =
              widening.widen(quantity, Estimate.around(value, Double.MIN_NORMAL), variance);
          // The region has a variance of its own, too, which may belong to any input.
          double high =
              switch (quantity.kind()) {
                case VARIANCE -> least.high() + error * value;
                case INPUT_SHARE, JOINT_SHARE ->
                    Math.max(least.high(), value + error * (1 - value));
                case MEAN, QUANTILE, EXCEEDANCE -> least.high();
              };
          return new Estimate(value, Math.min(own.low(), least.low()), Math.max(own.high(), high));
        });
  }
}
