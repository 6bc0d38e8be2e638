package org.quadrille.engine.answer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;

/** One output's estimates while corrections may still change them, with what they rest on. */
public final class OutputDraft {
  private final FittedOutput fit;
  private final Sources sources;
  private final List<Warning> warnings;
  private final List<Data> figures = new ArrayList<>();
  private final Set<String> undecided = new LinkedHashSet<>();
  private OutputResult result;
  private Supplier<Optional<Diagnostics.Histogram>> histogram = Optional::empty;

  private double earlierVariance = Double.NaN;

  /**
   * Where the estimates come from.
   *
   * @param hasRuns whether any run gave this output
   * @param indicesFromSurrogate whether its indices were read off the surrogate
   */
  public record Sources(boolean hasRuns, boolean indicesFromSurrogate) {}

  /** The methods' estimates, and their warnings. */
  public OutputDraft(
      FittedOutput fit, Sources sources, OutputResult result, List<Warning> warnings) {
    this.fit = fit;
    this.sources = sources;
    this.result = result;
    this.warnings = new ArrayList<>(warnings);
  }

  /** Its estimates and warnings as they stand, safe from further corrections. */
  public OutputDraft copy() {
    return new OutputDraft(fit, sources, result, warnings);
  }

  /** The output's name. */
  public String name() {
    return fit.name();
  }

  /** What it rests on. */
  public FittedOutput fit() {
    return fit;
  }

  /** Where its estimates come from. */
  public Sources sources() {
    return sources;
  }

  /** The estimates as they stand. */
  public OutputResult result() {
    return result;
  }

  /** Its warnings, to read or to change. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Adds a warning. */
  public void warn(String code, String message) {
    warnings.add(new Warning(code, message));
  }

  /** Changes each estimate. */
  public void change(BiFunction<Quantity, Estimate, Estimate> change) {
    result = Quantity.mapped(result, change);
  }

  /** Adds a method's details. Its figures are set aside for the report. */
  public void detail(String key, Data details) {
    List<Figure> own = Figure.among(details);
    own.forEach(figure -> figures.add(figure.toData()));
    Data rest = own.isEmpty() ? details : details.without(Figure.KEY);
    relabel(
        result.method(),
        rest.equals(Data.EMPTY) ? result.details().without(key) : result.details().with(key, rest));
  }

  /** Adds a measure of sensitivity. */
  public void measure(String name, Map<String, Estimate> byInput) {
    Indices own = result.indices();
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>(own.measures());
    measures.put(name, byInput);
    Indices more = new Indices(own.first(), own.total(), own.second(), own.groups(), measures);
    rebuild(result.method(), result.q2(), more, result.details());
  }

  /** Sets where the picture of its distribution comes from. */
  public void histogram(Supplier<Optional<Diagnostics.Histogram>> source) {
    histogram = source;
  }

  Supplier<Optional<Diagnostics.Histogram>> histogram() {
    return histogram;
  }

  void relabel(OutputResult.Methods methods, Data details) {
    rebuild(methods, result.q2(), result.indices(), details);
  }

  /**
   * Takes from a saved answer what the surrogate alone does not give again, such as its methods and
   * its choice of pairs.
   */
  void restore(OutputResult saved) {
    Indices own = result.indices();
    Indices earlier = saved.indices();
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>(earlier.measures());
    own.measures().forEach(measures::putIfAbsent);
    List<Indices.Pair> pairs = earlier.first().isEmpty() ? own.second() : earlier.second();
    Indices indices = new Indices(own.first(), own.total(), pairs, own.groups(), measures);
    rebuild(saved.method(), saved.q2(), indices, saved.details());
  }

  List<Data> figures() {
    return figures;
  }

  /** The inputs of which the runs cannot say that they do not matter. */
  Set<String> undecided() {
    return undecided;
  }

  /** What it counts for in a series: its variance, or the one that it had before a what-if. */
  double weight() {
    return result.variance().isDefined() ? result.variance().value() : earlierVariance;
  }

  void earlierVariance(double variance) {
    earlierVariance = variance;
  }

  private void rebuild(OutputResult.Methods methods, double q2, Indices indices, Data details) {
    result =
        new OutputResult(
            methods,
            result.mean(),
            result.variance(),
            q2,
            result.quantiles(),
            result.exceedance(),
            indices,
            details);
  }
}
