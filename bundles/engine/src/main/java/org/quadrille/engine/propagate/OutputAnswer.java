package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.predict.SavedOutput;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.engine.tails.SurrogateTails;
import org.quadrille.engine.tails.Tails;
import org.quadrille.numerics.validation.OutOfSample;

/** One output's result, with its warnings and its pictures. */
final class OutputAnswer {
  private final Shared shared;
  private final String name;
  private final OutputAnalysis analysis;
  private final FitQuality fit;
  private final Tails tails;
  private final RunsCheck check;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<Data> figures = new ArrayList<>();
  private @Nullable OutputResult result;

  /**
   * What all outputs' answers share.
   *
   * @param unsampled the declared values that the fair runs missed, by input
   * @param unlearnt those that the surrogate's runs missed
   */
  record Shared(
      Scope scope,
      OutputResult.Methods chosen,
      SurrogateDraws draws,
      Map<String, String> unsampled,
      Map<String, String> unlearnt) {}

  private OutputAnswer(
      Shared shared, String name, OutputAnalysis analysis, FitQuality fit, Tails tails) {
    this.shared = shared;
    this.name = name;
    this.analysis = analysis;
    this.fit = fit;
    this.tails = tails;
    this.check = new RunsCheck(analysis, fit, warnings);
  }

  static OutputAnswer of(Shared shared, String name, OutputAnalysis analysis, FitQuality fit) {
    Optional<Predictor> predictor =
        analysis
            .evidence()
            .surrogate()
            .flatMap(Surrogate::predictor)
            .filter(own -> fit.q2() >= OutOfSample.POOR_FIT);
    Tails tails =
        new Tails(
            analysis.tails(),
            predictor.map(
                own ->
                    new SurrogateTails(
                        shared.draws, own, fit.validation().orElseThrow(), fit.range())));
    OutputAnswer answer = new OutputAnswer(shared, name, analysis, fit, tails);
    Range range = analysis.range();
    boolean flat =
        range.count() > 1
            && !range.varies()
            && analysis.evidence().surrogate().flatMap(Surrogate::integral).isEmpty();
    answer.result = range.count() == 0 || flat ? answer.degenerate() : answer.estimated();
    return answer;
  }

  OutputResult result() {
    return Objects.requireNonNull(result);
  }

  /** Whether the fit is rough, and can say at some points how unsure it is. */
  boolean isRough(double[][] points) {
    return fit.q2() < OutOfSample.CLOSE_FIT
        && analysis
            .evidence()
            .surrogate()
            .flatMap(Surrogate::predictor)
            .flatMap(predictor -> predictor.standardDeviations(points))
            .isPresent();
  }

  List<Warning> warnings() {
    return warnings;
  }

  /** Whether the answer is over all of the inputs' range, even where runs failed. */
  boolean isExtrapolated() {
    return analysis.coversFailedRuns();
  }

