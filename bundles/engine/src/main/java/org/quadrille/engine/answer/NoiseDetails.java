package org.quadrille.engine.answer;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Input;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.surrogate.FunctionSurrogate;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.numerics.integration.SurrogateIntegrals;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.noise.NoiseScale;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;

/**
 * What an answer tells of a stochastic model's noise: how much there is, and which inputs set its
 * size.
 */
public record NoiseDetails(Scope scope) {
  private static final int DRAWS = 256;
  private static final double EVALUATIONS = 2e4;

  /** An input with a smaller share of the variation in the noise's size can still be fixed. */
  private static final double NEGLIGIBLE = 0.02;

  /** The band of a figure holds nine runs in ten. */
  private static final double BAND = 1.645;

  /** Adds them to the draft of an output, if the model is stochastic. */
  public void addTo(OutputDraft draft, Setup setup) {
    if (!scope.isStochastic()) {
      return;
    }
    FittedOutput fit = draft.fit();
    if (fit.noisy().isEmpty()) {
      // The repeats agreed, so there is at most what the fit leaves open; without a fit, nothing is
      // known.
      double open = draft.result().variance().value() == 0 ? 0 : Math.max(0, 1 - fit.q2());
      double none = Double.isNaN(open) || open > 1 ? Double.NaN : 0;
      add(
          draft,
          new Estimate(none, none, none + open),
          new Estimate(none, none, none + Math.sqrt(open * draft.result().variance().value())),
          List.of());
      return;
    }
    NoisySurrogate noisy = fit.noisy().get();
    Predictor predictor = fit.predictor().orElseThrow();
    Map<String, Estimate> sizes = sizes(predictor, noisy.noise().scale(), setup);
    draft.measure(OutputResult.Noise.KEY, sizes);
    sizes.forEach(
        (input, share) -> {
          if (share.value() > NEGLIGIBLE) {
            draft.undecided().add(input);
          }
        });
    List<Figure> figures =
        Stream.of(draft.result().indices().total(), sizes)
            .flatMap(shares -> leader(shares).stream())
            .distinct()
            .map(input -> band(draft.name(), input, predictor, noisy.noise()))
            .toList();
    add(draft, noisy.shares().get().share(), noisy.shares().get().deviation(), figures);
  }

  private static void add(
      OutputDraft draft, Estimate share, Estimate deviation, List<Figure> figures) {
    Data details = Data.EMPTY.with("share", share).with("sd", deviation);
    draft.detail(
        OutputResult.Noise.KEY, figures.isEmpty() ? details : details.with(Figure.KEY, figures));
  }

  /** Each input's total index for the logarithm of the noise's standard deviation. */
  private Map<String, Estimate> sizes(Predictor predictor, NoiseScale scale, Setup setup) {
    List<Input> inputs = scope.inputs().varying();
    Map<String, Estimate> sizes = new LinkedHashMap<>();
    for (Input input : scope.study().inputs()) {
      sizes.put(input.name(), new Estimate(0, 0, input.varies() ? 1 : 0));
    }
    Predictor logarithm =
        new FunctionSurrogate(
            "noise",
            x -> DoubleStream.of(scale.at(x, predictor.predict(x))).map(Math::log).toArray());
    double[] values =
        logarithm.predict(
            scope.inputs().fromStandardNormal(new NormalStream(0).points(inputs.size(), DRAWS)));
    if (DoubleStream.of(values).distinct().count() == 1) {
      return sizes;
    }
    List<VarianceShares.Share> totals =
        IntStream.range(0, inputs.size())
            .mapToObj(j -> new VarianceShares.Share(VarianceShares.Kind.TOTAL, List.of(j)))
            .toList();
    OutOfSample exact = OutOfSample.of(values, values);
    List<Estimate> found =
        new SurrogateIntegrals(setup, scope.inputs().joint(), logarithm, exact, EVALUATIONS)
            .indices(totals);
    // A term that was left out may be half as strong again as one that would have been taken.
    double error = 1.5 * CriticalValues.normal(scope.confidence()) * scale.error();
    Widening widening = Widening.ofSurrogate(error / OutputScale.of(values).unit());
    IntStream.range(0, inputs.size())
        .forEach(j -> sizes.put(inputs.get(j).name(), widening.share(found.get(j))));
    return sizes;
  }

  private Optional<Integer> leader(Map<String, Estimate> shares) {
    List<Input> inputs = scope.inputs().varying();
    ToDoubleFunction<Integer> share =
        j -> shares.getOrDefault(inputs.get(j).name(), Estimate.UNDEFINED).value();
    return IntStream.range(0, inputs.size())
        .boxed()
        .filter(j -> share.applyAsDouble(j) > 0)
        .max(Comparator.comparingDouble(share));
  }

  private Figure band(String output, int input, Predictor predictor, Noise noise) {
    String name = scope.inputs().name(input);
    double[] along = InputEffects.along(scope.inputs().marginal(input), InputEffects.CURVE_POINTS);
    double[][] points =
        Stream.of(scope.inputs().medians())
            .map(median -> Vectors.filled(along.length, median[0]))
            .toArray(double[][]::new);
    points[input] = along;
    double[] expected = predictor.predict(points);
    DoubleFunction<double[]> edge =
        score ->
            Vectors.plus(
                expected, 1, noise.at(points, expected, Vectors.filled(along.length, score)));
    return Figure.plot(
            "The expected value and its noise along " + name,
            "The line is the output's expected value, with the other inputs at their medians. Nine runs in ten fall within the band.",
            name,
            output)
        .curve("expected value", along, expected, edge.apply(-BAND), edge.apply(BAND))
        .inReportOnly();
  }
}
