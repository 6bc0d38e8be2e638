package org.quadrille.engine.propagate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.evaluate.OutputNames;
import org.quadrille.engine.inputs.DeclaredValues;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.surrogate.NearestProbability;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.work.Parallel;

/**
 * One pass over a plan's runs: fit on the first ones, then stream them all into the accumulators.
 */
public final class Analysis {
  private static final int SAMPLE_RUNS = 2048;
  private static final int SAMPLE_VALUES = 1 << 21;

  /** An estimate in the result's maps, and again on its way to JSON. */
  private static final int BYTES_PER_INDEX = 400;

  private final Scope scope;
  private final MethodChoice methods;
  private final RunPlan plan;
  private final List<String> names;
  private final ProgressMeter progress;
  private final FailedRuns failed;
  private final Deque<Supplier<Pass>> passes = new ArrayDeque<>();
  private final List<RunBlock> nodeBlocks = new ArrayList<>();
  private final List<RunBlock> headBlocks = new ArrayList<>();
  private final DeclaredValues sampled;
  private final DeclaredValues learnt;
  private final SurrogateDraws draws;
  private Optional<RunBlock> repeats = Optional.empty();
  private @Nullable Fitted fitted;

  /**
   * An analysis that has seen no run yet.
   *
   * @param names the outputs'
   */
  public Analysis(
      Scope scope, MethodChoice methods, RunPlan plan, List<String> names, ProgressMeter progress) {
    this.scope = scope;
    this.methods = methods;
    this.plan = plan;
    this.names = names;
    this.progress = progress;
    this.draws = new SurrogateDraws(scope);
    this.sampled = new DeclaredValues(scope.inputs());
    this.learnt = new DeclaredValues(scope.inputs());
    RunSet main = plan.main();
    this.failed = new FailedRuns(scope.inputs(), names, sampleSize(main));
    int head =
        headSize(
            main,
            isConcluded() ? SAMPLE_VALUES / main.width() : methods.surrogate().trainingLimit());
    plan.nodes().ifPresent(nodes -> passes.add(() -> gathering(nodes, nodeBlocks)));
    passes.add(() -> gathering(main.part(0, head), headBlocks));
    if (head < main.size()) {
      passes.add(() -> streaming(main, head, mainRole()));
    }
    plan.heldOut()
        .ifPresent(runs -> passes.add(() -> streaming(runs, 0, OutputAnalysis.Role.HELD_OUT)));
  }

  /** The runs that it needs next, once it has taken in those before. */
  public Optional<Pass> next() {
    return Optional.ofNullable(passes.poll()).map(Supplier::get);
  }

  /** Takes in a plan whose runs exist already. */
  public Analysis readAll() {
    for (Optional<Pass> pass = next(); pass.isPresent(); pass = next()) {
      pass.get().runs().stream(scope.workers(), pass.get().prepare());
    }
    return this;
  }

  /**
   * Some runs, and how to take them in.
   *
   * @param prepare is called on any thread, and what it gives is run in order
   */
  public record Pass(RunSet runs, Function<RunBlock, Runnable> prepare) {}

  private record Fitted(RunBlock head, TrainingRuns training, List<OutputAnalysis> outputs) {}

  /**
   * The draft from a plan whose runs were made elsewhere.
   *
   * @param repeats further runs at the plan's points
   */
  public static Draft ofGiven(
      Scope scope,
      MethodChoice methods,
      RunPlan plan,
      Optional<RunBlock> repeats,
      List<String> outputs,
      String sampler,
      RunSettings settings) {
    OutputNames.check(outputs);
    Analysis analysis =
        new Analysis(
            scope, methods, plan, outputs, new ProgressMeter(settings.progress(), plan.size()));
    analysis.repeats = repeats;
    return analysis.readAll().draft(sampler, Optional.empty(), settings.command());
  }

