package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Input;
import org.quadrille.engine.answer.HalvedSpread;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.work.Parallel;

/** What knowing each input better would do to each output's standard deviation. */
final class SpreadEffects {
  private static final int DRAWS = 1 << 14;

  private SpreadEffects() {}

  /** Those of a saved study, whose answer is known. */
  static List<SpreadEffect> of(SavedStudy saved, Scope scope, Result result) {
    SurrogateDraws.Points draws = new SurrogateDraws(scope).points(DRAWS);
    List<Input> inputs = scope.inputs().varying();
    List<SpreadEffect> effects = new ArrayList<>();
    for (RestoredOutput output : saved.outputs()) {
      OutputResult found = result.output(output.name());
      Estimate now = map(found.variance(), variance -> Math.sqrt(Math.max(0, variance)));
      HalvedSpread halved = HalvedSpread.of(scope.inputs(), output.singleRuns()::drawn, draws);
      List<Optional<Estimate>> ratios = Parallel.map(scope.workers(), inputs.size(), halved::ratio);
      for (int j = 0; j < inputs.size(); j++) {
        String input = inputs.get(j).name();
        Estimate first = found.indices().first().getOrDefault(input, Estimate.UNDEFINED);
        Estimate own = ratios.get(j).orElse(Estimate.UNDEFINED);
        Estimate ratio =
            Estimate.around(own.value(), Math.hypot(own.halfWidth(), first.halfWidth() / 2));
        Estimate rest = map(first, share -> Math.sqrt(Math.max(0, 1 - share)));
        effects.add(
            new SpreadEffect(output.name(), input, now, product(now, ratio), product(now, rest)));
      }
    }
    return effects;
  }

  private static Estimate map(Estimate estimate, DoubleUnaryOperator monotone) {
    double one = monotone.applyAsDouble(estimate.low());
    double other = monotone.applyAsDouble(estimate.high());
    return new Estimate(
        monotone.applyAsDouble(estimate.value()), Math.min(one, other), Math.max(one, other));
  }

  private static Estimate product(Estimate one, Estimate other) {
    return new Estimate(
        one.value() * other.value(),
        one.low() * Math.max(0, other.low()),
        one.high() * other.high());
  }
}
