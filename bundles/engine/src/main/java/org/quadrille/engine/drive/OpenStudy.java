package org.quadrille.engine.drive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.Precision;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.RunFacts;
import org.quadrille.engine.answer.Seal;
import org.quadrille.engine.evaluate.Evaluator;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.evaluate.ModelRuns;
import org.quadrille.engine.evaluate.OpenModels;
import org.quadrille.engine.evaluate.OutputNames;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.schedule.StudyThreads;
import org.quadrille.formats.text.Wording;

/** A study that has passed every check, with its model open and no run spent. */
record OpenStudy(
    long started,
    RunSettings settings,
    StudyThreads threads,
    OpenModels models,
    Scope scope,
    MethodChoice methods,
    Designer designer,
    Procedure procedure)
    implements AutoCloseable {
  /** Sums on several threads may differ this much between two runs of one model. */
  private static final double ROUNDING = 1e-9;

  /** So many first runs tell which points a store holds. */
  private static final int TELLING_RUNS = 32;

  /** Checks a study and settles its points. It needs no model unless it is run. */
  static OpenStudy of(Study given, RunSettings settings, Lease lease) {
    return lease.guard(() -> opened(given, settings, lease));
  }

  private static OpenStudy opened(Study given, RunSettings settings, Lease lease) {
    long started = System.nanoTime();
    Study study =
        ModelRuns.seeded(StudyQuestions.completed(given, lease, lease::warn), settings, lease);
    RunSettings own =
        given.seed().isPresent() || settings.command().isEmpty()
            ? settings
            : settings.withCommand(settings.command() + " --seed " + study.seed().orElseThrow());
    StudyThreads threads = new StudyThreads(settings, lease::check);
    OpenModels models = new OpenModels(study, settings, lease, threads);
    try {
      InputSpace inputs = InputSpace.of(study, lease);
      models.openModel(List.of());
      boolean takesSeed =
          study.stochastic().isEmpty() && models.find().filter(ModelRuns::takesSeed).isPresent();
      Study settled = takesSeed ? study.toBuilder().stochastic(true).build() : study;
      Scope scope =
          new Scope(settled, inputs, Math.max(1, models.outputs().size()), lease, threads);
      MethodChoice methods = MethodChoice.of(scope);
      // The surrogate is planned for the model's outputs, and only then says what more it
      // needs.
      if (!methods.surrogate().columns().isEmpty()) {
        models.openModel(methods.surrogate().columns());
      }
      StudyQuestions.checked(scope, methods, models.outputs());
      Designer designer = new Designer(scope, methods);
      Procedure procedure = procedure(scope, methods, designer, models);
      Optional<Chosen<AdaptiveMethod>> method = methods.steering(designer.sampler());
      if (method.filter(chosen -> chosen.provider().usesApproximations()).isPresent()) {
        models.openApproximations();
      }
      return new OpenStudy(started, own, threads, models, scope, methods, designer, procedure);
    } catch (RuntimeException | Error refused) {
      try (threads;
          models) {
        throw refused;
      }
    }
  }

  private static Procedure procedure(
      Scope scope, MethodChoice methods, Designer designer, OpenModels models) {
    Chosen<AdaptiveMethod> method = methods.steering(designer.sampler()).orElse(null);
    return method == null
        ? FixedDesign.of(scope, methods, designer)
        : AdaptiveDesign.of(scope, methods, designer, method, models.outputs(), models.find());
  }

  /** This study on plain Sobol' points, if its own are optimised. The two share all else. */
  Optional<OpenStudy> plain() {
    return designer.plain().map(this::with);
  }

  private OpenStudy with(Designer other) {
    Procedure own = procedure(scope, methods, other, models);
    return new OpenStudy(started, settings, threads, models, scope, methods, other, own);
  }

  /** This study on the points that its run store has begun with, since those are paid for. */
  OpenStudy resumed() {
    return models.model().storesRuns()
        ? plain().filter(other -> other.storedRuns() > storedRuns()).orElse(this)
        : this;
  }

  private long storedRuns() {
    long stored = 0;
    for (RunSet set : procedure.points()) {
      RunBlock first = set.reader().read(0, set.wholeUnits(TELLING_RUNS));
      stored += models.model().stored(first.first(), withConstants(first).inputs());
    }
    return stored;
  }

  void points(Consumer<Runs> listener) {
    for (RunSet set : procedure.points()) {
      set.stream(threads, block -> () -> listener.accept(withConstants(block)));
    }
  }

  List<Trial> trials() {
    double[][] medians = scope.inputs().withConstants(scope.inputs().medians());
    List<Trial> trials = new ArrayList<>(List.of(trial(medians)));
    models.approximations().forEach(each -> trials.add(each.trial(medians)));
    return trials;
  }

  Answer run(Consumer<Runs> listener) {
    ProgressMeter progress = new ProgressMeter(settings.progress(), procedure.runs());
    ModelRuns model = models.model();
    List<String> columns = new ArrayList<>(models.outputs());
    columns.addAll(methods.surrogate().columns());
    boolean grows = scope.study().tolerance().isPresent() && procedure instanceof FixedDesign;
    Evaluator evaluator = new Evaluator(scope, model, columns, grows, listener, progress);
    Evaluators evaluators = Evaluators.of(scope, evaluator, models, progress);
    try {
      Draft draft = procedure.run(evaluators, models.outputs(), progress, settings.command());
      List<Warning> warnings = new ArrayList<>();
      StoppingRule.warning(draft).ifPresent(warnings::add);
      warnings.addAll(model.warnings());
      ignoredApproximations().ifPresent(warnings::add);
      models.approximations().forEach(each -> warnings.addAll(each.warnings()));
      threads.checkpoint();
      Map<String, Long> cheaper = evaluators.approximationRuns();
      RunFacts facts =
          new RunFacts(started, model.reused(), 0, cheaper, model.model().series(), warnings);
      return Seal.of(draft, facts, new StudyQuestions(scope, methods, models.outputs()), settings);
    } catch (InvalidStudyException late) {
      // That exception promises that no run was spent.
      throw progress.done() == 0 ? late : new StudyFailedException(late.getMessage(), late);
    }
  }

  Answer replay(GivenOutputs given) {
    List<String> names = given.outputs();
    double[][] outputs = given.named(names);
    double[][] extras = given.named(methods.surrogate().columns());
    UnaryOperator<RunBlock> filled =
        points -> {
          int from = (int) points.first();
          int to = from + points.size();
          return new RunBlock(
              from,
              points.inputs(),
              Columns.range(outputs, from, to),
              Columns.range(extras, from, to));
        };
    Analysis.Source table = (set, prepare) -> set.stream(threads, filled.andThen(prepare));
    RunPlan plan = ((FixedDesign) procedure).plan();
    OutputNames.check(names);
    Draft draft =
        new Analysis(
                scope, methods, plan, names, new ProgressMeter(settings.progress(), plan.size()))
            .draft(table, designer.samplerId(), Optional::empty, settings.command());
    return Seal.of(
        draft,
        RunFacts.of(started, given, 0),
        StudyQuestions.checked(scope, methods, names),
        settings);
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
    if (scope.study().stochastic().isPresent()
        || first.failure().isPresent()
        || models.model().isCheap()) {
      return first;
    }
    Map<String, Double> again = models.model().trial(point).outputs();
    Map<String, Double> differing = new LinkedHashMap<>(first.outputs());
    differing
        .entrySet()
        .removeIf(
            own ->
                Precision.equalsWithRelativeTolerance(
                    own.getValue(), again.getOrDefault(own.getKey(), 0.0), ROUNDING));
    List<Warning> warnings = new ArrayList<>(first.warnings());
    if (!differing.isEmpty()) {
      warnings.add(
          new Warning(
              "noisy-model",
              "a second run at the same point gave another value of "
                  + Wording.list(differing.keySet())
                  + ", so the model is noisy; set `stochastic = true` in [model], or its noise will be taken for effects of the inputs"));
    }
    return ModelRuns.with(first, warnings);
  }

  Optional<Warning> ignoredApproximations() {
    String strategy = "the strategy `" + methods.strategy().id() + "`";
    String reason =
        methods
            .steeringQuestion()
            .map(question -> "the method for `[" + question.id() + "]` runs the model alone")
            .orElse(strategy + " runs the model alone; leave out `strategy` to use them");
    return OpenModels.ignored(scope.study(), reason)
        .filter(warning -> models.approximations().isEmpty());
  }

  private Runs withConstants(RunBlock block) {
    return new Runs(block.first(), scope.inputs().withConstants(block.inputs()), block.outputs());
  }
}