  /** Refuses a plan whose first runs, or whose answer, would not fit in memory. */
  public static void checkMemory(Scope scope, RunPlan plan, MethodChoice methods) {
    long heap = Runtime.getRuntime().maxMemory();
    long indices =
        methods.givesIndices() ? 2L * scope.study().inputs().size() * scope.outputs() : 0;
    if (indices * BYTES_PER_INDEX > heap) {
      throw new InvalidStudyException(
          List.of("model", "outputs"),
          "the answer has "
              + indices
              + " indices, which need "
              + ((indices * BYTES_PER_INDEX) >> 20)
              + " MB of memory, past the limit of "
              + (heap >> 20)
              + " MB; give Java more with -Xmx, or use fewer inputs or outputs, or `sensitivity = \"none\"`");
    }
    long runs =
        headSize(plan.main(), methods.surrogate().trainingLimit())
            + plan.nodes().map(RunSet::size).orElse(0L);
    long copies = methods.surrogate().capabilities().isEmpty() ? 2 : 4;
    long needed = runs * plan.main().width() * Double.BYTES * copies;
    if (needed > heap) {
      throw new InvalidStudyException(
          List.of("runs"),
          "this study holds "
              + runs
              + " runs of "
              + plan.main().width()
              + " values at once, which needs "
              + (needed >> 20)
              + " MB of memory, past the limit of "
              + (heap >> 20)
              + " MB; give Java more with -Xmx, or use fewer runs, inputs or outputs");
    }
  }

  /**
   * Works out the estimates.
   *
   * @param failureReason why the first failed run failed, if that is known
   * @param command that repeats the study, for advice
   */
  public Draft draft(String sampler, Optional<String> failureReason, String command) {
    RunBlock head = fitted().head;
    TrainingRuns training = fitted().training;
    List<OutputAnalysis> outputs = fitted().outputs;
    if (outputs.stream().allMatch(output -> output.range().count() == 0)) {
      throw new StudyFailedException(
          "all "
              + plan.size()
              + " runs failed: "
              + failureReason.orElse("the outputs are NaN, infinite or missing"));
    }
    RunEstimates.Shared shared =
        new RunEstimates.Shared(
            scope,
            methods.ids(sampler),
            methods.fitter().setup(),
            draws,
            training,
            head,
            sampled.missed(),
            learnt.missed());
    List<OutputDraft> drafts =
        Parallel.map(
            scope.workers(),
            names.size(),
            output ->
                new RunEstimates(shared, output, outputs.get(output)).draft(names.get(output)));
    Result.Runs count =
        plan.steering()
            .flatMap(RunPlan.Steering::runs)
            .orElseGet(() -> new Result.Runs(plan.size() - failed.count(), failed.count(), 0));
    List<Warning> warnings = new ArrayList<>(plan.warnings());
    failed
        .warning(count, failureReason, output -> outputs.get(output).coversFailedRuns())
        .ifPresent(warnings::add);
    double[][] point = training.asRuns().prefix(1).inputs();
    if (RoughFit.canContinue(scope, plan, sampler)
        && drafts.stream().anyMatch(draft -> RoughFit.isRough(draft.fit(), point))) {
      warnings.add(RoughFit.advice(plan.size(), command));
    }
    RunSample first =
        FailedRuns.sampleOf(scope.inputs(), names, head.prefix(sampleSize(plan.main())));
    return new Draft(
        scope,
        drafts,
        new Draft.Runs(
            count, first, failed.sample(), Optional.of(isConcluded() ? head : training.asRuns())),
        warnings,
        plan.conclusion());
  }

  /** A question that gives the outputs itself has learnt from all the runs. */
  private boolean isConcluded() {
    return !plan.conclusion().outputs().isEmpty();
  }

  private static int sampleSize(RunSet runs) {
    return Math.min(SAMPLE_RUNS, SAMPLE_VALUES / runs.width());
  }

  private static int headSize(RunSet main, int trainingLimit) {
    return main.wholeUnits(Math.max(trainingLimit, sampleSize(main)));
  }

  private Pass gathering(RunSet runs, List<RunBlock> blocks) {
    return new Pass(
        runs,
        block ->
            () -> {
              failed.add(block);
              blocks.add(block);
            });
  }

