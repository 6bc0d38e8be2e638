package org.quadrille.cli.simulator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;

/**
 * What {@code check} found.
 *
 * @param trials the model's, and then one for each of the plan's approximations
 */
record Checked(Plan plan, List<Trial> trials) {
  /**
   * An approximation's trial.
   *
   * @param measuredCost its time over the model's
   */
  record Cheaper(Approximation approximation, Trial trial, double measuredCost) {
    Optional<String> failure() {
      return failureOf(trial);
    }
  }

  Trial trial() {
    return trials.get(0);
  }

  List<Cheaper> approximations() {
    return IntStream.range(1, trials.size())
        .mapToObj(
            k ->
                new Cheaper(
                    plan.approximations().get(k - 1),
                    trials.get(k),
                    trials.get(k).seconds() / trial().seconds()))
        .toList();
  }

  Optional<String> failure() {
    return failureOf(trial());
  }

  private static Optional<String> failureOf(Trial trial) {
    return trial
        .failure()
        .or(
            () ->
                trial.outputs().entrySet().stream()
                    .filter(output -> !Double.isFinite(output.getValue()))
                    .findFirst()
                    .map(output -> "`" + output.getKey() + "` is " + output.getValue()));
  }

  List<Warning> warnings() {
    return Stream.concat(
            plan.warnings().stream(), trials.stream().flatMap(each -> each.warnings().stream()))
        .toList();
  }

  /** If each run takes as long as the trial; one after another, where an executor sets the pace. */
  double expectedSeconds() {
    return Math.ceil((double) plan.runs() / trial().parallel().orElse(1)) * trial().seconds();
  }

  Data toData() {
    OutputResult.Methods methods = plan.methods();
    Trial trial = trial();
    Map<String, Data> cheaper = new LinkedHashMap<>();
    approximations()
        .forEach(
            each ->
                cheaper.put(
                    each.approximation.name(),
                    Data.EMPTY
                        .with("cost", each.approximation.cost())
                        .with("measured_cost", each.measuredCost)
                        .with("trial", toData(each.trial))));
    Data data =
        Data.EMPTY
            .with("format", 1)
            .with("runs", plan.runs())
            .with(
                "method",
                Data.EMPTY
                    .with("sampler", methods.sampler())
                    .with("surrogate", methods.surrogate())
                    .with("strategy", methods.strategy())
                    .with("sensitivity", methods.sensitivity()))
            .with("trial", toData(trial))
            .with(
                "parallel",
                trial.parallel().isPresent() ? (Object) trial.parallel().getAsInt() : Double.NaN)
            .with("expected_seconds", failure().isPresent() ? Double.NaN : expectedSeconds())
            .with("warnings", warnings().stream().map(Warning::toData).toList());
    return cheaper.isEmpty() ? data : data.with("approximations", cheaper);
  }

  private static Data toData(Trial trial) {
    Data run =
        Data.EMPTY
            .with("inputs", trial.inputs())
            .with("outputs", trial.outputs())
            .with("seconds", trial.seconds());
    run = failureOf(trial).isPresent() ? run.with("failure", failureOf(trial).get()) : run;
    return trial.folder().isPresent() ? run.with("folder", trial.folder().get().toString()) : run;
  }
}
