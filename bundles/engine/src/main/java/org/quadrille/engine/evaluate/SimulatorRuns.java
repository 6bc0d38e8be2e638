package org.quadrille.engine.evaluate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Runs;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.store.RunStore;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;

/** The runs of a simulator: from the store where they are there, and else through the executor. */
final class SimulatorRuns extends ModelRuns {
  private final Simulator simulator;
  private final Workers workers;
  private final Executor.Session executor;
  private final RunFolders folders;
  private final StoredRuns store;
  private final FailureLimit limit;
  private final Optional<Path> directory;
  private @Nullable UnaskedRuns unasked;
  private long reused;

  SimulatorRuns(
      Study study, Simulator simulator, RunSettings settings, Lease lease, Workers workers) {
    super(study, simulator);
    this.simulator = simulator;
    this.workers = workers;
    this.directory = settings.directory();
    this.folders = new RunFolders(settings.directory());
    this.store = new StoredRuns(study, simulator, settings, lease);
    this.limit =
        new FailureLimit(
            simulator.policy().maxFailed(),
            study.runs(),
            study.questions().keySet().stream()
                .anyMatch(id -> lease.get(Question.class, id) instanceof AdaptiveMethod));
    if (LocalExecutor.isChosen(study)) {
      this.executor = new LocalExecutor(simulator);
    } else {
      Selection type = study.executor().orElseThrow();
      Executor provider = lease.get(Executor.class, type.id(), List.of("executor", "type"));
      Options options = Options.of(provider.descriptor(), type.options(), List.of("executor"));
      this.executor = provider.open(simulator, options, settings);
    }
  }

  @Override
  public synchronized long reused() {
    return reused;
  }

  @Override
  public boolean storesRuns() {
    return directory.isPresent();
  }

  @Override
  public long stored(long first, double[][] points) {
    return IntStream.range(0, points[0].length)
        .filter(place -> store.find(run(first + place + 1, points, place)).isPresent())
        .count();
  }

  @Override
  boolean offerStored(long first, double[][] points, Predicate<Runs> taker) {
    if (unasked == null) {
      // The store also holds the runs of studies that gave a constant another value, or an input
      // another range.
      InputSpace space = InputSpace.independent(study);
      unasked =
          new UnaskedRuns(
              directory.orElseThrow(),
              store.all().stream().filter(entry -> space.canGive(entry.inputs())).toList());
    }
    List<Run> wanted =
        IntStream.range(0, points[0].length)
            .mapToObj(place -> run(first + place + 1, points, place))
            .toList();
    return wanted.stream().anyMatch(run -> store.find(run).isEmpty())
        && unasked.offer(
            wanted.stream().map(store::key).collect(Collectors.toSet()),
            entries -> adopt(first, entries, taker));
  }

  private boolean adopt(long first, List<RunStore.Entry> entries, Predicate<Runs> taker) {
    double[][] inputs =
        Matrices.transpose(entries.stream().map(RunStore.Entry::inputs).toArray(double[][]::new));
    RunResult[] results = entries.stream().map(RunStore.Entry::result).toArray(RunResult[]::new);
    if (!taker.test(new Runs(first, inputs, derive(inputs, results)))) {
      return false;
    }
    for (int place = 0; place < results.length; place++) {
      store.taken(entries.get(place).key(), first + place + 1);
      if (results[place].succeeded()) {
        reused++;
      } else {
        failed(first + place + 1, results[place].failure());
      }
    }
    return true;
  }

  @Override
  public List<Warning> warnings() {
    return Stream.concat(simulator.warnings().stream(), store.warnings().stream()).toList();
  }

  @Override
  public double[][] evaluate(long first, double[][] inputs, ProgressMeter progress) {
    store.open();
    Batch batch = new Batch(first, inputs[0].length, progress);
    List<Run> wanted = new ArrayList<>();
    for (int place = 0; place < inputs[0].length; place++) {
      workers.checkpoint();
      batch.add(run(first + place + 1, inputs, place)).ifPresent(wanted::add);
    }
    // A queue may hold a retry back until all other runs are through, so the first go on their own.
    int pilot =
        first == 0 && simulator.policy().retries() > 0 && !(executor instanceof LocalExecutor)
            ? (int) wanted.stream().filter(run -> run.number() <= limit.opening()).count()
            : 0;
    for (List<Run> part : List.of(wanted.subList(0, pilot), wanted.subList(pilot, wanted.size()))) {
      if (!part.isEmpty()) {
        executor.run(part, batch);
      }
    }
    store.catchUp();
    requireOneModel();
    return derive(inputs, batch.results);
  }

  private synchronized void requireOneModel() {
    List<String> edited = simulator.edited();
    if (!edited.isEmpty()) {
      throw new StudyFailedException(
          Wording.firstNames(edited, 8)
              + " changed while the study ran, so it stopped rather than mix two models. Undo the change, and the same command resumes; or keep it, and the command starts afresh.");
    }
  }

