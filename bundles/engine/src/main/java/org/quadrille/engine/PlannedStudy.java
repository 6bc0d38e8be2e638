package org.quadrille.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.evaluate.ModelRuns;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.outcome.GivenOutputs;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.engine.outcome.PlanSummary;
import org.quadrille.engine.outcome.RunObserver;
import org.quadrille.engine.outcome.Trial;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.PointSource;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.plan.TablePlan;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.propagate.Answers;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.StudyThreads;

/**
 * A study that has passed every check, with its model open and no run spent. One thread uses it.
 */
public final class PlannedStudy implements AutoCloseable {
  private static final PointSource NO_MODEL =
      (first, inputs) -> new RunBlock(first, inputs, new double[0][], new double[0][]);

  private final long started = System.nanoTime();
  private final RunSettings settings;
  private final StudyThreads threads;
  private final Scope scope;
  private final MethodChoice methods;
  private final Designer designer;
  private final Designer.Designs designs;
  private final RunPlan points;
  private Optional<ModelRuns> model = Optional.empty();

  PlannedStudy(Study given, RunSettings settings, Lease lease) {
    this.settings = settings;
    this.threads = new StudyThreads(settings, lease::check);
    boolean planned = false;
    try {
      Study study = ModelRuns.seeded(given, settings, lease);
      InputSpace inputs = new InputSpace(study);
      model = ModelRuns.open(study, List.of(), settings, lease, threads);
      model.ifPresent(open -> OutputNames.check(study, open.model()));
      this.scope = new Scope(study, inputs, Math.max(1, outputs().size()), lease, threads);
      this.methods = MethodChoice.of(scope);
      List<String> columns = methods.surrogate().columns();
      if (!columns.isEmpty()) {
        // The surrogate is planned for the model's outputs, and only then says what more it needs.
        model.ifPresent(ModelRuns::close);
        model = ModelRuns.open(study, columns, settings, lease, threads);
        model.ifPresent(open -> OutputNames.checkColumns(open.model(), columns));
      }
      this.designer = new Designer(scope, methods);
      this.designs = designer.design(study.runs());
      this.points = designer.bind(designs, NO_MODEL);
      StoppingRule.check(study, designs, methods.ids(designer.samplerId()));
      Analysis.checkMemory(scope, points, methods);
      planned = true;
    } finally {
      if (!planned) {
        close();
      }
    }
  }

  /** The study, with its seed. */
  public Study study() {
    return scope.study();
  }

  /** What it will do. */
  public PlanSummary summary() {
    return new PlanSummary(
        methods.ids(designer.samplerId()),
        scope.seed(),
        outputs(),
        points.size(),
        designer.nodeCount(),
        designs.warnings());
  }

  /** Whether the model is so cheap that several studies of it may run side by side. */
  public boolean isCheap() {
    return model.filter(ModelRuns::isCheap).isPresent();
  }

  /** Shows an observer every point of the design, with no outputs. */
  public void points(RunObserver observer) {
    scope
        .lease()
        .guard(
            () -> {
              points
                  .sets()
                  .forEach(
                      set ->
                          set.stream(
                              0,
                              threads,
                              block -> block,
                              block ->
                                  observer.runs(
                                      block.first(),
                                      scope.inputs().withConstants(block.inputs()),
                                      block.outputs())));
              return points;
            });
  }

  /** Runs the study, and gives the result alone. */
  public Result result() {
    return execute(RunObserver.NONE, (answers, result) -> result);
  }

  /** Runs the study. */
  public Outcome run(RunObserver observer) {
    return execute(observer, (answers, result) -> answers.outcome(study(), result));
  }

  /**
   * Analyses the whole design's runs, which were made elsewhere and stand in the design's order.
   */
  public Outcome replay(GivenOutputs given) {
    return scope
        .lease()
        .guard(
            () -> {
              double[][] outputs = TablePlan.columns(given, given.outputs());
              double[][] extras = TablePlan.columns(given, methods.surrogate().columns());
              RunPlan plan =
                  designer.bind(
                      designs,
                      (first, inputs) ->
                          new RunBlock(
                              first,
                              inputs,
                              Columns.range(outputs, (int) first, (int) first + inputs[0].length),
                              Columns.range(extras, (int) first, (int) first + inputs[0].length)));
              return Engine.analyzeGiven(
                  scope, methods, plan, given, designer.samplerId(), settings, started);
            });
  }

  /** Makes one run at the inputs' medians, for a look before a dear study. */
  public Trial trial() {
    return scope
        .lease()
        .guard(
            () -> {
              ModelRuns runs = requireModel();
              double[][] medians =
                  scope
                      .inputs()
                      .withConstants(
                          scope
                              .inputs()
                              .fromUnitCube(
                                  scope.inputs().varying().stream()
                                      .map(input -> new double[] {0.5})
                                      .toArray(double[][]::new)));
              return runs.trial(medians);
            });
  }

  @Override
  public void close() {
    try {
      model.ifPresent(ModelRuns::close);
    } finally {
      threads.close();
    }
  }

  private List<String> outputs() {
    return model.map(open -> open.model().outputs()).orElse(List.of());
  }

  private ModelRuns requireModel() {
    return model.orElseThrow(
        () ->
            new InvalidStudyException(
                List.of("model"), "the study has no model; add a [model] table"));
  }

  private <T> T execute(RunObserver observer, BiFunction<Answers, Result, T> finish) {
    ModelRuns runs = requireModel();
    ProgressMeter progress = new ProgressMeter(settings.progress(), points.size());
    RunLedger ledger =
        new RunLedger(scope, runs, methods.surrogate().columns(), observer, progress);
    try {
      return scope
          .lease()
          .guard(
              () -> {
                Answers answers =
                    grow(
                        stage ->
                            new Analysis(
                                    scope,
                                    methods,
                                    designer.bind(stage, ledger),
                                    outputs(),
                                    ledger::show,
                                    progress)
                                .answers(designer.samplerId(), runs.failureReason()));
                List<Warning> unmet =
                    shortfall(answers)
                        .map(
                            text ->
                                new Warning(
                                    "tolerance-not-met",
                                    "the budget ended before the tolerance was met: "
                                        + text
                                        + "; raise `runs`"))
                        .stream()
                        .toList();
                threads.checkpoint();
                return finish.apply(
                    answers,
                    answers.result(
                        study(),
                        Engine.secondsSince(started),
                        runs.reused(),
                        runs.model().series(),
                        Stream.concat(unmet.stream(), runs.warnings().stream()).toList()));
              });
    } catch (InvalidStudyException late) {
      // That exception promises that no run was spent.
      throw progress.done() == 0 ? late : new StudyFailedException(late.getMessage(), late);
    }
  }

  private Answers grow(Function<Designer.Designs, Answers> analyse) {
    for (Designer.Designs stage : StoppingRule.earlyStages(study(), designer, designs)) {
      Answers answers = analyse.apply(stage);
      if (shortfall(answers).isEmpty()) {
        return answers;
      }
    }
    return analyse.apply(designs);
  }

  private Optional<String> shortfall(Answers answers) {
    return study()
        .tolerance()
        .flatMap(tolerance -> StoppingRule.shortfall(tolerance, answers.outputs()));
  }
}
