package org.quadrille.engine.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.schedule.RunSet;

/**
 * The runs behind one answer, in the order in which they are numbered.
 *
 * @param nodes points that are no fair sample: the surrogate's own, or those that a method chose
 * @param main the runs whose first ones the surrogate learns from
 * @param heldOut further runs, independent of those, that correct it
 * @param readers for the analyser in whose pattern the main runs are, by its id, how it reads them
 */
public record RunPlan(
    Optional<RunSet> nodes,
    RunSet main,
    Optional<RunSet> heldOut,
    Map<String, Supplier<Accumulator<Indices>>> readers,
    List<Warning> warnings,
    Optional<Steering> steering) {
  /** Every set, in order. */
  public List<RunSet> sets() {
    return Stream.of(nodes, Optional.of(main), heldOut).flatMap(Optional::stream).toList();
  }

  /** The number of runs. */
  public long size() {
    return sets().stream().mapToLong(RunSet::size).sum();
  }

  /**
   * Whether the main runs are a sample of the inputs, so that their own statistics mean something.
   */
  public boolean isFair() {
    return steering.map(Steering::fair).orElse(true);
  }

  /** Whether the nodes are runs at rare values of the inputs. */
  public boolean runsRareValues(MethodChoice methods) {
    return nodes.isPresent() && methods.surrogate().nodes().isEmpty() && steering.isEmpty();
  }

  /** Whether it is a table's whose rows are no sample, and serve only to fit the surrogate. */
  public boolean isDesign() {
    return steering.filter(own -> !own.fair && own.runs.isEmpty()).isPresent();
  }

  /** A table's plan, with what a method has found from its runs, and whether those are a sample. */
  public RunPlan with(Conclusion found, boolean fair) {
    return new RunPlan(
        nodes,
        main,
        heldOut,
        readers,
        Stream.concat(warnings.stream(), found.warnings().stream()).toList(),
        Optional.of(new Steering(found, fair, new int[0], Optional.empty())));
  }

  /** What the method that chose the runs has found. */
  public Conclusion conclusion() {
    return steering.map(Steering::conclusion).orElse(Conclusion.NONE);
  }

  /**
   * How an adaptive method's runs were laid out.
   *
   * @param order for each run of this plan, its number in the experiment
   * @param runs all that it made, of which the plan may hold a part
   */
  public record Steering(
      Conclusion conclusion, boolean fair, int[] order, Optional<Result.Runs> runs) {}
}
