package org.quadrille.engine.drive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Layout;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Result;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.TablePlan;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;

/** The runs of an adaptive study's model, as far as memory allows, and a count of all. */
public final class KeptRuns {
  private static final int MOST_VALUES = 1 << 23;

  /** Fewer fair runs than these say nothing that a surrogate could be held against. */
  private static final int LEAST_FAIR = 8;

  private final int outputs;
  private final List<RunBlock> blocks = new ArrayList<>();
  private final BitSet fair = new BitSet();
  private Layout layout = Layout.deterministic(1);
  private int size;
  private long count;
  private long failed;

  public KeptRuns(int outputs) {
    this.outputs = outputs;
  }

  /**
   * Takes in runs, with their layout if they are a fair sample. It gives true, for use in a
   * condition.
   */
  public boolean add(Runs runs, Optional<Layout> sample) {
    RunBlock block = RunBlock.of(runs, outputs);
    count += runs.size();
    failed += Columns.failedRows(block.outputs()).cardinality();
    if ((long) size * (runs.inputs().length + runs.outputs().length) < MOST_VALUES) {
      blocks.add(block);
      if (sample.isPresent() && (fair.isEmpty() || layout.equals(sample.get()))) {
        layout = sample.get();
        fair.set(size, size + runs.size());
      }
      size += runs.size();
    }
    return true;
  }

  /** The fair runs are the design, and the chosen ones serve the surrogate alone. */
  public RunPlan plan(Conclusion conclusion, int trainingLimit) {
    RunBlock all = RunBlock.join(blocks);
    // An experiment's own surrogates tell their predictions in the order of its runs.
    boolean inOrder = !conclusion.surrogates().isEmpty() || !conclusion.outputs().isEmpty();
    boolean isFair = fair.cardinality() >= (inOrder ? size : Math.min(size, LEAST_FAIR));
    int[] chosen = IntStream.range(0, size).filter(run -> isFair && !fair.get(run)).toArray();
    int[] nodes = spread(chosen, trainingLimit);
    int[] main =
        isFair
            ? fair.stream().toArray()
            : spread(
                IntStream.range(0, size).toArray(),
                inOrder ? size : Math.max(LEAST_FAIR, trainingLimit));
    int[] order = IntStream.concat(IntStream.of(nodes), IntStream.of(main)).toArray();
    Layout none = Layout.deterministic(1);
    return new RunPlan(
        Optional.of(TablePlan.rows(all, order, none, 0, nodes.length))
            .filter(runs -> runs.size() > 0),
        TablePlan.rows(all, order, isFair ? layout : none, nodes.length, order.length),
        Optional.empty(),
        Map.of(),
        conclusion.warnings(),
        Optional.of(
            new RunPlan.Steering(
                conclusion,
                isFair,
                order,
                Optional.of(new Result.Runs(count - failed, failed, 0)))));
  }

  /** At most so many of these rows, from all stages of the experiment alike. */
  private static int[] spread(int[] rows, int most) {
    int taken = Math.min(rows.length, most);
    return IntStream.range(0, taken)
        .map(i -> rows[(int) ((long) i * rows.length / taken)])
        .toArray();
  }
}
