package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.answer.Gaps;
import org.quadrille.engine.answer.HeavyTail;
import org.quadrille.engine.answer.NoiseDetails;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.answer.UnseenValues;
import org.quadrille.engine.inputs.DeclaredValues;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.surrogate.NoisySurrogate;
import org.quadrille.engine.tails.SingleRuns;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.engine.tails.SurrogateTails;
import org.quadrille.engine.tails.Tails;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/** One output's draft, from the runs that went by and the surrogate that was fitted to them. */
record RunEstimates(Shared shared, int output, OutputAnalysis analysis) {
  /**
   * What all outputs' drafts share.
   *
   * @param head the first runs of the design
   * @param unsampled the declared values that the fair runs missed, by input
   * @param unlearnt those that the surrogate's runs missed
   */
  record Shared(
      Scope scope,
      OutputResult.Methods chosen,
      Setup setup,
      SurrogateDraws draws,
      TrainingRuns training,
      RunBlock head,
      Map<String, String> unsampled,
      Map<String, String> unlearnt) {}

  /** The estimates, corrected for what the runs themselves show. */
  OutputDraft draft(String name) {
    FittedOutput fit = fit(name);
    Optional<SingleRuns> drawn =
        analysis.isDesign()
            ? fit.predictor().map(own -> new SingleRuns(own, fit.noise()))
            : fit.singleRuns();
    Tails tails =
        new Tails(
            analysis.tails(),
            drawn.map(
                own ->
                    new SurrogateTails(
                        shared.draws, own, fit.validation().orElseThrow(), fit.range())));
    Range range = analysis.range();
    boolean flat =
        range.count() > 1
            && !range.varies()
            && fit.surrogate().flatMap(Surrogate::integral).isEmpty();
    OutputDraft draft = range.count() == 0 || flat ? degenerate(fit, tails) : estimated(fit, tails);
    draft.histogram(tails::histogram);
    new NoiseDetails(shared.scope).addTo(draft, shared.setup);
    return draft;
  }

  private FittedOutput fit(String name) {
    OutputEvidence evidence = analysis.evidence();
    TrainingRuns training = shared.training;
    Optional<Predictor> onGrid =
        evidence.surrogate().filter(own -> isOnGrid()).flatMap(Surrogate::predictor);
    Optional<OutOfSample> validation =
        evidence
            .fit()
            .validation()
            .or(() -> evidence.crossFit().map(fit -> acrossFolds(fit, training.designRuns(output))))
            .or(() -> onGrid.map(predictor -> OutputFit.onDesign(predictor, shared.head, output)));
    double q2 =
        evidence.surrogate().orElse(null) instanceof NoisySurrogate noisy
            ? noisy.shares().get().q2()
            : validation.map(OutOfSample::q2).orElse(Double.NaN);
    Supplier<double[][]> points = () -> isOnGrid() ? shared.head.inputs() : training.inputs(output);
    Lazy<RunRange> range = new Lazy<>(() -> RunRange.of(shared.scope.inputs(), points.get()));
    return new FittedOutput(name, evidence.surrogate(), validation, q2, range);
  }

  /** A grid of the surrogate's own is checked by the design's runs, which leave no gap. */
  private boolean isOnGrid() {
    return shared.training.designRuns(output).values().length == 0;
  }

  private static OutOfSample acrossFolds(CrossFit fit, TrainingRuns.Runs runs) {
    return OutOfSample.of(runs.values(), fit.at(runs.inputs(), runs.extras(), runs.groups())[0]);
  }

  private OutputDraft estimated(FittedOutput fit, Tails tails) {
    FitGrade least = analysis.isDesign() ? FitGrade.POOR : FitGrade.FAIR;
    if (!analysis.isFair() && !fit.grade().reaches(least)) {
      // Chosen runs have no average that means anything.
      String why =
          analysis.isDesign()
              ? "these rows are no sample of the inputs' distributions, and no surrogate fits them, so nothing gives the mean or the indices; add runs that follow the distributions, and leave the surrogate to its default"
              : "these runs were chosen for another question, and no surrogate fits them well enough to give the mean or the indices; run the study without that question's table for those";
      return blank(fit, Double.NaN, Optional.empty(), List.of(new Warning("no-mean", why)));
    }
    Finding<Estimate> mean = analysis.mean();
    List<Finding<Indices>> found = analysis.indices().findings();
    VarianceCheck variance = VarianceCheck.of(analysis, fit, shared.training.size());
    List<Warning> warnings = new ArrayList<>();
    if (analysis.isFair()) {
      analysis.evidence().fit().refusal().ifPresent(warnings::add);
    }
    fit.surrogate().ifPresent(own -> warnings.addAll(own.warnings()));
    warnings.addAll(mean.warnings());
    found.forEach(own -> warnings.addAll(own.warnings()));
    Indices indices = indices(Sensitivities.merged(found), warnings);
    fit.poorFit(!indices.first().isEmpty(), shared.scope.isStochastic()).ifPresent(warnings::add);

    OutputResult.Methods methods =
        new OutputResult.Methods(
            shared.chosen.sampler(),
            fit.surrogate().map(Surrogate::id).orElse(MethodChoice.NONE),
            mean.method(),
            Sensitivities.ids(found));
    OutputResult result =
        tails.result(
            shared.scope.study(),
            methods,
            mean.value(),
            variance.variance(),
            fit.q2(),
            indices,
            warnings);
    OutputDraft.Sources sources =
        new OutputDraft.Sources(true, analysis.indices().restOnSurrogate());
    OutputDraft draft = new OutputDraft(fit, sources, result, warnings);
    warnOfLimits(draft);
    int learnt = shared.training.size();
    if (fit.surrogate().isPresent()) {
      Data own = fit.surrogate().get().details();
      draft.detail(
          "surrogate", learnt < analysis.range().count() ? own.with("fitted_runs", learnt) : own);
    }
    draft.detail("strategy", mean.details());
    Sensitivities.addDetails(found, draft);
    correct(draft, tails, mean, variance);
    return draft;
  }

