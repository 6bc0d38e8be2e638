package org.quadrille.engine.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.method.Layout;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Workers;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;

/** Numbers one model's runs, makes them a block at a time, and shows each to a listener once. */
public final class Evaluator {
  private final InputSpace inputs;
  private final Workers workers;
  private final ModelRuns model;
  private final int[] columns;
  private final Consumer<Runs> listener;
  private final ProgressMeter progress;
  private final Optional<RunMemory> memory;
  private long next;
  private long shown;

  /**
   * An evaluator that tells these columns of the model.
   *
   * @param repeats whether runs will be asked for again, as when a design grows
   */
  public Evaluator(
      Scope scope,
      ModelRuns model,
      List<String> columns,
      boolean repeats,
      Consumer<Runs> listener,
      ProgressMeter progress) {
    this.inputs = scope.inputs();
    this.workers = scope.workers();
    this.model = model;
    Map<String, Integer> positions = new HashMap<>();
    List<String> all = model.model().columns();
    IntStream.range(0, all.size()).forEach(k -> positions.putIfAbsent(all.get(k), k));
    this.columns =
        columns.stream().mapToInt(name -> Objects.requireNonNull(positions.get(name))).toArray();
    this.listener = listener;
    this.progress = progress;
    this.memory =
        repeats && !model.isCheap()
            ? Optional.of(new RunMemory(model, progress))
            : Optional.empty();
  }

  /** The model. */
  public ModelRuns model() {
    return model;
  }

  /** How many runs have been told. */
  public long count() {
    return next;
  }

  /** The next batch starts again at the first run. */
  public void rewind() {
    next = 0;
  }

  /**
   * Makes a batch's runs. Blocks are prepared on any thread, and what that gives is run in order.
   */
  public void evaluate(Batch batch, Function<Runs, Runnable> prepare) {
    long offset = next;
    RunSet runs =
        new RunSet(
            offset,
            batch.size(),
            batch.layout().orElse(Layout.deterministic(1)),
            inputs.varying().size() + model.model().outputs().size(),
            model.isConcurrent(),
            (first, count) -> run(offset + first, batch.points().get(first, count)));
    runs.stream(
        workers,
        block -> {
          Runs made = block.runs();
          Runnable tell = prepare.apply(made);
          return () -> {
            show(made);
            tell.run();
          };
        });
    next += batch.size();
  }

  /**
   * Offers the stored runs that nobody asked for, unless the store holds this batch; says whether
   * they were taken.
   */
  public boolean offerStored(Batch batch, Predicate<Runs> taker) {
    if (!model.storesRuns()) {
      return false;
    }
    return model.offerStored(
        next,
        inputs.withConstants(batch.points().get(0, (int) Math.min(batch.size(), 4096))),
        stored -> {
          Runs runs =
              new Runs(next, inputs.withoutConstants(stored.inputs()), told(stored.outputs()));
          boolean taken = taker.test(runs);
          if (taken) {
            show(runs);
            progress.ran(runs.size());
            next += runs.size();
          }
          return taken;
        });
  }

  private RunBlock run(long first, double[][] points) {
    if (points.length != inputs.varying().size()) {
      throw new IllegalArgumentException(
          "a batch has " + points.length + " columns for " + inputs.varying().size() + " inputs");
    }
    double[][] all = inputs.withConstants(points);
    double[][] given =
        memory.isPresent() ? memory.get().recall(first, all) : model.evaluate(first, all, progress);
    return new RunBlock(first, points, told(given), new double[0][]);
  }

  private double[][] told(double[][] given) {
    return Arrays.stream(columns).mapToObj(k -> given[k]).toArray(double[][]::new);
  }

  private void show(Runs runs) {
    int seen = (int) Math.min(runs.size(), shown - runs.first());
    if (seen < runs.size()) {
      double[][] all = inputs.withConstants(runs.inputs());
      double[][] outputs =
          Arrays.copyOf(runs.outputs(), Math.min(columns.length, model.model().outputs().size()));
      if (seen > 0) {
        all = Columns.range(all, seen, runs.size());
        outputs = Columns.range(outputs, seen, runs.size());
      }
      listener.accept(new Runs(shown, all, outputs));
      shown = runs.first() + runs.size();
    }
  }
}
