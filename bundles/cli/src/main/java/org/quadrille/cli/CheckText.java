package org.quadrille.cli;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.json.ResultJson;
import org.quadrille.formats.text.Wording;

/** What {@code check} found, for people. */
final class CheckText {
  private static final int MOST_ROWS = 20;

  private CheckText() {}

  static String plan(Study study, Plan plan) {

    TextTable table =
        new TextTable("  ")
            .row(
                "runs",
                (study.tolerance().isPresent() ? "at most " : "")
                    + plan.runs()
                    + (plan.approximations().isEmpty()
                        ? ""
                        : ", shared with the approximations by their cost")
                    + (plan.isAdaptive() ? ", chosen as the results come in" : "")
                    + (plan.nodes() > 0
                        ? ", " + plan.nodes() + " of them on the surrogate's grid"
                        : ""))
            .row(
                "seed",
                study.seed().isPresent()
                    ? Long.toString(study.seed().orElseThrow())
                    : "drawn when the study first runs")
            .row("model", study.modelType().map(Selection::id).orElse("none"));
    ResultJson.toData(plan.methods()).asMap().forEach((kind, id) -> table.row(kind, id.toString()));
    study.questions().keySet().forEach(question -> table.row("question", question));
    study.reliability().ifPresent(method -> table.row("reliability", method.id()));
    study.executor().ifPresent(executor -> table.row("executor", executor.id()));
    return (study.title().isEmpty() ? "" : study.title() + "\n\n") + "Plan\n" + table + "\n";
  }

  static String trial(Checked checked) {
    Trial trial = checked.trial();
    Names names = new Names(checked.plan().study());
    return "One run at the inputs' medians\n"
        + values(
            trial.inputs(), names::inputWithoutUnit, (name, value) -> names.value(name, value, 15))
        + "\n\nOutputs that were read\n"
        + values(trial.outputs(), names::output, (name, value) -> Digits.exact(value))
        + trial.folder().map(folder -> "\n\nIts folder: " + folder).orElse("")
        + (checked.approximations().isEmpty() ? "" : "\n\n" + approximations(checked))
        + (Checked.failure(trial).isPresent() ? "" : "\n\n" + expectation(checked));
  }

  private static String approximations(Checked checked) {
    String output = checked.plan().outputs().get(0);
    TextTable table =
        new TextTable("  ")
            .row("", output, "time", "measured cost", "stated cost")
            .row(
                "the model",
                value(checked.trial(), output),
                time(checked.trial().seconds()),
                "1",
                "1");
    for (Approximation each : checked.approximations()) {
      Trial trial = checked.trial(each);
      table.row(
          each.name(),
          value(trial, output),
          time(trial.seconds()),
          Digits.number(checked.measuredCost(each), 2),
          Digits.exact(each.cost()));
    }
    return "The approximations at the same point\n"
        + table
        + "\n\nThe stated costs share out the budget. One run's time includes any start-up and any wait in a queue.";
  }

  private static String value(Trial trial, String output) {
    double value = trial.outputs().getOrDefault(output, Double.NaN);
    return Double.isFinite(value) ? Digits.number(value, 6) : "missing";
  }

  private static String expectation(Checked checked) {
    Trial trial = checked.trial();
    String runs = Wording.count(checked.plan().runs(), "run");
    String time = time(checked.expectedSeconds());
    if (checked.plan().isCheap()) {
      return "This model takes next to no time.";
    } else if (trial.parallel().isEmpty()) {
      return "It took "
          + time(trial.seconds())
          + " with its wait in the queue. "
          + runs
          + " take about "
          + time
          + ", divided by the number that run at once.";
    }
    return "It took "
        + time(trial.seconds())
        + ". Expect about "
        + time
        + " for "
        + runs
        + ", "
        + trial.parallel().getAsInt()
        + " at a time, less what the run store holds.";
  }

  private static TextTable values(
      Map<String, Double> values,
      UnaryOperator<String> name,
      BiFunction<String, Double, String> value) {
    TextTable table = new TextTable("  ");
    values.entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(
            each ->
                table.row(
                    name.apply(each.getKey()),
                    Double.isFinite(each.getValue())
                        ? value.apply(each.getKey(), each.getValue())
                        : "missing"));
    return values.size() > MOST_ROWS
        ? table.row("...", "and " + (values.size() - MOST_ROWS) + " more; --json gives all")
        : table;
  }

  private static String time(double seconds) {
    if (seconds < 1) {
      return Math.max(1, Math.round(seconds * 1000)) + " ms";
    } else if (seconds < 120) {
      return Digits.number(seconds, 2) + " s";
    } else if (seconds < 2 * 3600) {
      return Digits.number(seconds / 60, 2) + " minutes";
    }
    return seconds < 2 * 86_400
        ? Digits.number(seconds / 3600, 2) + " hours"
        : Digits.number(seconds / 86_400, 2) + " days";
  }
}