  private void correct(
      OutputDraft draft, Tails tails, Finding<Estimate> mean, VarianceCheck variance) {
    FittedOutput fit = draft.fit();
    TrainingRuns training = shared.training;
    if (fit.predictor().isPresent() && !isOnGrid()) {
      Gaps.of(shared.scope.inputs(), training.inputs(output), training.units(output)).apply(draft);
    }
    variance.apply(draft);
    boolean fromLearntRuns =
        (analysis.restsOnSurrogate(mean) && !analysis.evidence().isHeldOut())
            || analysis.knowsRareValues();
    Map<String, String> missed =
        new LinkedHashMap<>(fromLearntRuns ? shared.unlearnt : shared.unsampled);
    if (fit.predictor().isPresent() && training.values(output).length < training.size()) {
      // A value at which every run failed tells the surrogate no more than one that no run met.
      DeclaredValues worked = new DeclaredValues(shared.scope.inputs());
      worked.add(training.inputs(output));
      Map<String, String> failed = worked.missed();
      failed.entrySet().removeAll(shared.unlearnt.entrySet());
      missed.putAll(failed);
    }
    new UnseenValues(missed).apply(draft);
    if (analysis.isFair()) {
      HeavyTail.of(analysis.tails().values(), tails.shapes().filter(shape -> followsTheTail(fit)))
          .ifPresent(tail -> tail.apply(draft));
    }
  }

  /**
   * Whether the surrogate's own tail can stand for the model's. The noise's shape has no power law,
   * so it must not need one.
   */
  private static boolean followsTheTail(FittedOutput fit) {
    return fit.noise()
        .map(noise -> !noise.hasHeavyTail())
        .orElse(fit.grade().reaches(FitGrade.VERY_GOOD));
  }

  /** No run gave this output, or all gave the same. */
  private OutputDraft degenerate(FittedOutput fit, Tails tails) {
    Range range = analysis.range();
    List<Warning> warnings = new ArrayList<>();
    if (range.count() == 0) {
      return blank(fit, Double.NaN, tails.exceedance(List.of(), warnings), warnings);
    }
    warnings.add(
        new Warning(
            "constant-output",
            "all "
                + range.count()
                + " runs gave "
                + range.middle()
                + ", so there is no variance to share among the inputs; a rare event would not have shown in these runs"));
    OutputDraft draft = blank(fit, range.middle(), tails.exceedance(List.of(), warnings), warnings);
    new UnseenValues(shared.unsampled).apply(draft);
    return draft;
  }

  private OutputDraft blank(
      FittedOutput fit,
      double constant,
      Optional<OutputResult.Exceedance> exceedance,
      List<Warning> warnings) {
    return new OutputDraft(
        fit,
        new OutputDraft.Sources(analysis.range().count() > 0, false),
        AllInputs.without(shared.scope.study(), shared.chosen, constant, exceedance),
        warnings);
  }

  private Indices indices(Indices found, List<Warning> warnings) {
    Scope scope = shared.scope;
    if (shared.chosen.sensitivity().equals(MethodChoice.NONE)) {
      return found;
    }
    Indices indices = AllInputs.complete(scope.study(), found);
    if (warnings.isEmpty()
        && !Stream.concat(indices.first().values().stream(), indices.total().values().stream())
            .allMatch(Estimate::isDefined)) {
      String first = shared.chosen.sensitivity().split(", ", -1)[0];
      Provider analyser = scope.lease().get(SensitivityAnalyser.class, first);
      warnings.add(
          new Warning(
              "no-indices",
              scope.lease().describe(analyser)
                  + " gave no number for some indices; the runs may be too few"));
    }
    return indices;
  }

  /** Says why the mean or the variance lacks an interval, if one does. */
  private void warnOfLimits(OutputDraft draft) {
    Estimate mean = draft.result().mean();
    Estimate variance = draft.result().variance();
    boolean bounded = mean.hasInterval() && variance.hasInterval();
    if (analysis.isFair() && !analysis.evidence().layout().hasIntervals() && !bounded) {
      draft.warn(
          "no-interval",
          "these points are not randomised, so nothing tells the error of an average over them; scramble them to get intervals");
    } else if (Double.isInfinite(variance.value())) {
      draft.warn(
          "overflow", "the variance is too large for a double; give the output in a larger unit");
    } else if (!bounded) {
      String what = mean.hasInterval() ? "variance" : "mean";
      draft.warn(
          "no-interval", "the runs are too few to tell the error of the " + what + "; use more");
    } else if (variance.value() < Double.MIN_NORMAL) {
      draft.warn(
          "underflow", "the variance is too small for a double; give the output in a smaller unit");
    }
  }
}
