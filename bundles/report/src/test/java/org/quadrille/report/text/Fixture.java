package org.quadrille.report.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** A made-up answer on the inputs a, b and c and the output y, for a test to change. */
final class Fixture implements Answer {
  final StudyBuilder study = Study.builder();
  final List<Warning> warnings = new ArrayList<>();
  final Map<String, OutputResult> outputs = new LinkedHashMap<>();
  final Map<String, Result.Series> series = new LinkedHashMap<>();
  final Set<String> ownCodes = new HashSet<>();
  final Set<String> dependent = new HashSet<>();
  final Set<String> undecided = new HashSet<>();
  Estimate mean = Estimate.around(1.5, 0.03);
  Estimate variance = Estimate.around(4, 0.1);
  List<OutputResult.Quantile> quantiles =
      List.of(quantile(0.05, -1.8, 0.1), quantile(0.5, 1.4, 0.1), quantile(0.95, 4.8, 0.1));
  Optional<OutputResult.Exceedance> exceedance = Optional.empty();
  Map<String, Estimate> first = shares(0.7, 0.2, 0);
  Map<String, Estimate> total = shares(0.8, 0.3, 0);
  Map<String, Map<String, Estimate>> measures = Map.of();
  Data details = Data.EMPTY;
  final List<Section> sections = new ArrayList<>();
  boolean steered;
  boolean runsFailed;
  boolean coversFailedRuns;

  Fixture() {
    study.input("a", new Distribution.Uniform(0, 1)).input("b", new Distribution.Uniform(0, 1));
    study.input("c", Distribution.categories(List.of("oak", "pine"), List.of(1.0, 1.0)));
  }

  static Map<String, Estimate> shares(double a, double b, double c) {
    return byInput(Estimate.around(a, 0.001), Estimate.around(b, 0.001), Estimate.around(c, 0.001));
  }

  static <V> Map<String, V> byInput(V a, V b, V c) {
    return new TreeMap<>(Map.of("a", a, "b", b, "c", c));
  }

  static OutputResult.Quantile quantile(double probability, double value, double halfWidth) {
    return new OutputResult.Quantile(probability, Estimate.around(value, halfWidth));
  }

  /** Adds a warning of the output's own analysis. */
  void warnOfOutput(String code, String message) {
    ownCodes.add(code);
    Warning own = new Warning(code, message);
    warnings.add(new Warning(code, message, own.gravity(), own.cause(), List.of("y")));
  }

  OutputResult output() {
    return new OutputResult(
        new OutputResult.Methods("sobol", "pce", "surrogate", "surrogate"),
        mean,
        variance,
        0.9999,
        quantiles,
        exceedance,
        new Indices(first, total, List.of(), Map.of(), measures),
        details);
  }

  /** The words that the answer leads with, a paragraph on each line. */
  String lead() {
    return Summary.of(this).lead().stream()
        .flatMap(List::stream)
        .map(Text::toString)
        .collect(Collectors.joining("\n"));
  }

  @Override
  public Study study() {
    return study.build();
  }

  @Override
  public Result result() {
    return new Result(
        "",
        1,
        0.95,
        0,
        new Result.Runs(100, runsFailed ? 1 : 0, 0),
        outputs.isEmpty() ? Map.of("y", output()) : outputs,
        series,
        warnings,
        sections);
  }

  @Override
  public boolean isSteeredByQuestion() {
    return steered;
  }

  @Override
  public Map<String, Long> approximationRuns() {
    return Map.of();
  }

  @Override
  public List<UsedProvider> providers() {
    return List.of();
  }

  @Override
  public RunSample runs() {
    return new RunSample(Map.of("a", new double[] {0, 1}), Map.of());
  }

  @Override
  public RunSample failedRuns() {
    return new RunSample(Map.of(), runsFailed ? Map.of("y", new double[] {Double.NaN}) : Map.of());
  }

  @Override
  public Map<String, Diagnostics> diagnostics() {
    Diagnostics own =
        new NoPictures(
            Optional.empty(),
            Optional.empty(),
            Map.of(),
            undecided,
            new Diagnostics.Conditions(ownCodes, dependent, coversFailedRuns),
            List.of());
    return result().outputs().keySet().stream()
        .collect(Collectors.toMap(name -> name, name -> own));
  }

  @Override
  public Optional<Data> surrogate() {
    return Optional.empty();
  }

  @Override
  public String command() {
    return "";
  }

  private record NoPictures(
      Optional<Diagnostics.Histogram> histogram,
      Optional<Diagnostics.Validation> validation,
      Map<String, Diagnostics.Curve> mainEffects,
      Set<String> undecidedInputs,
      Diagnostics.Conditions conditions,
      List<Data> figures)
      implements Diagnostics {}
}
