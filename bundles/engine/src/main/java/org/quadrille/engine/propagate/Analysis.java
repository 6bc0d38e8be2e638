package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.evaluate.OutputNames;
import org.quadrille.engine.inputs.DeclaredValues;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.OutputAnalysis.Role;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.surrogate.NearestProbability;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.linear.Vectors;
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

  private final DeclaredValues sampled;
  private final DeclaredValues learnt;
  private final SurrogateDraws draws;
  private Optional<RunBlock> repeats = Optional.empty();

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
    this.failed = new FailedRuns(scope.inputs(), names, sampleSize(plan.main()));
  }

  /** Where runs come from. */
  public interface Source {
    /** Prepares each block of a set on any thread, and runs what that gives in order. */
    void stream(RunSet runs, Function<RunBlock, Runnable> prepare);
  }

  /** The draft from a plan whose runs exist already. */
  public Draft draft(String sampler, Optional<String> failureReason, String command) {
    Source existing = (runs, prepare) -> runs.stream(scope.workers(), prepare);
    return draft(existing, sampler, () -> failureReason, command);
  }

  /**
   * Takes in the plan's runs, and works out the estimates.
   *
   * @param failureReason why the first failed run failed, if that is known
   * @param command that repeats the study, for advice
   */
  public Draft draft(
      Source source, String sampler, Supplier<Optional<String>> failureReason, String command) {
    RunSet main = plan.main();
    int limit = isConcluded() ? SAMPLE_VALUES / main.width() : methods.surrogate().trainingLimit();
    Optional<RunBlock> nodes = plan.nodes().map(runs -> gathered(source, runs));
    RunBlock head = gathered(source, main.part(0, headSize(main, limit)));
    TrainingRuns training = training(nodes, head);
    List<OutputAnalysis> outputs = fit(training, head);
    Role role = plan.heldOut().isPresent() ? Role.LEARNT : Role.WHOLE;
    prepare(outputs, main, head, role).run();
    if (head.size() < main.size()) {
      source.stream(main.part(head.size(), main.size()), streaming(outputs, main, role));
    }
    plan.heldOut().ifPresent(runs -> source.stream(runs, streaming(outputs, runs, Role.HELD_OUT)));
    return estimates(head, training, outputs, sampler, failureReason.get(), command);
  }

  /**
   * The draft from a plan whose runs are a table's rows.
   *
   * @param repeats further runs at the plan's points
   */
  public static Draft ofTable(
      Scope scope,
      MethodChoice methods,
      RunPlan plan,
      Optional<RunBlock> repeats,
      List<String> outputs,
      RunSettings settings) {
    OutputNames.check(outputs);
    Analysis analysis =
        new Analysis(
            scope, methods, plan, outputs, new ProgressMeter(settings.progress(), plan.size()));
    analysis.repeats = repeats;
    return analysis.draft(MethodChoice.GIVEN, Optional.empty(), settings.command());
  }

  /** Refuses a plan whose first runs, or whose answer, would not fit in memory. */
  public static void checkMemory(Scope scope, RunPlan plan, MethodChoice methods) {

    long indices =
        methods.givesIndices() ? 2L * scope.study().inputs().size() * scope.outputs() : 0;
    requireMemory(
        indices * BYTES_PER_INDEX,
        List.of("model", "outputs"),
        "the answer has " + indices + " indices, which need ",
        "inputs or outputs, or `sensitivity = \"none\"`");
    long runs =
        headSize(plan.main(), methods.surrogate().trainingLimit())
            + plan.nodes().map(RunSet::size).orElse(0L);
    long copies = methods.surrogate().capabilities().isEmpty() ? 2 : 4;
    int width = plan.main().width();
    requireMemory(
        runs * width * Double.BYTES * copies,
        List.of("runs"),
        "this study holds " + runs + " runs of " + width + " values at once, which needs ",
        "runs, inputs or outputs");
  }

  private static void requireMemory(long bytes, List<String> key, String cause, String fewer) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      String sizes = (bytes >> 20) + " MB of memory, past the limit of " + (heap >> 20) + " MB";
      throw new InvalidStudyException(
          key, cause + sizes + "; give Java more with -Xmx, or use fewer " + fewer);
    }
  }

  private Draft estimates(
      RunBlock head,
      TrainingRuns training,
      List<OutputAnalysis> outputs,
      String sampler,
      Optional<String> failureReason,
      String command) {
    if (outputs.stream().allMatch(output -> output.range().count() == 0)) {
      String reason = failureReason.orElse("the outputs are NaN, infinite or missing");
      throw new StudyFailedException("all " + plan.size() + " runs failed: " + reason);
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
            k -> new RunEstimates(shared, k, outputs.get(k)).draft(names.get(k)));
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
    Optional<RunBlock> kept = Optional.of(isConcluded() ? head : training.asRuns());
    Draft.Runs runs = new Draft.Runs(count, first, failed.sample(), kept);
    return new Draft(scope, drafts, runs, warnings, plan.conclusion(), Draft.Origin.STATED);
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

  private RunBlock gathered(Source source, RunSet runs) {
    List<RunBlock> blocks = new ArrayList<>();
    source.stream(runs, block -> () -> blocks.add(block));
    blocks.forEach(failed::add);
    return RunBlock.join(blocks);
  }

  private Function<RunBlock, Runnable> streaming(
      List<OutputAnalysis> outputs, RunSet runs, Role role) {
    return block -> {
      Runnable add = prepare(outputs, runs, block, role);
      return () -> {
        failed.add(block);
        sampled.add(block.inputs());
        add.run();
      };
    };
  }

  private TrainingRuns training(Optional<RunBlock> nodes, RunBlock head) {
    int limit = methods.surrogate().trainingLimit();
    RunBlock first = head.prefix(limit == 0 ? 0 : plan.main().wholeUnits(limit));
    sampled.add(head.inputs());
    learnt.add(first.inputs());
    nodes.ifPresent(own -> learnt.add(own.inputs()));
    long later = plan.size() - first.size() - nodes.map(RunBlock::size).orElse(0);
    return new TrainingRuns(
        methods.surrogate(), nodes, plan.main(), first, repeats, later, this::weights);
  }

  /** The weights of the runs that the surrogate learns from, if some of them were chosen. */
  private Optional<double[]> weights(double[][] inputs) {
    if (plan.runsRareValues(methods)) {
      return Optional.of(DeclaredValues.weights(scope.inputs(), inputs));
    }
    if (plan.steering().isEmpty()
        || inputs[0].length == 0
        || (plan.nodes().isEmpty() && plan.isFair())) {
      return Optional.empty();
    }
    int[] order = Arrays.copyOf(plan.steering().get().order(), inputs[0].length);
    return plan.conclusion()
        .weights()
        .map(all -> Vectors.pick(all, order))
        .or(() -> Optional.of(NearestProbability.of(inputs, scope.inputs(), scope.seed())));
  }

  private List<OutputAnalysis> fit(TrainingRuns training, RunBlock head) {
    if (!methods.surrogate().capabilities().isEmpty()) {
      progress.stage("fitting the surrogate");
    }
    List<OutputFit> fits = OutputFit.all(scope, methods, plan.conclusion(), names, training);
    boolean heldOut = plan.heldOut().isPresent() || methods.surrogate().trainingLimit() == 0;
    Setup setup = methods.fitter().setup();
    NoisyFit noise = new NoisyFit(scope, setup, training);
    return Parallel.map(
        scope.workers(),
        names.size(),
        output -> {
          OutputFit fit =
              scope.isStochastic()
                  ? fits.get(output).withNoise(draws, noise, head, output)
                  : fits.get(output);
          Function<Controls, CrossFit> crossFitter =
              controls -> new CrossFit(training, output, controls, scope.workers());
          OutputEvidence evidence =
              new OutputEvidence(
                  plan.heldOut().orElse(plan.main()),
                  fit,
                  scope.inputs(),
                  setup,
                  heldOut ? null : crossFitter);
          return new OutputAnalysis(scope, methods, plan, output, names.get(output), evidence);
        });
  }

  private static Runnable prepare(
      List<OutputAnalysis> outputs, RunSet runs, RunBlock block, Role role) {
    int[] groups = runs.groups(block);
    List<OutputAnalysis.Prepared> prepared =
        outputs.stream()
            .map(output -> output.prepare(block, block.first() - runs.offset(), groups, role))
            .toList();
    return () ->
        IntStream.range(0, outputs.size()).forEach(k -> outputs.get(k).add(prepared.get(k), role));
  }
}
