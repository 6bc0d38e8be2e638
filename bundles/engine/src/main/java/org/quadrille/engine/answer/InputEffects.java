package org.quadrille.engine.answer;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Input;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.engine.tails.SingleRuns;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.integration.IntegratedSurrogate;

/** Pictures of what the inputs that matter most do to one output. */
record InputEffects(Scope scope, OutputResult result) {
  private static final int MOST_INPUTS = 12;
  static final int CURVE_POINTS = 41;

  /**
   * Past this many outputs nobody reads a ranking for each, and it would cost more than their fits.
   */
  private static final int MOST_RANKED_OUTPUTS = 12;

  Map<String, Diagnostics.Curve> mainEffects(Surrogate surrogate) {
    Map<String, Diagnostics.Curve> curves = new LinkedHashMap<>();
    // A curve that has to be integrated costs hundreds of evaluations a point.
    int points =
        (surrogate instanceof NoisySurrogate noisy ? noisy.inner() : surrogate)
                instanceof IntegratedSurrogate
            ? CURVE_POINTS / 3
            : CURVE_POINTS;
    for (int j : leaders()) {
      Input input = scope.inputs().varying().get(j);
      Marginal marginal = scope.inputs().marginal(j);
      double[] at =
          input.categories().isEmpty() ? along(marginal, points) : marginal.quadrature(1).nodes();
      surrogate
          .mainEffect(j, at)
          .ifPresent(effect -> curves.put(input.name(), new Diagnostics.Curve(at, effect)));
    }
    return curves;
  }

  /** So many values of an input, for a curve; fewer if it is discrete. */
  static double[] along(Marginal marginal, int points) {
    return IntStream.range(0, points)
        .mapToDouble(k -> (0.5 + k * (CURVE_POINTS - 1.0) / (points - 1)) / CURVE_POINTS)
        .map(marginal::quantile)
        .distinct()
        .toArray();
  }

  Optional<Figure> halvedSpreads(SingleRuns output, SurrogateDraws draws) {
    if (scope.outputs() > MOST_RANKED_OUTPUTS
        || scope.inputs().varying().size() < 2
        || !draws.isPossible()
        || !result.variance().hasInterval()) {
      return Optional.empty();
    }
    HalvedSpread halved = HalvedSpread.of(scope.inputs(), output::drawn, draws.points(1024));
    Map<String, Estimate> gains = new LinkedHashMap<>();
    for (int j : leaders()) {
      halved
          .ratio(j)
          .map(
              own -> Estimate.around(100 * (1 - own.value()), Math.max(0.1, 100 * own.halfWidth())))
          .ifPresent(gain -> gains.put(scope.inputs().name(j), gain));
    }
    return gains.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.barChart(
                    "What halving an input's spread would gain",
                    "By how much the output's standard deviation would fall if one input stayed half as far from its median. `quadrille whatif` gives these more closely, and allows for the surrogate's error.",
                    "% of the standard deviation")
                .bars("gain", gains)
                .inReportOnly());
  }

  private List<Integer> leaders() {
    List<Input> inputs = scope.inputs().varying();
    Map<String, Estimate> ranking =
        result.indices().measures().getOrDefault(Indices.SHAPLEY, result.indices().total());
    return IntStream.range(0, inputs.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                j -> -ranking.getOrDefault(inputs.get(j).name(), Estimate.UNDEFINED).value()))
        .limit(MOST_INPUTS)
        .toList();
  }
}
