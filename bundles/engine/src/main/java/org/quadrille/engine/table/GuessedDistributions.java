package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.propagate.OutputDiagnostics;
import org.quadrille.engine.propagate.Widening;

/**
 * Widens a surrogate's intervals, which hold for the distributions that it was given, when those
 * distributions were themselves guessed from the runs.
 */
final class GuessedDistributions {
  private final Widening widening;

  private final Map<String, OutputDiagnostics> diagnostics;

  GuessedDistributions(int draws, double confidence, Map<String, OutputDiagnostics> diagnostics) {
    this.diagnostics = diagnostics;
    this.widening = Widening.ofDistributions(draws, confidence);
  }

  /**
   * The same result, with intervals that also hold those of the plain averages, which need no
   * distribution. Where the guess is known to be wrong, those averages are the answer.
   */
  Result widen(Result fitted, Result averages) {
    Set<String> codes = fitted.warnings().stream().map(Warning::code).collect(Collectors.toSet());
    boolean refuted = codes.contains("dependent-inputs") || codes.contains("law-mismatch");
    Map<String, OutputResult> outputs = new LinkedHashMap<>(fitted.outputs());
    outputs.replaceAll(
        (name, output) ->
            refuted
                ? averaged(output, averages.output(name), indices(name, output))
                : widen(output, averages.output(name), indices(name, output)));
    Map<String, Result.Series> series = new LinkedHashMap<>(fitted.series());
    series.replaceAll(
        (name, own) ->
            hasSurrogatesIndices(own.elements().get(0))
                ? new Result.Series(
                    own.elements(), widening.shares(own.first()), widening.shares(own.total()))
                : own);
    // What the averages cannot bound has no interval now, and their warnings say why.
    List<Warning> warnings =
        Stream.concat(
                fitted.warnings().stream(),
                averages.warnings().stream().filter(warning -> !codes.contains(warning.code())))
            .toList();
    return new Result(
        fitted.title(),
        fitted.seed(),
        fitted.confidence(),
        fitted.seconds(),
        fitted.runs(),
        outputs,
        series,
        warnings);
  }

  private OutputResult averaged(OutputResult fitted, OutputResult averages, Indices indices) {
    OutputResult.Methods method = fitted.method();
    return new OutputResult(
        new OutputResult.Methods(
            method.sampler(),
            method.surrogate(),
            averages.method().strategy(),
            method.sensitivity()),
        averages.mean(),
        averages.variance(),
        fitted.q2(),
        averages.quantiles(),
        averages.exceedance(),
        indices,
        fitted.details().with("strategy", Data.EMPTY));
  }

  private OutputResult widen(OutputResult fitted, OutputResult averages, Indices indices) {
    List<OutputResult.Quantile> quantiles = new ArrayList<>();
    for (OutputResult.Quantile quantile : fitted.quantiles()) {
      Estimate plain =
          averages.quantiles().stream()
              .filter(other -> other.probability() == quantile.probability())
              .map(OutputResult.Quantile::estimate)
              .findFirst()
              .orElse(Estimate.UNDEFINED);
      quantiles.add(
          new OutputResult.Quantile(quantile.probability(), hull(quantile.estimate(), plain)));
    }
    Estimate plainProbability =
        averages.exceedance().map(OutputResult.Exceedance::chance).orElse(Estimate.UNDEFINED);
    return new OutputResult(
        fitted.method(),
        hull(fitted.mean(), averages.mean()),
        hull(fitted.variance(), averages.variance()),
        fitted.q2(),
        quantiles,
        fitted
            .exceedance()
            .map(
                own ->
                    new OutputResult.Exceedance(own.limit(), hull(own.chance(), plainProbability))),
        indices,
        fitted.details());
  }

  private Indices indices(String name, OutputResult fitted) {
    return hasSurrogatesIndices(name) ? widening.indices(fitted.indices()) : fitted.indices();
  }

  private boolean hasSurrogatesIndices(String output) {
    return Optional.ofNullable(diagnostics.get(output))
        .filter(OutputDiagnostics::indicesFromSurrogate)
        .isPresent();
  }

  /** Where the runs alone give no interval, there is none. */
  private static Estimate hull(Estimate fitted, Estimate plain) {
    return new Estimate(
        fitted.value(), Math.min(fitted.low(), plain.low()), Math.max(fitted.high(), plain.high()));
  }
}
