package org.quadrille.reliability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Figure;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/** What every method says of a probability in the same way. */
public final class Findings {
  /** The keys of the details with the two readings of the runs that gave no number. */
  static final String IF_SAFE = "if_failed_runs_are_safe";

  static final String IF_FAILURES = "if_failed_runs_are_failures";

  private Findings() {}

  /** The standard errors in half an interval. A study that stops at a tolerance asks for more. */
  public static double critical(ExperimentContext context) {
    double confidence = context.setup().confidence();
    return CriticalValues.normal(
        context.study().failure().orElseThrow().tolerance().isPresent()
            ? (1 + confidence) / 2
            : confidence);
  }

  /** Whether a probability is known within the study's tolerance. */
  public static boolean meetsTolerance(ExperimentContext context, Estimate probability) {
    OptionalDouble tolerance = context.study().failure().orElseThrow().tolerance();
    return tolerance.isPresent()
        && Math.max(
                probability.high() - probability.value(), probability.value() - probability.low())
            <= tolerance.getAsDouble() * probability.value();
  }

  /**
   * The finding of a method, whose interval spans both readings of the runs that gave no number.
   *
   * @param crashes what those runs mean, if there were any
   */
  public static Finding<Failure> of(
      String method,
      ExperimentContext context,
      Estimate found,
      List<DesignPoints.Region> regions,
      Optional<Crashes> crashes) {
    Estimate probability =
        crashes
            .map(
                own ->
                    new Estimate(
                        found.value(),
                        Math.min(found.low(), own.ifSafe.low()),
                        Math.max(found.high(), own.ifFailures.high())))
            .orElse(found);
    Finding<Failure> finding =
        Finding.of(method, DesignPoints.describe(context, probability, regions));
    if (crashes.isPresent()) {
      Crashes own = crashes.get();
      finding =
          finding
              .with(IF_SAFE, own.ifSafe)
              .with(IF_FAILURES, own.ifFailures)
              .warning(
                  "failed-runs",
                  String.format(
                      Locale.ROOT,
                      "a model often breaks down where the system fails. The probability of failure is %.2g if the runs that gave no number are safe, and %.2g if they are failures; its interval spans both",
                      own.ifSafe.value(),
                      own.ifFailures.value()));
    }
    return finding;
  }

  /** With a warning if it is not known within the study's tolerance. */
  static Finding<Failure> withTolerance(ExperimentContext context, Finding<Failure> finding) {
    // No run narrows what the measurements leave open.
    Estimate ofRuns =
        finding
            .details()
            .findTable("measurements")
            .map(details -> details.estimate("if_fits_are_exact"))
            .orElse(finding.value().probability());
    return context.study().failure().orElseThrow().tolerance().isEmpty()
            || meetsTolerance(context, ofRuns)
        ? finding
        : finding.warning(
            "tolerance-not-met",
            "the budget ended before the probability of failure was known within the tolerance; raise `runs`");
  }

  /** The likeliest way to fail in the standard normal space; the origin if there is none. */
  static double[] designPoint(ExperimentContext context, Failure failure) {
    List<Input> inputs = context.setup().inputs();
    if (failure.designPoints().isEmpty()) {
      return new double[inputs.size()];
    }
    double[][] values = context.fromStandardNormal(new double[inputs.size()][1]);
    for (int j = 0; j < values.length; j++) {
      values[j][0] =
          failure.designPoints().get(0).inputs().getOrDefault(inputs.get(j).name(), values[j][0]);
    }
    return Matrices.transpose(context.toStandardNormal(values))[0];
  }

  /** How the estimate went with the runs. */
  public static Figure history(
      ExperimentContext context, List<Integer> runs, List<Estimate> estimates) {
    // A lower bound of 0 has no place on a logarithmic axis.
    double floor =
        estimates.stream()
                .mapToDouble(Estimate::value)
                .filter(value -> value > 0)
                .min()
                .orElse(1e-10)
            / 100;
    Figure figure =
        Figure.plot(
                "The probability as the runs came in",
                "The band is its interval. A curve that has settled inside a narrowing band can be trusted more than one that still jumps.",
                "runs",
                "probability of failure")
            .curve(
                "estimate",
                runs.stream().mapToDouble(count -> count).toArray(),
                estimates.stream().mapToDouble(Estimate::value).toArray(),
                estimates.stream().mapToDouble(own -> Math.max(floor, own.low())).toArray(),
                estimates.stream().mapToDouble(own -> Math.max(floor, own.high())).toArray())
            .logarithmic()
            .inReportOnly();
    OptionalDouble allowed = context.study().failure().orElseThrow().allowed();
    return allowed.isEmpty() || runs.isEmpty()
        ? figure
        : figure.curve(
            "allowed",
            new double[] {runs.get(0), runs.get(runs.size() - 1)},
            Vectors.filled(2, allowed.getAsDouble()));
  }

  /** One output's tail, with its limit. */
  public static Figure tail(LimitState.Limit limit, double[] values, double[] probabilities) {
    DoubleSummaryStatistics range = Arrays.stream(probabilities).summaryStatistics();
    return Figure.plot(
            "The tail of " + limit.output(),
            "The probability that the output is "
                + (limit.side() > 0 ? "above" : "below")
                + " each value. It shows what another limit would give.",
            limit.output(),
            "probability")
        .curve(limit.output(), values, probabilities)
        .curve(
            "limit",
            new double[] {limit.value(), limit.value()},
            new double[] {range.getMin(), range.getMax()})
        .logarithmic()
        .inReportOnly();
  }

  /** The runs on either side of the limit, over the two inputs that drive the failure most. */
  public static Figure runs(
      List<Input> inputs, Failure failure, double[][] points, double[] margins) {
    List<Integer> leaders =
        IntStream.range(0, inputs.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> -failure.importance().getOrDefault(inputs.get(j).name(), 0.0)))
            .limit(2)
            .toList();
    String across = inputs.get(leaders.get(0)).name();
    double[] up =
        leaders.size() > 1
            ? points[leaders.get(1)]
            : IntStream.rangeClosed(1, margins.length).asDoubleStream().toArray();
    Figure figure =
        Figure.plot(
                "The runs around the limit",
                "Each dot is a run, over the inputs that drive the failure most. The limit lies where the safe and the failing runs meet.",
                across,
                leaders.size() > 1 ? inputs.get(leaders.get(1)).name() : "run")
            .inReportOnly();
    for (String kind : List.of("safe", "failing", "no number")) {
      int[] rows =
          IntStream.range(0, margins.length)
              .filter(
                  i ->
                      kind.equals(
                          margins[i] > 0 ? "safe" : margins[i] <= 0 ? "failing" : "no number"))
              .toArray();
      figure =
          rows.length == 0
              ? figure
              : figure.dots(
                  kind, Vectors.pick(points[leaders.get(0)], rows), Vectors.pick(up, rows));
    }
    return figure;
  }

  /** The probability under both readings of the runs that gave no number. */
  public record Crashes(Estimate ifSafe, Estimate ifFailures) {}
}
