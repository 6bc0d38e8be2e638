package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.propagate.Outcome;
import org.quadrille.engine.propagate.OutputDiagnostics;
import org.quadrille.engine.propagate.Widening;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * The rows of a noisy model, several at each point. The surrogate is fitted to each point's
 * average, and the noise is then put back, so that the whole answer is about single runs.
 *
 * @param balanced the same number of consecutive rows for each point, with some taken twice where
 *     it has fewer
 * @param each that number
 * @param repeats the rows beyond each point's first
 */
record RepeatedRuns(RunTable balanced, int each, long repeats, Map<String, Noise> noise) {
  private static final int MOST_ROWS = 1 << 20;

  /** Averages that keep more than this share of the noise are as good as single runs. */
  private static final double MOST_KEPT = 0.9;

  /**
   * One output's variance between the runs at one point.
   *
   * @param kept the share of it that the points' averages still hold
   */
  record Noise(double variance, long freedom, double kept) {}

  /**
   * The replicates among rows, if any point's results differ. An exact copy of a row is no
   * replicate.
   */
  static Optional<RepeatedRuns> of(RunTable table, int[] originals) {
    if (IntStream.range(0, originals.length).allMatch(row -> originals[row] == row)) {
      return Optional.empty();
    }
    List<int[]> points = Duplicates.distinctRows(table, originals);
    Map<String, Noise> noise = new LinkedHashMap<>();
    table
        .outputs()
        .forEach(
            name ->
                noise(Objects.requireNonNull(table.results().get(name)), points)
                    .ifPresent(own -> noise.put(name, own)));
    if (noise.isEmpty()) {
      return Optional.empty();
    }
    int each =
        Math.max(
            1,
            Math.min(
                MOST_ROWS / points.size(),
                points.stream().mapToInt(rows -> rows.length).max().orElseThrow()));
    return Optional.of(
        new RepeatedRuns(
            table.select(
                points.stream()
                    .flatMapToInt(rows -> IntStream.range(0, each).map(k -> rows[k % rows.length]))
                    .toArray()),
            each,
            points.stream().mapToLong(rows -> rows.length - 1L).sum(),
            noise));
  }

  /**
   * The answer about single runs, from that about the averages and the plain statistics of the
   * balanced rows.
   */
  Outcome addTo(Outcome averages, Outcome rows) {
    Result old = averages.result();
    Map<String, OutputResult> outputs = new LinkedHashMap<>(old.outputs());
    Map<String, OutputDiagnostics> diagnostics = new LinkedHashMap<>(averages.outputs());
    List<String> shares = new ArrayList<>();
    noise.forEach(
        (name, own) -> {
          OutputResult output =
              own.kept > MOST_KEPT
                  ? old.output(name)
                  : withNoise(old.output(name), rows.result().output(name), own, old.confidence());
          double share = Math.min(1, own.variance / output.variance().value());
          Data detail =
              Data.EMPTY
                  .with("variance", own.variance)
                  .with("share", share)
                  .with(Finding.SUMMARY, "");
          outputs.put(name, OutputDiagnostics.withDetail(output, "noise", detail));
          shares.add(
              String.format(
                  Locale.ROOT, "%.0f%% of the variance of %s", 100 * share, Wording.quoted(name)));
          Optional<Diagnostics.Histogram> histogram =
              Optional.ofNullable(rows.outputs().get(name)).flatMap(Diagnostics::histogram);
          diagnostics.computeIfPresent(
              name,
              (key, pictures) ->
                  new OutputDiagnostics(
                      histogram,
                      pictures.validation(),
                      pictures.mainEffects(),
                      pictures.undecidedInputs(),
                      pictures.conditions(),
                      pictures.figures(),
                      pictures.indicesFromSurrogate()));
        });
    List<Warning> warnings =
        Stream.of(
                Stream.of(
                    new Warning(
                        "noisy-model",
                        "runs at the same point differ, so the model is noisy or an input is missing. That noise is "
                            + String.join(", ", shares.subList(0, Math.min(4, shares.size())))
                            + ". The answer is about single runs, with their noise, and no input's index includes it")),
                old.warnings().stream().filter(warning -> !warning.code().equals("thin-tail")),
                rows.result().warnings().stream()
                    .filter(warning -> warning.code().equals("thin-tail")))
            .flatMap(part -> part)
            .toList();
    return averages.with(
        new Result(
            old.title(),
            old.seed(),
            old.confidence(),
            old.seconds(),
            new Result.Runs(old.runs().used() + repeats, old.runs().failed(), 0),
            outputs,
            old.series(),
            warnings),
        diagnostics);
  }

  private static OutputResult withNoise(
      OutputResult averages, OutputResult rows, Noise noise, double confidence) {
    double spread =
        CriticalValues.student(confidence, (double) noise.freedom)
            * Math.sqrt(2.0 / (double) noise.freedom)
            * noise.variance;
    Estimate own = averages.variance();
    double value = own.value() + (1 - noise.kept) * noise.variance;
    Estimate variance =
        new Estimate(
            value,
            Math.max(0, value - Math.hypot(own.value() - own.low(), spread)),
            value + Math.hypot(own.high() - own.value(), spread));
    double signal = Math.max(0, 1 - noise.variance / value);
    double doubt = Math.hypot(signal * spread, (1 - signal) * own.halfWidth()) / value;
    UnaryOperator<Estimate> scaled =
        share ->
            new Estimate(
                signal * share.value(),
                Math.max(0, signal - doubt) * share.low(),
                Math.min(1, signal + doubt) * share.high());
    return new OutputResult(
        averages.method(),
        averages.mean(),
        variance,
        averages.q2(),
        rows.quantiles(),
        rows.exceedance(),
        Widening.mapShares(averages.indices(), scaled),
        averages.details());
  }

  private static Optional<Noise> noise(double[] values, List<int[]> points) {
    double squares = 0;
    long freedom = 0;
    DoubleSummaryStatistics kept = new DoubleSummaryStatistics();
    for (int[] rows : points) {
      double[] own =
          Arrays.stream(rows).mapToDouble(row -> values[row]).filter(Double::isFinite).toArray();
      if (own.length > 0) {
        double mean = Arrays.stream(own).average().orElseThrow();
        squares +=
            Arrays.stream(own)
                .filter(y -> Duplicates.differ(y, mean, values))
                .map(y -> (y - mean) * (y - mean))
                .sum();
        freedom += own.length - 1;
        kept.accept(1.0 / own.length);
      }
    }
    return squares > 0
        ? Optional.of(new Noise(squares / (double) freedom, freedom, kept.getAverage()))
        : Optional.empty();
  }
}
