package org.quadrille.cli.simulator;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.json.ResultJson;

/** What {@code check} found. */
record Checked(Plan plan, Trial trial) {
  Optional<String> failure() {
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
    return Stream.concat(plan.warnings().stream(), trial.warnings().stream()).toList();
  }

  /** If each run takes as long as the trial; one after another, where an executor sets the pace. */
  double expectedSeconds() {
    return Math.ceil((double) plan.runs() / trial.parallel().orElse(1)) * trial.seconds();
  }

  Data toData() {
    OutputResult.Methods methods = plan.methods();
    Data run =
        Data.EMPTY
            .with("inputs", trial.inputs())
            .with("outputs", trial.outputs())
            .with("seconds", trial.seconds());
    run = failure().isPresent() ? run.with("failure", failure().get()) : run;
    run = trial.folder().isPresent() ? run.with("folder", trial.folder().get().toString()) : run;
    return Data.EMPTY
        .with("format", 1)
        .with("runs", plan.runs())
        .with(
            "method",
            Data.EMPTY
                .with("sampler", methods.sampler())
                .with("surrogate", methods.surrogate())
                .with("strategy", methods.strategy())
                .with("sensitivity", methods.sensitivity()))
        .with("trial", run)
        .with(
            "parallel",
            trial.parallel().isPresent() ? (Object) trial.parallel().getAsInt() : Double.NaN)
        .with("expected_seconds", failure().isPresent() ? Double.NaN : expectedSeconds())
        .with("warnings", warnings().stream().map(ResultJson::warning).toList());
  }
}
