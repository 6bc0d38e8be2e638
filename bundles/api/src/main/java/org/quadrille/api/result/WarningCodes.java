package org.quadrille.api.result;

import java.util.Map;
import java.util.Set;

/** The usual gravity and cause of the codes that the manual lists. */
final class WarningCodes {
  private static final Set<String> NOTES =
      Set.of(
          "assumed-inputs",
          "censored-values",
          "constant-output",
          "dependent-inputs",
          "dependent-measurements",
          "duplicate-runs",
          "durations",
          "few-measurements",
          "hidden-rows",
          "law-mismatch",
          "missing-values",
          "no-mean",
          "noisy-model",
          "provider-shadowed",
          "runs-not-kept",
          "source-changed",
          "thin-tail",
          "unused-approximation",
          "unused-budget");
  private static final Map<String, String> CAUTIONS =
      Map.ofEntries(
          Map.entry("biased-design", "the points give biased averages"),
          Map.entry("biased-surrogate", "the surrogate's mean is biased"),
          Map.entry("broken-blocks", "the design lacks some rows"),
          Map.entry("constant-input", "the table never varies an input"),
          Map.entry("control-mean", "the runs contradict a control's stated mean"),
          Map.entry("design-mismatch", "some rows differ from the study's design"),
          Map.entry("driver-status", "the driver reported an error"),
          Map.entry("extrapolation", "the answer reaches beyond the runs"),
          Map.entry("failure-codes", "some results were taken to mark failed runs"),
          Map.entry("few-runs", "the runs are too few for the controls"),
          Map.entry("loss-of-accuracy", "the estimator loses accuracy"),
          Map.entry("missing-inputs", "some rows lack an input"),
          Map.entry("model-grows", "the model's folder grew during the study"),
          Map.entry("no-failure-found", "no run passed the limit"),
          Map.entry("no-indices", "some indices are missing"),
          Map.entry("no-interval", "some numbers have no interval"),
          Map.entry("no-surrogate", "no surrogate was fitted"),
          Map.entry("not-converged", "the method did not converge"),
          Map.entry("outside-support", "some values lie outside their distributions"),
          Map.entry("overflow", "the variance is too large to hold"),
          Map.entry("poor-distribution", "some measurements fit no family"),
          Map.entry("poor-fit", "the surrogate fits poorly"),
          Map.entry("ratio-unsafe", "a ratio's denominator comes near 0"),
          Map.entry("rough-fit", "the fit is rough"),
          Map.entry("several-sheets", "only one of several sheets was read"),
          Map.entry("short-rows", "some rows lack cells"),
          Map.entry("skipped-rows", "some rows were left out"),
          Map.entry("subset", "the surrogate learnt from only some of the runs"),
          Map.entry("text-results", "some results are words"),
          Map.entry("tolerance-not-met", "the budget ended before the tolerance was met"),
          Map.entry("too-few-runs", "the runs are too few"),
          Map.entry("underflow", "the variance is too small to hold"),
          Map.entry("unmatched-runs", "some results match no run"),
          Map.entry("unseen-inputs", "some likely inputs lie where no run has been"),
          Map.entry("unused-inputs", "the program never receives some inputs"));
  private static final Map<String, String> GRAVE =
      Map.ofEntries(
          Map.entry("failed-runs", "some runs failed"),
          Map.entry("heavy-tail", "the tail is so heavy that the variance may be infinite"),
          Map.entry("model-changed", "a file of the model changed during the study"),
          Map.entry("suspect-inputs", "a column may be a result, and no input"),
          Map.entry("suspect-values", "some results may only mark failed runs"),
          Map.entry("unfilled-placeholder", "a placeholder reached the program unfilled"),
          Map.entry("unseen-value", "no successful run has one of an input's values"));

  private WarningCodes() {}

  static Warning.Gravity gravity(String code) {
    if (NOTES.contains(code)) {
      return Warning.Gravity.NOTE;
    }
    return GRAVE.containsKey(code) ? Warning.Gravity.GRAVE : Warning.Gravity.CAUTION;
  }

  static String cause(String code) {
    return GRAVE.getOrDefault(code, CAUTIONS.getOrDefault(code, ""));
  }
}
