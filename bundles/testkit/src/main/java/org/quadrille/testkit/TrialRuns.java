package org.quadrille.testkit;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Surrogate;

/** Runs of the trial model, which it hands to an accumulator as the engine would. */
final class TrialRuns implements Evidence {
  private final Layout layout;
  private final double[][] inputs;
  private final double[] values;
  private final Optional<Surrogate> surrogate;
  private Optional<Controls> carried = Optional.empty();

  TrialRuns(Layout layout, double[][] inputs, Set<Capability> offered, long seed) {
    this.layout = layout;
    this.inputs = inputs;
    this.values = TrialModel.evaluate(inputs);
    this.surrogate =
        offered.isEmpty() ? Optional.empty() : Optional.of(new StandInSurrogate(offered, seed));
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public long runs() {
    return values.length;
  }

  @Override
  public Optional<Surrogate> surrogate() {
    return surrogate;
  }

  @Override
  public boolean isHeldOut() {
    return true;
  }

  @Override
  public KnownMeans controls() {
    Controls controls =
        surrogate
            .flatMap(Surrogate::controls)
            .orElseThrow(
                () -> new IllegalStateException("it asks for controls that needs() does not name"));
    carried = Optional.of(controls);
    return new KnownMeans(controls.names(), controls.means());
  }

  void fail(int run) {
    values[run] = Double.NaN;
  }

  <T> Finding<T> feedAtOnce(Accumulator<T> accumulator) {
    accumulator.add(block(0, values.length));
    return accumulator.estimate();
  }

  /** In three blocks of whole units, with the answer read after each. */
  <T> Finding<T> feedInParts(Accumulator<T> accumulator) {
    int units = values.length / layout.runsPerUnit();
    int from = 0;
    for (int part = 1; part <= 3; part++) {
      int to = units * part / 3 * layout.runsPerUnit();
      if (to > from) {
        accumulator.add(block(from, to));
        accumulator.estimate();
      }
      from = to;
    }
    return accumulator.estimate();
  }

  Block block(int from, int to) {
    double[][] points =
        Arrays.stream(inputs)
            .map(column -> Arrays.copyOfRange(column, from, to))
            .toArray(double[][]::new);
    return new Block(
        points,
        Arrays.copyOfRange(values, from, to),
        IntStream.range(from, to).map(layout::groupOf).toArray(),
        carried.map(controls -> controls.at(points, new double[0][])).orElse(new double[0][]),
        from);
  }
}
