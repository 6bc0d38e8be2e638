package org.quadrille.engine.propagate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.tails.SurrogateDraws;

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
  private final Consumer<RunBlock> ledger;
  private final FailedRuns failed;
  private final RunBlock head;
  private final TrainingRuns training;
  private final List<OutputAnalysis> outputs;

  /**
   * Makes the runs and takes them in.
   *
   * @param names the outputs'
   * @param ledger is shown every block, in order
   */
  public Analysis(
      Scope scope,
      MethodChoice methods,
      RunPlan plan,
      List<String> names,
      Consumer<RunBlock> ledger,
      ProgressMeter progress) {
    this.scope = scope;
    this.methods = methods;
    this.plan = plan;
    this.names = names;
    this.ledger = ledger;
    this.failed = new FailedRuns(scope.inputs(), names, sampleSize(plan.main()));
    RunSet main = plan.main();
    Optional<RunBlock> nodes =
        plan.nodes().map(own -> record(own.reader().read(0, (int) own.size())));
    int limit = methods.surrogate().trainingLimit();
    this.head = record(main.reader().read(0, headSize(main, limit)));
    RunBlock learnt = head.prefix(limit == 0 ? 0 : main.wholeUnits(limit));
    this.training =
        new TrainingRuns(
            methods.surrogate(),
            nodes,
            main,
            learnt,
            plan.size() - learnt.size() - nodes.map(RunBlock::size).orElse(0));
    this.outputs = fit(progress);
    stream();
  }

  /** Refuses a plan whose first runs, or whose answer, would not fit in memory. */
  public static void checkMemory(Scope scope, RunPlan plan, MethodChoice methods) {
    long heap = Runtime.getRuntime().maxMemory();
    long indices =
        methods.analyser().id().equals(MethodChoice.NONE)
            ? 0
            : 2L * scope.study().inputs().size() * scope.outputs();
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
   * Works out the answers.
   *
   * @param failureReason why the first failed run failed, if that is known
   */
  public Answers answers(String sampler, Optional<String> failureReason) {
    if (outputs.stream().allMatch(output -> output.range().count() == 0)) {
      throw new StudyFailedException(
          "all "
              + plan.size()
              + " runs failed: "
              + failureReason.orElse("the outputs are NaN, infinite or missing"));
    }
    Map<Integer, OutputAnswer> answers = new ConcurrentHashMap<>();
    SurrogateDraws draws = new SurrogateDraws(scope);
    scope
        .workers()
        .forEach(
            names.size(),
            output ->
                answers.put(
                    output,
                    new OutputAnswer(
                        scope,
                        methods.ids(sampler),
                        outputs.get(output),
                        new FitQuality(outputs.get(output).evidence(), training, output, head),
                        draws)));
    List<OutputAnswer> ordered = List.copyOf(new TreeMap<>(answers).values());
    return new Answers(
        names,
        ordered,
        plan,
        failed,
        failureReason,
        FailedRuns.sampleOf(scope.inputs(), names, head.prefix(sampleSize(plan.main()))));
  }

  private static int sampleSize(RunSet runs) {
    return Math.min(SAMPLE_RUNS, SAMPLE_VALUES / runs.width());
  }

  private static int headSize(RunSet main, int trainingLimit) {
    return main.wholeUnits(Math.max(trainingLimit, sampleSize(main)));
  }

  private RunBlock record(RunBlock block) {
    ledger.accept(block);
    failed.add(block);
    return block;
  }

  private List<OutputAnalysis> fit(ProgressMeter progress) {
    Map<Integer, Surrogate> fitted = new ConcurrentHashMap<>();
    Map<Integer, String> refusals = new ConcurrentHashMap<>();
    if (!methods.surrogate().capabilities().isEmpty()) {
      progress.stage("fitting the surrogate");
      List<TrainingRuns.Batch> batches = training.batches();
      scope
          .workers()
          .forEach(
              batches.size(),
              task -> {
                List<Integer> members = batches.get(task).outputs();
                try {
                  List<Surrogate> surrogates = training.fit(batches.get(task));
                  IntStream.range(0, members.size())
                      .forEach(k -> fitted.put(members.get(k), surrogates.get(k)));
                } catch (InvalidStudyException cannot) {
                  members.forEach(output -> refusals.put(output, cannot.getMessage()));
                }
              });
    }
    Map<Integer, OutputAnalysis> started = new ConcurrentHashMap<>();
    scope
        .workers()
        .forEach(
            names.size(),
            output -> {
              boolean heldOut =
                  plan.heldOut().isPresent() || methods.surrogate().trainingLimit() == 0;
              OutputEvidence evidence =
                  new OutputEvidence(
                      plan.heldOut().orElse(plan.main()),
                      heldOut,
                      Optional.ofNullable(fitted.get(output)),
                      controls -> new CrossFit(training, output, controls, scope.workers()));
              OutputAnalysis analysis =
                  new OutputAnalysis(scope, methods, plan, output, names.get(output), evidence);
              if (!fitted.containsKey(output) && !methods.surrogate().capabilities().isEmpty()) {
                analysis
                    .warnings()
                    .add(
                        new Warning(
                            "no-surrogate",
                            "no surrogate was fitted, so the mean is the runs' plain average: "
                                + refusals.getOrDefault(
                                    output,
                                    "the "
                                        + training.size()
                                        + " runs to fit it on show no variation")));
              }
              started.put(output, analysis);
            });
    return List.copyOf(new TreeMap<>(started).values());
  }

  private void stream() {
    RunSet main = plan.main();
    OutputAnalysis.Role role =
        plan.heldOut().isPresent() ? OutputAnalysis.Role.LEARNT : OutputAnalysis.Role.WHOLE;
    add(prepare(main, head, role), role);
    stream(main, head.size(), role);
    plan.heldOut().ifPresent(runs -> stream(runs, 0, OutputAnalysis.Role.HELD_OUT));
  }

  private void stream(RunSet runs, long from, OutputAnalysis.Role role) {
    runs.stream(
        from,
        scope.workers(),
        block -> prepare(runs, block, role),
        prepared -> {
          record(prepared.runs);
          add(prepared, role);
        });
  }

  private PreparedBlock prepare(RunSet runs, RunBlock block, OutputAnalysis.Role role) {
    int[] groups = runs.groups(block);
    return new PreparedBlock(
        block,
        outputs.stream()
            .map(output -> output.prepare(block, block.first() - runs.offset(), groups, role))
            .toList());
  }

  private void add(PreparedBlock block, OutputAnalysis.Role role) {
    for (int output = 0; output < outputs.size(); output++) {
      outputs.get(output).add(block.outputs.get(output), role);
    }
  }

  private record PreparedBlock(RunBlock runs, List<OutputAnalysis.Prepared> outputs) {}
}
