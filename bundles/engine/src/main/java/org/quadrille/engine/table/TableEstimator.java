package org.quadrille.engine.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.Gaps;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.drive.KeptRuns;
import org.quadrille.engine.drive.StudyQuestions;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.GivenRuns;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.plan.TablePlan;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.numerics.joint.RowBlock;

/** Drafts the estimates from a table's rows, once these are checked. */
record TableEstimator(
    GivenRuns rows, RunSettings settings, ProviderRegistry registry, Workers workers) {
  /** Fewer runs than these give indices for no number of inputs. */
  private static final int HANDFUL = 8;

  record Estimates(Draft draft, StudyQuestions questions) {}

  /**
   * How the rows lie.
   *
   * @param isDesign whether they are no sample of the inputs, so that only a surrogate can answer
   * @param wider for the inputs whose rows reach beyond their support, the range of those rows
   */
  record Spread(boolean isDesign, Map<String, Distribution> wider) {
    static final Spread SAMPLE = new Spread(false, Map.of());
  }

  /**
   * A table cannot grow, so one that is too short for the default surrogate still gets averages.
   */
  Estimates asFarAsPossible(JointColumns joint, Spread spread, Lease lease) {
    Study study = joint.study();
    try {
      return estimate(scope(study, joint.rows(), lease), spread);
    } catch (InvalidStudyException refusal) {
      int size = rows.inputs()[0].length;
      if (size >= HANDFUL
          || study.surrogate().or(study::strategy).or(study::sensitivity).isPresent()) {
        throw refusal;
      }
      Estimates plain = averages(study);
      String message =
          " runs are too few for a surrogate or for indices, so only their averages are given";
      plain.draft.warnings().add(new Warning("too-few-runs", size + message));
      return plain;
    }
  }

  /** What the rows say by themselves, which needs no distribution. */
  Estimates averages(Study study) {
    Study plain =
        study.toBuilder()
            .surrogate(Selection.of("none"))
            .strategy(Selection.of("plain"))
            .sensitivity(Selection.of("none"))
            .withoutQuestions()
            .build();
    return estimate(scope(plain, List.of(), registry.lease()), Spread.SAMPLE);
  }

  private Scope scope(Study given, List<RowBlock> blocks, Lease lease) {
    // The seed only picks the rows to learn from, and one table should give one answer.
    Study study =
        given.toBuilder()
            .runs(rows.inputs()[0].length)
            .seed(given.seed().orElse(1))
            .tolerance(null)
            .sampler(null)
            .withoutApproximations()
            .build();
    InputSpace inputs = InputSpace.of(study, lease).withRows(blocks);
    return new Scope(study, inputs, rows.outputs().outputs().size(), lease, workers);
  }

  private Estimates estimate(Scope scope, Spread spread) {
    List<String> names = rows.outputs().outputs();
    MethodChoice methods = fittingOn(spread.wider, scope);
    if (methods.steeringQuestion().isPresent() && scope.inputs().hasTableRows()) {
      throw new InvalidStudyException(
          List.of(methods.steeringQuestion().get().id()),
          "the table's columns depend on each other in a way that only its rows describe, and those tell nothing of a far tail; state the distributions and a `[correlation]` with `--inputs`");
    }
    StudyQuestions questions = StudyQuestions.checked(scope, methods, names);
    InputSpace inputs = scope.inputs();
    RunBlock all = rows.outputs().at(inputs.withoutConstants(rows.inputs()), List.of());
    Optional<RunBlock> repeats =
        rows.repeats()
            .map(
                more ->
                    new RunBlock(
                        0, inputs.withoutConstants(more.inputs()), more.outputs(), all.extras()));
    Conclusion conclusion = questions.conclude(() -> repeats.map(all::plus).orElse(all).runs());
    RunPlan plan;
    if (spread.isDesign && methods.steeringQuestion().isPresent()) {
      KeptRuns kept = new KeptRuns(names.size());
      kept.add(all.runs(), Optional.empty());
      plan = kept.plan(conclusion, methods.surrogate().trainingLimit());
    } else {
      plan = TablePlan.of(scope, methods, rows);
      plan = plan.with(conclusion, !spread.isDesign || !plan.readers().isEmpty());
    }
    Analysis.checkMemory(scope, plan, methods);
    Draft draft =
        Analysis.ofTable(scope, methods.weighing(scope, plan), plan, repeats, names, settings);
    if (plan.isDesign()) {
      draft.correct(Gaps.ofPairs(scope.inputs(), all.inputs()));
    } else if (spread.isDesign && plan.isFair()) {
      draft.correct(TableEstimator::withoutAverages);
    }
    return new Estimates(draft, questions);
  }

  /**
   * An analyser's pattern has no surrogate to carry its averages over to the stated distributions.
   */
  private static void withoutAverages(OutputDraft output) {
    output.change((quantity, estimate) -> Estimate.UNDEFINED);
    output.warn(
        "no-mean",
        "these rows are no sample of the inputs' distributions, so their averages are left out; leave out `sensitivity`, and a surrogate will answer");
  }

  /**
   * The study's methods, with a surrogate that is fitted on wider ranges than it is integrated
   * over.
   */
  private static MethodChoice fittingOn(Map<String, Distribution> wider, Scope scope) {
    MethodChoice methods = MethodChoice.of(scope);
    if (wider.isEmpty() || !methods.surrogate().capabilities().contains(Capability.PREDICTION)) {
      return methods;
    }
    StudyBuilder widened = scope.study().toBuilder().correlation(null);
    wider.forEach(widened::replaceInput);
    SurrogatePlan plan = MethodChoice.of(scope.under(widened.build())).surrogate();
    return methods.integrating(plan, scope);
  }
}
