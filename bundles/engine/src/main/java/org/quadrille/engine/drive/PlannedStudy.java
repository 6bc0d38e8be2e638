package org.quadrille.engine.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.RunFacts;
import org.quadrille.engine.answer.Seal;
import org.quadrille.engine.evaluate.Evaluator;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.evaluate.ModelRuns;
import org.quadrille.engine.evaluate.OpenApproximation;
import org.quadrille.engine.evaluate.OpenModels;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.plan.TablePlan;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.schedule.StudyThreads;

/** A study that has passed every check, with its model open and no run spent. */
public final class PlannedStudy implements Plan {

  private final long started;
  private final RunSettings settings;
  private final StudyThreads threads;
  private final OpenModels models;
  private final Designer designer;
  private final Procedure procedure;
  private final Scope scope;
  private final MethodChoice methods;

  private PlannedStudy(
      long started,
      RunSettings settings,
      StudyThreads threads,
      OpenModels models,
      Scope scope,
      MethodChoice methods,
      Designer designer,
      Procedure procedure) {
    this.started = started;
    this.settings = settings;
    this.threads = threads;
    this.models = models;
    this.scope = scope;
    this.methods = methods;
    this.designer = designer;
    this.procedure = procedure;
  }

  /** Checks a study and settles its points. It needs no model unless it is run. */
  public static PlannedStudy of(Study given, RunSettings settings, Lease lease) {
    long started = System.nanoTime();
    Study study =
        lease.guard(
            () ->
                ModelRuns.seeded(
                    StudyQuestions.completed(given, lease, lease::warn), settings, lease));
    RunSettings own =
        given.seed().isPresent() || settings.command().isEmpty()
            ? settings
            : settings.withCommand(settings.command() + " --seed " + study.seed().orElseThrow());
    StudyThreads threads = new StudyThreads(settings, lease::check);
    OpenModels models = new OpenModels(study, settings, lease, threads);
    try {
      return lease.guard(
          () -> {
            InputSpace inputs = InputSpace.of(study, lease);
            models.openModel(List.of());

            Scope scope =
                new Scope(
                    study.stochastic().isEmpty()
                            && models.find().filter(ModelRuns::takesSeed).isPresent()
                        ? study.toBuilder().stochastic(true).build()
                        : study,
                    inputs,
                    Math.max(1, models.outputs().size()),
                    lease,
                    threads);
            MethodChoice methods = MethodChoice.of(scope);
            // The surrogate is planned for the model's outputs, and only then says what more it
            // needs.
            if (!methods.surrogate().columns().isEmpty()) {
              models.openModel(methods.surrogate().columns());
            }
            StudyQuestions.checked(scope, methods, models.outputs());
            Designer designer = new Designer(scope, methods);
            Procedure procedure =
                methods
                    .steering(designer.sampler())
                    .<Procedure>map(
                        method ->
                            AdaptiveDesign.of(
                                scope, methods, designer, method, models.outputs(), models.find()))
                    .orElseGet(() -> FixedDesign.of(scope, methods, designer));
            if (procedure instanceof AdaptiveDesign design
                && design.method().provider().usesApproximations()) {
              models.openApproximations();
            }
            return new PlannedStudy(
                started, own, threads, models, scope, methods, designer, procedure);
          });
    } catch (RuntimeException refused) {
      try (threads;
          models) {
        throw refused;
      }
    }
  }

  /**
   * A plan whose model may exist only where it will be run: the points need no more than its
   * outputs.
   *
   * @param outputs to assume if the study lists fewer
   */
  public static PlannedStudy ofPoints(
      Study given, List<String> outputs, RunSettings settings, Supplier<Lease> leases) {
    Study study = given.toBuilder().executor(null).withoutApproximations().build();
    try {
      return of(study, settings, leases.get());
    } catch (InvalidStudyException | StudyFailedException e) {
      List<String> names =
          listedOutputs(study).size() > outputs.size() ? listedOutputs(study) : outputs;
      boolean absent =
          !(e instanceof InvalidStudyException wrong)
              || (wrong.key().indexOf("model") == 0 && !wrong.key().contains("formulas"));
      if (names.isEmpty() || !(absent || !outputs.isEmpty())) {
        throw e;
      } else if (outputs.isEmpty()) {
        settings
            .notes()
            .accept("The model cannot run here, which the points do not need: " + e.getMessage());
      }
      return of(
          study.toBuilder()
              .model(
                  BlockModel.ofBlocks(
                      names,
                      inputs -> {
                        throw new StudyFailedException(
                            "the model cannot run here: " + e.getMessage(), e);
                      }))
              .build(),
          settings,
          leases.get());
    }
  }

  /** The outputs that a study lists, without opening its model. */
  public static List<String> listedOutputs(Study study) {
    return study.modelType().map(model -> model.options().get("outputs")).orElse(List.of())
                instanceof List<?> names
            && !names.isEmpty()
        ? names.stream().map(String::valueOf).toList()
        : study.model().map(Model::outputs).orElse(List.of());
  }

  @Override
  public Study study() {
    return scope.study();
  }

  @Override
  public OutputResult.Methods methods() {
    return methods.ids(designer.samplerId());
  }

