package org.quadrille.engine.answer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.RunBlock;

/**
 * A study's answer before it is sealed.
 *
 * @param warnings those that concern no single output
 * @param conclusion what an experiment answered itself
 */
public record Draft(
    Scope scope,
    List<OutputDraft> outputs,
    Runs runs,
    List<Warning> warnings,
    Conclusion conclusion,
    Origin origin) {

  /**
   * How a table's rows stand to the inputs' distributions.
   *
   * @param guessed whether those were taken from the rows
   * @param wider for the inputs whose rows reach beyond their support, what the surrogates were
   *     fitted on
   */
  public record Origin(boolean guessed, Map<String, Distribution> wider) {
    /** The runs and the surrogates are both for the study's own distributions. */
    public static final Origin STATED = new Origin(false, Map.of());
  }

  /** The same draft, of such rows. */
  public Draft from(Origin rows) {
    return new Draft(scope, outputs, runs, warnings, conclusion, rows);
  }

  /**
   * The runs behind it.
   *
   * @param first the first ones, failed ones too
   * @param failed the first ones that failed
   * @param learnt those that the surrogates learnt from; nothing if saved surrogates answer
   */
  public record Runs(
      Result.Runs count, RunSample first, RunSample failed, Optional<RunBlock> learnt) {}

  /** The answers of the question that chose the runs. */
  public List<Section> sections() {
    return conclusion.sections();
  }

  /** Applies a correction to each output. */
  public void correct(Correction correction) {
    outputs.forEach(correction::apply);
  }

  /** The draft of one output. */
  public OutputDraft output(String name) {
    return outputs.stream().filter(output -> output.name().equals(name)).findFirst().orElseThrow();
  }

  /** Each output's estimates as they stand, by name. */
  public Map<String, OutputResult> results() {
    Map<String, OutputResult> results = new LinkedHashMap<>();
    outputs.forEach(output -> results.put(output.name(), output.result()));
    return results;
  }
}
