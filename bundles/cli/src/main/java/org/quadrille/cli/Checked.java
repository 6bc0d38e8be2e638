package org.quadrille.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.formats.json.ResultJson;

/**
 * What {@code check} found.
 *
 * @param trials the model's, and then one for each of the plan's approximations
 */
record Checked(Plan plan, List<Trial> trials) {

  Trial trial() {
    return trials.get(0);
  }

  /** The trial of one of the plan's approximations. */
  Trial trial(Approximation approximation) {
    return trials.get(1 + plan.approximations().indexOf(approximation));
  }

  /** Those of them that were tried. */
  List<Approximation> approximations() {
    return plan.approximations().subList(0, trials.size() - 1);
  }

  double measuredCost(Approximation approximation) {
    return trial(approximation).seconds() / trial().seconds();
  }

  static Optional<String> failure(Trial trial) {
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

    Trial trial = trial();
    Map<String, Data> cheaper = new LinkedHashMap<>();
    for (Approximation each : approximations()) {
      Data costs = Data.EMPTY.with("cost", each.cost()).with("measured_cost", measuredCost(each));
      cheaper.put(each.name(), costs.with("trial", toData(trial(each))));
    }
    Data data =
        Data.EMPTY
            .with("format", 1)
            .with("runs", plan.runs())
            .with("method", ResultJson.toData(plan.methods()))
            .with("trial", toData(trial))
            .with(
                "parallel",
                trial.parallel().isPresent() ? (Object) trial.parallel().getAsInt() : Double.NaN)
            .with("expected_seconds", failure(trial).isPresent() ? Double.NaN : expectedSeconds())
            .with("warnings", warnings().stream().map(Warning::toData).toList());
    return cheaper.isEmpty() ? data : data.with("approximations", cheaper);
  }

  private static Data toData(Trial trial) {
    Data run =
        Data.EMPTY
            .with("inputs", trial.inputs())
            .with("outputs", trial.outputs())
            .with("seconds", trial.seconds());
    run = failure(trial).isPresent() ? run.with("failure", failure(trial).get()) : run;
    return trial.folder().isPresent() ? run.with("folder", trial.folder().get().toString()) : run;
  }
}