  Optional<OutputDiagnostics> diagnostics() {
    if (analysis.range().count() == 0) {
      return Optional.empty();
    }
    boolean fromSurrogate = analysis.indices().restOnSurrogate();
    Set<String> undecided =
        new LinkedHashSet<>(
            fromSurrogate && fit.q2() < OutOfSample.POOR_FIT
                ? result().indices().total().keySet()
                : check.undecided());
    shared.scope.inputs().dependentNames().forEach(undecided::addAll);
    Optional<Surrogate> surrogate = analysis.evidence().surrogate();
    InputEffects effects = new InputEffects(shared.scope, result());
    List<Data> all = new ArrayList<>(figures);
    surrogate
        .flatMap(Surrogate::predictor)
        .filter(own -> fit.q2() >= OutOfSample.POOR_FIT)
        .flatMap(own -> effects.halvedSpreads(own, shared.draws))
        .ifPresent(figure -> all.add(figure.toData()));
    return Optional.of(
        new OutputDiagnostics(
            tails.histogram(),
            validation(),
            surrogate.map(effects::mainEffects).orElse(Map.of()),
            undecided,
            new Diagnostics.Conditions(
                warnings.stream().map(Warning::code).collect(Collectors.toSet()),
                shared.scope.inputs().dependentNames().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()),
                isExtrapolated()),
            all,
            fromSurrogate));
  }

  /** What {@code surrogate.json} holds of this output. */
  SavedOutput saved() {
    return SavedOutput.of(
        name,
        result(),
        analysis.evidence().surrogate(),
        fit.validation(),
        fit.range(),
        shared.scope.study().confidence());
  }

  private Optional<Diagnostics.Validation> validation() {
    return fit.validation()
        .map(runs -> new Diagnostics.Validation(runs.values(), runs.predictions()));
  }

  private OutputResult estimated() {
    Study study = shared.scope.study();
    Optional<Surrogate> surrogate = analysis.evidence().surrogate();
    Finding<Estimate> mean = analysis.mean();
    List<Finding<Indices>> found = analysis.indices().findings();
    Estimate variance = check.variance();
    analysis
        .evidence()
        .fit()
        .refusal()
        .filter(warning -> analysis.isFair())
        .ifPresent(warnings::add);
    surrogate.ifPresent(own -> warnings.addAll(own.warnings()));
    warnings.addAll(mean.warnings());
    found.forEach(own -> warnings.addAll(own.warnings()));
    if (!analysis.isFair() && !(fit.q2() >= OutOfSample.POOR_FIT)) {
      return unsupported();
    }
    Indices indices = indices(Sensitivities.merged(found));
    warnOfLimits(mean.value(), variance, !indices.first().isEmpty());

    Data details = details(mean, found);
    OutputResult.Methods methods =
        new OutputResult.Methods(
            shared.chosen.sampler(),
            surrogate.map(Surrogate::id).orElse(MethodChoice.NONE),
            mean.method(),
            found.isEmpty()
                ? MethodChoice.NONE
                : found.stream().map(Finding::method).collect(Collectors.joining(", ")));
    List<OutputResult.Quantile> quantiles = tails.quantiles(study.quantiles(), warnings);
    OutputResult checked =
        check.applyTo(
            new OutputResult(
                methods,
                mean.value(),
                variance,
                fit.q2(),
                quantiles,
                tails.exceedance(quantiles, warnings),
                indices,
                details),
            (analysis.restsOnSurrogate(mean) && !analysis.evidence().isHeldOut())
                    || analysis.knowsRareValues()
                ? shared.unlearnt
                : shared.unsampled,
            analysis.isFair()
                ? HeavyTail.of(
                    analysis.tails().values(),
                    tails.shapes().filter(shape -> fit.q2() >= OutOfSample.CLOSE_FIT))
                : Optional.empty());
    return MeasuredInputs.of(study, checked, shared.scope.confidence())
        .map(
            measured -> {
              warnings.addAll(measured.warnings());
              return OutputDiagnostics.withDetail(checked, measured.method(), measured.details());
            })
        .orElse(checked);
  }

  /** What each method says of its own work. Their figures are set aside for the report. */
  private Data details(Finding<Estimate> mean, List<Finding<Indices>> found) {
    Map<String, Data> details = new LinkedHashMap<>();
    analysis
        .evidence()
        .surrogate()
        .ifPresent(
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
    return Data.of(details);
  }

  /** Chosen runs have no average that means anything, so without a good fit they give no number. */
  private OutputResult unsupported() {
    warnings.clear();
    warnings.add(
        new Warning(
            "no-mean",
            "these runs were chosen for another question, and no surrogate fits them well enough to give the mean or the indices; run the study without `[failure]` for those"));
    return without(Estimate.UNDEFINED, Estimate.UNDEFINED, Optional.empty());
  }

  /** No run gave this output, or all gave the same. */
  private OutputResult degenerate() {
    Range range = analysis.range();
    if (range.count() == 0) {
      return without(Estimate.UNDEFINED, Estimate.UNDEFINED, tails.exceedance(List.of(), warnings));
    }
    warnings.add(
        new Warning(
            "constant-output",
            "all "
                + range.count()
                + " runs gave "
                + range.middle()
                + ", so there is no variance to share among the inputs; a rare event would not have shown in these runs"));
    return check.applyTo(
        without(
            Estimate.exact(range.middle()),
            Estimate.exact(0),
            tails.exceedance(List.of(), warnings)),
        shared.unsampled,
        Optional.empty());
  }

  private OutputResult without(
      Estimate value, Estimate variance, Optional<OutputResult.Exceedance> exceedance) {
    Study study = shared.scope.study();
    return new OutputResult(
        new OutputResult.Methods(
            shared.chosen.sampler(), MethodChoice.NONE, "plain", MethodChoice.NONE),
        value,
        variance,
        Double.NaN,
        study.quantiles().stream()
            .map(probability -> new OutputResult.Quantile(probability, value))
            .toList(),
        exceedance,
        shared.chosen.sensitivity().equals(MethodChoice.NONE)
            ? Indices.NONE
            : AllInputs.undefined(study),
        Data.EMPTY);
  }

  private Indices indices(Indices found) {
    Scope scope = shared.scope;
    if (shared.chosen.sensitivity().equals(MethodChoice.NONE)) {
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
                                  shared.chosen.sensitivity().split(", ", -1)[0]))
                  + " gave no number for some indices; the runs may be too few"));
    }
    return indices;
  }

  private void warnOfLimits(Estimate mean, Estimate variance, boolean hasIndices) {
    if (fit.q2() < OutOfSample.POOR_FIT && analysis.evidence().surrogate().isPresent()) {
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
    if (analysis.isFair()
        && !analysis.evidence().layout().hasIntervals()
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
}
