package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.predict.SavedOutput;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.engine.tails.SurrogateTails;
import org.quadrille.engine.tails.Tails;

/** One output's result, with its warnings. */
final class OutputAnswer {
  private static final double POOR_FIT = 0.9;
  private static final int MOST_CURVES = 12;
  private static final int CURVE_POINTS = 41;

  private final Scope scope;
  private final OutputAnalysis analysis;
  private final FitQuality fit;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<Data> figures = new ArrayList<>();
  private final Tails tails;
  private final OutputResult result;
  private boolean extrapolated;

  OutputAnswer(
      Scope scope,
      OutputResult.Methods chosen,
      OutputAnalysis analysis,
      FitQuality fit,
      SurrogateDraws draws) {
    this.scope = scope;
    this.analysis = analysis;
    this.fit = fit;
    Supplier<Optional<SurrogateTails>> simulated =
        () ->
            analysis
                .evidence()
                .surrogate()
                .flatMap(Surrogate::predictor)
                .filter(
                    predictor -> fit.q2() >= POOR_FIT && draws.improveOn(analysis.tails().size()))
                .map(
                    predictor ->
                        new SurrogateTails(
                            draws.of(predictor),
                            fit.validation().orElseThrow(),
                            scope.confidence()));
    this.tails = new Tails(analysis.tails(), simulated);
    this.result =
        analysis.range().count() == 0
                || (analysis.range().count() > 1 && !analysis.range().varies())
            ? degenerate(chosen)
            : estimated(chosen);
  }

  OutputResult result() {
    return result;
  }

  List<Warning> warnings() {
    return warnings;
  }

  /** Whether the mean is over all of the inputs' range, even where runs failed. */
  boolean isExtrapolated() {
    return extrapolated;
  }

  Optional<OutputDiagnostics> diagnostics() {
    if (analysis.tails().size() == 0) {
      return Optional.empty();
    }
    boolean fromSurrogate = analysis.indices().restOnSurrogate();
    return Optional.of(
        new OutputDiagnostics(
            Optional.of(tails.histogram()),
            fit.validation(),
            analysis.evidence().surrogate().map(this::mainEffects).orElse(Map.of()),
            fromSurrogate && fit.q2() < POOR_FIT ? result.indices().total().keySet() : Set.of(),
            List.copyOf(figures),
            fromSurrogate));
  }

  /** What {@code surrogate.json} holds of this output. */
  SavedOutput saved(String name) {
    return SavedOutput.of(
        name,
        result,
        analysis.evidence().surrogate(),
        fit.validation(),
        scope.study().confidence());
  }

  private OutputResult estimated(OutputResult.Methods chosen) {
    Optional<Surrogate> surrogate = analysis.evidence().surrogate();
    Finding<Estimate> mean = analysis.mean();
    extrapolated = analysis.restsOnSurrogate(mean);
    List<Finding<Indices>> found = analysis.indices().findings();
    Estimate variance = analysis.variance(fit.learnt());
    warnings.addAll(analysis.warnings());
    surrogate.ifPresent(own -> warnings.addAll(own.warnings()));
    warnings.addAll(mean.warnings());
    found.forEach(own -> warnings.addAll(own.warnings()));
    Indices indices = indices(chosen, Sensitivities.merged(found));
    warnOfLimits(mean.value(), variance, !indices.first().isEmpty());

    Map<String, Data> details = new LinkedHashMap<>();
    surrogate.ifPresent(
        own ->
            details.put(
                "surrogate",
                fit.learnt() < analysis.range().count()
                    ? own.details().with("fitted_runs", fit.learnt())
                    : own.details()));
    details.put("strategy", mean.details());
    found.forEach(
        own ->
            details.put(
                details.containsKey("sensitivity") ? "sensitivity." + own.method() : "sensitivity",
                own.details()));
    details.replaceAll((kind, own) -> OutputDiagnostics.takeFigures(own, figures));
    details.values().removeIf(Data.EMPTY::equals);
    return new OutputResult(
        new OutputResult.Methods(
            chosen.sampler(),
            surrogate.map(Surrogate::id).orElse(MethodChoice.NONE),
            mean.method(),
            found.isEmpty()
                ? MethodChoice.NONE
                : found.stream().map(Finding::method).collect(Collectors.joining(", "))),
        mean.value(),
        variance,
        fit.q2(),
        tails.quantiles(scope.study().quantiles(), warnings),
        tails.exceedance(warnings),
        indices,
        Data.of(details));
  }

