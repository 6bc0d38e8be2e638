package org.quadrille.engine.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.schedule.RunSet;

/**
 * The runs behind one answer, in the order in which they are numbered.
 *
 * @param nodes the surrogate's own points
 * @param main the runs whose first ones the surrogate learns from
 * @param heldOut further runs, independent of those, that correct it
 * @param reader how the analyser reads the main runs, when they are in its own pattern
 */
public record RunPlan(
    Optional<RunSet> nodes,
    RunSet main,
    Optional<RunSet> heldOut,
    Optional<Supplier<Accumulator<Indices>>> reader,
    List<Warning> warnings) {
  /** Every set, in order. */
  public List<RunSet> sets() {
    return Stream.of(nodes, Optional.of(main), heldOut).flatMap(Optional::stream).toList();
  }

  /** The number of runs. */
  public long size() {
    return sets().stream().mapToLong(RunSet::size).sum();
  }
}
