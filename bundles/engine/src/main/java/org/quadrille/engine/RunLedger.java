package org.quadrille.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.quadrille.engine.evaluate.ModelRuns;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.outcome.RunObserver;
import org.quadrille.engine.plan.PointSource;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;

/** Runs a model for a design that may grow, so that no dear run is made, and none shown, twice. */
final class RunLedger implements PointSource {
  private final InputSpace inputs;
  private final ModelRuns model;
  private final int[] extras;
  private final RunObserver observer;
  private final ProgressMeter progress;
  private final boolean remembers;
  private final NavigableMap<Long, double[][]> remembered = new ConcurrentSkipListMap<>();
  private volatile long shown;

  RunLedger(
      Scope scope,
      ModelRuns model,
      List<String> extras,
      RunObserver observer,
      ProgressMeter progress) {
    this.inputs = scope.inputs();
    this.model = model;
    this.extras = extras.stream().mapToInt(model.model().columns()::indexOf).toArray();
    this.observer = observer;
    this.progress = progress;
    this.remembers = scope.study().tolerance().isPresent() && !model.isCheap();
  }

  @Override
  public boolean isConcurrent() {
    return model.isConcurrent();
  }

  @Override
  public RunBlock runs(long first, double[][] points) {
    double[][] all = inputs.withConstants(points);
    double[][] columns = remembers ? recall(first, all) : model.evaluate(first, all, progress);
    return new RunBlock(
        first,
        points,
        Arrays.copyOf(columns, model.model().outputs().size()),
        Arrays.stream(extras).mapToObj(k -> columns[k]).toArray(double[][]::new));
  }

  /** Shows the observer those of a block's runs that it has not seen. Blocks come in order. */
  void show(RunBlock block) {
    int seen = (int) Math.min(block.size(), shown - block.first());
    if (seen < block.size()) {
      double[][] all = inputs.withConstants(block.inputs());
      observer.runs(
          shown,
          seen == 0 ? all : Columns.range(all, seen, block.size()),
          seen == 0 ? block.outputs() : Columns.range(block.outputs(), seen, block.size()));
      shown = block.first() + block.size();
    }
  }

  /** Earlier stages made the runs up to some number, so what a block lacks is at its end. */
  private double[][] recall(long first, double[][] points) {
    int size = points[0].length;
    double[][] columns = new double[model.model().columns().size()][size];
    for (int done = 0; done < size; ) {
      long next = first + done;
      Map.Entry<Long, double[][]> known = remembered.floorEntry(next);
      if (known == null || known.getKey() + known.getValue()[0].length <= next) {
        known = Map.entry(next, model.evaluate(next, Columns.range(points, done, size), progress));
        remembered.put(next, known.getValue());
      }
      int from = (int) (next - known.getKey());
      int count = Math.min(size - done, known.getValue()[0].length - from);
      for (int k = 0; k < columns.length; k++) {
        System.arraycopy(known.getValue()[k], from, columns[k], done, count);
      }
      done += count;
    }
    return columns;
  }
}
