package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Matrices;

/** Where the runs behind a probability of failure were, and how many failed or crashed. */
final class SeenRuns {
  /** Of runs with more values than these, an even part is kept, which leaves more unseen. */
  private static final int MOST_VALUES = 1 << 20;

  private final ExperimentContext context;
  private final LimitState state;
  private final List<double[][]> parts = new ArrayList<>();
  private long failures;
  private long crashes;

  SeenRuns(ExperimentContext context, LimitState state) {
    this.context = context;
    this.state = state;
  }

  /** Runs that the method has taken into account. */
  void add(Runs runs) {
    double[] margins = state.combined(state.margins(runs));
    failures += Arrays.stream(margins).filter(margin -> margin <= 0).count();
    crashes += Arrays.stream(margins).filter(Double::isNaN).count();
    long stride = 1 + context.study().runs() * runs.inputs().length / MOST_VALUES;
    parts.add(
        Matrices.pick(
            runs.inputs(),
            IntStream.range(0, runs.size())
                .filter(i -> (runs.first() + i) % stride == 0)
                .toArray()));
  }

  /** Of runs that the method does not know, only the safe ones clear their surroundings. */
  boolean addSafe(Runs runs) {
    double[] margins = state.combined(state.margins(runs));
    int[] safe = IntStream.range(0, margins.length).filter(i -> margins[i] > 0).toArray();
    parts.add(Matrices.pick(runs.inputs(), safe));
    return safe.length == margins.length;
  }

  long failures() {
    return failures;
  }

  long crashes() {
    return crashes;
  }

  Unseen unseen() {
    return Unseen.by(
        context,
        IntStream.range(0, context.setup().dimension())
            .mapToObj(this::column)
            .toArray(double[][]::new));
  }

  /** The probability of the widest stretch of one input that has no run. */
  double widestGap() {
    double widest = 0;
    for (int j = 0; j < context.setup().dimension(); j++) {
      if (context.setup().inputs().get(j).varies()) {
        Marginal marginal = Marginal.of(context.setup().inputs().get(j).distribution());
        double below = 0;
        for (double value : Arrays.stream(column(j)).sorted().toArray()) {
          widest = Math.max(widest, marginal.cdf(Math.nextDown(value)) - below);
          below = marginal.cdf(value);
        }
        widest = Math.max(widest, 1 - below);
      }
    }
    return widest;
  }

  private double[] column(int input) {
    return parts.stream().flatMapToDouble(part -> Arrays.stream(part[input])).toArray();
  }
}