  @Override
  public List<String> outputs() {
    return models.outputs();
  }

  @Override
  public long runs() {
    return procedure.runs();
  }

  @Override
  public long nodes() {
    return designer.nodeCount();
  }

  @Override
  public boolean isAdaptive() {
    return procedure instanceof AdaptiveDesign;
  }

  @Override
  public boolean isCheap() {
    return models.find().filter(ModelRuns::isCheap).isPresent();
  }

  @Override
  public boolean storesRuns() {
    return models.find().filter(ModelRuns::storesRuns).isPresent();
  }

  @Override
  public List<Warning> warnings() {
    return Stream.concat(procedure.warnings().stream(), ignoredApproximations().stream()).toList();
  }

  @Override
  public List<Approximation> approximations() {
    return models.approximations().stream().map(OpenApproximation::approximation).toList();
  }

  @Override
  public void points(Consumer<Runs> listener) {
    guarded(
        () -> {
          for (RunSet set : procedure.points()) {
            set.stream(
                threads,
                block ->
                    () ->
                        listener.accept(
                            new Runs(
                                block.first(),
                                scope.inputs().withConstants(block.inputs()),
                                block.outputs())));
          }
          return procedure;
        });
  }

  @Override
  public List<Trial> trials() {
    return guarded(
        () -> {
          double[][] medians = scope.inputs().withConstants(scope.inputs().medians());
          return Stream.concat(
                  Stream.of(trial(medians)),
                  models.approximations().stream().map(each -> each.trial(medians)))
              .toList();
        });
  }

  @Override
  public Answer run(Consumer<Runs> listener) {
    ProgressMeter progress = new ProgressMeter(settings.progress(), runs());
    return guarded(
        () -> {
          ModelRuns model = models.model();
          List<String> columns =
              Stream.concat(outputs().stream(), methods.surrogate().columns().stream()).toList();
          boolean grows = study().tolerance().isPresent() && !isAdaptive();
          Evaluators evaluators =
              Evaluators.of(
                  scope,
                  new Evaluator(scope, model, columns, grows, listener, progress),
                  models,
                  progress);
          try {
            Draft draft = procedure.run(evaluators, outputs(), progress, settings.command());
            List<Warning> warnings = new ArrayList<>();
            StoppingRule.shortfall(draft)
                .ifPresent(
                    text ->
                        warnings.add(
                            new Warning(
                                "tolerance-not-met",
                                "the budget ended before the tolerance was met: "
                                    + text
                                    + "; raise `runs`")));
            warnings.addAll(model.warnings());
            ignoredApproximations().ifPresent(warnings::add);
            models.approximations().forEach(each -> warnings.addAll(each.warnings()));
            threads.checkpoint();
            return Seal.of(
                draft,
                new RunFacts(
                    started,
                    model.reused(),
                    0,
                    evaluators.approximationRuns(),
                    model.model().series(),
                    warnings),
                new StudyQuestions(scope, methods, outputs()),
                settings);
          } catch (InvalidStudyException late) {
            // That exception promises that no run was spent.
            throw progress.done() == 0 ? late : new StudyFailedException(late.getMessage(), late);
          }
        });
  }

  /**
   * Analyses the runs of a fixed design, which were made elsewhere and stand in the design's order.
   */
  public Answer replay(GivenOutputs given) {
    return guarded(
        () -> {
          double[][] outputs = TablePlan.columns(given, given.outputs());
          double[][] extras = TablePlan.columns(given, methods.surrogate().columns());
          RunPlan plan =
              designer.bind(
                  ((FixedDesign) procedure).designs(),
                  (first, inputs) ->
                      new RunBlock(
                          first,
                          inputs,
                          Columns.range(outputs, (int) first, (int) first + inputs[0].length),
                          Columns.range(extras, (int) first, (int) first + inputs[0].length)));
          return Seal.of(
              Analysis.ofGiven(
                  scope,
                  methods,
                  plan,
                  Optional.empty(),
                  given.outputs(),
                  designer.samplerId(),
                  settings),
              RunFacts.of(started, given, 0),
              StudyQuestions.checked(scope, methods, given.outputs()),
              settings);
        });
  }

  @Override
  public void close() {
    try (threads) {
      models.close();
    }
  }

  /** A model can be noisy without taking a seed, which only a second run shows. */
  private Trial trial(double[][] point) {
    Trial first = models.model().trial(point);
    if (study().stochastic().isPresent() || first.failure().isPresent() || isCheap()) {
      return first;
    }
    return NoiseCheck.of(first, models.model().trial(point).outputs());
  }

  private Optional<Warning> ignoredApproximations() {
    return OpenModels.ignored(
            study(),
            methods
                .steeringQuestion()
                .map(question -> "the method for `[" + question.id() + "]` runs the model alone")
                .orElse(
                    "the strategy `"
                        + methods.strategy().id()
                        + "` runs the model alone; leave out `strategy` to use them"))
        .filter(warning -> models.approximations().isEmpty());
  }

  private <T> T guarded(Supplier<T> work) {
    return Scope.located(study(), () -> scope.lease().guard(work));
  }
}