  @Override
  public Trial trial(double[][] point) {
    long started = System.nanoTime();
    Run run = run(1, point, 0);
    RunResult[] results = new RunResult[1];
    executor.run(
        List.of(run),
        new Executor.Listener() {
          @Override
          public boolean ended(Run ended, RunResult result) {
            results[0] = checked(result);
            return false;
          }

          @Override
          public void waiting(String stage) {
            workers.checkpoint();
          }
        });
    if (!results[0].succeeded()) {
      failed(0, results[0].failure());
    }
    return ended(
        started,
        point,
        derive(point, results),
        Optional.of(run.folder()).filter(Files::isDirectory),
        executor instanceof LocalExecutor
            ? OptionalInt.of(simulator.policy().parallel())
            : OptionalInt.empty());
  }

  @Override
  public void close() {
    try (store;
        folders) {
      super.close();
    }
  }

  private Run run(long number, double[][] inputs, int place) {
    double[] point = Arrays.stream(inputs).mapToDouble(column -> column[place]).toArray();
    // A stream apart from those of the samplers; 0 and 2^31 - 1 are poor seeds for many generators.
    long bits = Seeds.derive(Seeds.derive(study.seed().orElseThrow(), Long.MIN_VALUE), number);
    int seed = 1 + Math.floorMod(bits, Integer.MAX_VALUE - 1);
    String key = store.folderKey(new Run(number, seed, point, Path.of("")));
    return new Run(number, seed, point, folders.of(number, key));
  }

  private RunResult checked(RunResult result) {
    int wanted = simulator.readings().size();
    if (result.values().length != wanted && (result.succeeded() || result.values().length > 0)) {
      throw new StudyFailedException(
          "the model gave " + result.values().length + " values for " + wanted + " outputs");
    }
    return result.succeeded() && result.repeatable() ? RunResult.of(result.values()) : result;
  }

  private double[][] derive(double[][] inputs, RunResult[] results) {
    double[][] readings = new double[simulator.readings().size()][results.length];
    for (int place = 0; place < results.length; place++) {
      double[] values = results[place].values();
      for (int k = 0; k < readings.length; k++) {
        readings[k][place] =
            k < values.length && Double.isFinite(values[k]) ? values[k] : Double.NaN;
      }
    }
    double[][] columns = simulator.derive(inputs, readings);
    for (int place = 0; place < results.length; place++) {
      // A formula of the inputs alone must not make a crashed run look like a good one.
      for (int k = 0; results[place].values().length == 0 && k < columns.length; k++) {
        columns[k][place] = Double.NaN;
      }
    }
    return columns;
  }

  /**
   * One block of runs. Points that repeat, as discrete inputs' do, are run once unless the model is
   * stochastic.
   */
  private final class Batch implements Executor.Listener {
    private final long first;
    private final RunResult[] results;
    private final int[] retries;
    private final ProgressMeter progress;
    private final Map<String, List<Run>> waiting = new HashMap<>();

    Batch(long first, int size, ProgressMeter progress) {
      this.first = first;
      this.results = new RunResult[size];
      this.retries = new int[size];
      this.progress = progress;
    }

    /** Gives the run back if it has to be made. */
    Optional<Run> add(Run run) {
      if (unasked != null) {
        unasked.asked(store.key(run));
      }
      store.taken(store.key(run), run.number());
      Optional<RunStore.Entry> stored = store.find(run);
      if (stored.isPresent()) {
        settle(List.of(run), stored.get().result(), stored.get().earlier());
        return Optional.empty();
      }
      List<Run> same = waiting.computeIfAbsent(store.key(run), key -> new ArrayList<>());
      same.add(run);
      return same.size() == 1 ? Optional.of(run) : Optional.empty();
    }

    @Override
    public boolean ended(Run run, RunResult given) {
      RunResult result = checked(given);
      if (!result.succeeded()) {
        // What ends the study may have ended this run too.
        workers.checkpoint();
        if (retries[place(run)]++ < simulator.policy().retries()) {
          return true;
        }
        result =
            new RunResult(
                result.values(),
                "run " + run.number() + ": " + result.failure() + folders.mention(run),
                result.repeatable());
      }
      synchronized (SimulatorRuns.this) {
        if (result.succeeded() || !limit.isPassed()) {
          store.put(run, result);
          settle(Objects.requireNonNull(waiting.get(store.key(run))), result, false);
        }
      }
      simulator.release(run, result);
      // A cluster's jobs are all collected first, lest a resumed study take them for its own.
      if (executor instanceof LocalExecutor) {
        requireOneModel();
      }
      return false;
    }

    @Override
    public void waiting(String stage) {
      workers.checkpoint();
      progress.stage(stage);
    }

    private void settle(List<Run> runs, RunResult result, boolean earlier) {
      for (Run run : runs) {
        results[place(run)] = result;
        if (result.succeeded()) {
          reused += earlier ? 1 : 0;
        } else {
          failed(run.number(), result.failure());
          limit.count(run.number());
        }
      }
      progress.ran(runs.size());
      if (!result.succeeded() && limit.isPassed()) {
        // The cause may lie outside the model, as with a licence server. The next attempt will
        // show.
        store.forgetFailures();
        throw new StudyFailedException(
            limit.explain() + "\n  " + folders.locate(failureReason().orElse("")));
      }
    }

    private int place(Run run) {
      return (int) (run.number() - 1 - first);
    }
  }
}