  /** No run gave this output, or all gave the same. */
  private OutputResult degenerate(OutputResult.Methods chosen) {
    Range range = analysis.range();
    boolean constant = range.count() > 0;
    if (constant) {
      warnings.add(
          new Warning(
              "constant-output",
              "all "
                  + range.count()
                  + " runs gave "
                  + range.middle()
                  + ", so there is no variance to share among the inputs; a rare event would not have shown in these runs"));
    }
    Estimate value = constant ? Estimate.exact(range.middle()) : Estimate.UNDEFINED;
    return new OutputResult(
        new OutputResult.Methods(chosen.sampler(), MethodChoice.NONE, "plain", MethodChoice.NONE),
        value,
        constant ? Estimate.exact(0) : Estimate.UNDEFINED,
        Double.NaN,
        scope.study().quantiles().stream()
            .map(probability -> new OutputResult.Quantile(probability, value))
            .toList(),
        tails.exceedance(warnings),
        chosen.sensitivity().equals(MethodChoice.NONE)
            ? Indices.NONE
            : AllInputs.undefined(scope.study()),
        Data.EMPTY);
  }

  private Indices indices(OutputResult.Methods chosen, Indices found) {
    if (chosen.sensitivity().equals(MethodChoice.NONE)) {
      return found;
    }
    Indices indices =
        found.equals(Indices.NONE)
            ? AllInputs.undefined(scope.study())
            : AllInputs.complete(scope.study(), found);
    if (warnings.isEmpty()
        && !Stream.concat(indices.first().values().stream(), indices.total().values().stream())
            .allMatch(Estimate::isDefined)) {
      warnings.add(
          new Warning(
              "no-indices",
              scope
                      .lease()
                      .describe(
                          scope
                              .lease()
                              .get(
                                  SensitivityAnalyser.class,
                                  chosen.sensitivity().split(", ", -1)[0]))
                  + " gave no number for some indices; the runs may be too few"));
    }
    return indices;
  }

  private void warnOfLimits(Estimate mean, Estimate variance, boolean hasIndices) {
    if (fit.q2() < POOR_FIT) {
      warnings.add(
          new Warning(
              "poor-fit",
              String.format(
                      Locale.ROOT,
                      "the surrogate predicts only %.0f%% of the variance out of sample",
                      Math.floor(100 * Math.max(0, fit.q2())))
                  + (hasIndices ? ", so indices that come from it are rough" : "")
                  + "; more runs would help, unless the model is noisy"));
    }
    if (!analysis.evidence().layout().hasIntervals()
        && !(mean.hasInterval() && variance.hasInterval())) {
      warnings.add(
          new Warning(
              "no-interval",
              "these points are not randomised, so nothing tells the error of an average over them; scramble them to get intervals"));
    } else if (Double.isInfinite(variance.value())) {
      warnings.add(
          new Warning(
              "overflow",
              "the variance is too large for a double; give the output in a larger unit"));
    } else if (!mean.hasInterval() || !variance.hasInterval()) {
      warnings.add(
          new Warning(
              "no-interval",
              "the runs are too few to tell the error of the "
                  + (mean.hasInterval() ? "variance" : "mean")
                  + "; use more"));
    } else if (variance.value() < Double.MIN_NORMAL) {
      warnings.add(
          new Warning(
              "underflow",
              "the variance is too small for a double; give the output in a smaller unit"));
    }
  }

  private Map<String, Diagnostics.Curve> mainEffects(Surrogate surrogate) {
    List<Input> inputs = scope.inputs().varying();
    Comparator<Integer> byIndex =
        Comparator.comparingDouble(
            j ->
                -result
                    .indices()
                    .total()
                    .getOrDefault(inputs.get(j).name(), Estimate.UNDEFINED)
                    .value());
    Map<String, Diagnostics.Curve> curves = new LinkedHashMap<>();
    for (int j :
        IntStream.range(0, inputs.size()).boxed().sorted(byIndex).limit(MOST_CURVES).toList()) {
      double[] at =
          IntStream.range(0, CURVE_POINTS)
              .mapToDouble(k -> scope.inputs().marginal(j).quantile((k + 0.5) / CURVE_POINTS))
              .distinct()
              .toArray();
      surrogate
          .mainEffect(j, at)
          .ifPresent(effect -> curves.put(inputs.get(j).name(), new Diagnostics.Curve(at, effect)));
    }
    return curves;
  }
}