  private Pass streaming(RunSet runs, long from, OutputAnalysis.Role role) {
    List<OutputAnalysis> outputs = fitted().outputs;
    return new Pass(
        runs.part(from, runs.size()),
        block -> {
          Runnable add = prepare(outputs, runs, block, role);
          return () -> {
            failed.add(block);
            sampled.add(block.inputs());
            add.run();
          };
        });
  }

  private OutputAnalysis.Role mainRole() {
    return plan.heldOut().isPresent() ? OutputAnalysis.Role.LEARNT : OutputAnalysis.Role.WHOLE;
  }

  /** Fits the surrogate on the runs that were gathered, and takes those runs in. */
  private Fitted fitted() {
    if (fitted == null) {
      RunSet main = plan.main();
      Optional<RunBlock> nodes = plan.nodes().map(own -> RunBlock.join(nodeBlocks));
      RunBlock head = RunBlock.join(headBlocks);
      headBlocks.clear();
      int limit = methods.surrogate().trainingLimit();
      RunBlock first = head.prefix(limit == 0 ? 0 : main.wholeUnits(limit));
      sampled.add(head.inputs());
      learnt.add(first.inputs());
      nodes.ifPresent(own -> learnt.add(own.inputs()));
      TrainingRuns training =
          new TrainingRuns(
              methods.surrogate(),
              nodes,
              main,
              first,
              repeats,
              plan.size() - first.size() - nodes.map(RunBlock::size).orElse(0),
              this::weights);
      fitted = new Fitted(head, training, fit(training, head));
      prepare(fitted.outputs, main, head, mainRole()).run();
    }
    return fitted;
  }

  /** The weights of the runs that the surrogate learns from, if some of them were chosen. */
  private Optional<double[]> weights(double[][] inputs) {
    if (plan.runsRareValues(methods)) {
      return Optional.of(DeclaredValues.weights(scope.inputs(), inputs));
    }
    return plan.steering()
        .filter(steering -> inputs[0].length > 0 && (plan.nodes().isPresent() || !steering.fair()))
        .map(
            steering ->
                steering
                    .conclusion()
                    .weights()
                    .map(
                        all ->
                            Columns.select(all, Arrays.copyOf(steering.order(), inputs[0].length)))
                    .orElseGet(() -> NearestProbability.of(inputs, scope.inputs(), scope.seed())));
  }

  private List<OutputAnalysis> fit(TrainingRuns training, RunBlock head) {
    if (!methods.surrogate().capabilities().isEmpty()) {
      progress.stage("fitting the surrogate");
    }
    List<OutputFit> fits = OutputFit.all(scope, methods, plan.conclusion(), names, training);
    boolean heldOut = plan.heldOut().isPresent() || methods.surrogate().trainingLimit() == 0;
    return Parallel.map(
        scope.workers(),
        names.size(),
        output ->
            new OutputAnalysis(
                scope,
                methods,
                plan,
                output,
                names.get(output),
                new OutputEvidence(
                    plan.heldOut().orElse(plan.main()),
                    heldOut,
                    scope.isStochastic()
                        ? fits.get(output)
                            .withNoise(
                                draws,
                                new NoisyFit(scope, methods.fitter().setup(), training),
                                head,
                                output)
                        : fits.get(output),
                    scope.inputs(),
                    methods.fitter().setup(),
                    controls -> new CrossFit(training, output, controls, scope.workers()))));
  }

  private static Runnable prepare(
      List<OutputAnalysis> outputs, RunSet runs, RunBlock block, OutputAnalysis.Role role) {
    int[] groups = runs.groups(block);
    List<OutputAnalysis.Prepared> prepared =
        outputs.stream()
            .map(output -> output.prepare(block, block.first() - runs.offset(), groups, role))
            .toList();
    return () ->
        IntStream.range(0, outputs.size()).forEach(k -> outputs.get(k).add(prepared.get(k), role));
  }
}
