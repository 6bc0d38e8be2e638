package org.quadrille.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Figure;
import org.quadrille.numerics.rare.SubsetSimulation;

/**
 * What the methods that sample the model share: the system's margin, and a record of the runs that
 * gave none.
 */
final class SampledMargins {
  /** A search ends at a level that is less likely than this. */
  static final double LEAST_PROBABILITY = 1e-12;

  private static final int LEAST_RUNS = 100;

  private final LimitState state;
  private double[] spreads = new double[0];
  private long crashed;
  private double crashProbability;

  SampledMargins(LimitState state) {
    this.state = state;
  }

  static ExperimentContext checked(ExperimentContext context, String id) {
    if (context.study().runs() < LEAST_RUNS) {
      throw new InvalidStudyException(
          List.of("runs"),
          "`"
              + id
              + "` needs at least "
              + LEAST_RUNS
              + " runs, and thousands to be sharp; raise `runs`, or use `active`");
    }
    return context;
  }

  /**
   * The system's margins in a batch. The first batch sets the scale on which the limits are
   * compared.
   *
   * @param weight the probability that all of the batch stands for, if each point weighed as much
   *     as this one
   */
  double[] of(double[][] margins, IntToDoubleFunction weight) {
    if (spreads.length == 0) {
      spreads = Arrays.stream(margins).mapToDouble(LimitState::spread).toArray();
    }
    // A margin that is just above 0 must stay so on the new scale.
    double[] system =
        state.combined(
            IntStream.range(0, margins.length)
                .mapToObj(
                    k ->
                        Arrays.stream(margins[k])
                            .map(
                                margin ->
                                    margin > 0
                                        ? Math.max(Double.MIN_VALUE, margin / spreads[k])
                                        : margin / spreads[k])
                            .toArray())
                .toArray(double[][]::new));
    int[] missing =
        IntStream.range(0, system.length).filter(i -> Double.isNaN(system[i])).toArray();
    crashed += missing.length;
    crashProbability =
        Math.max(crashProbability, IntStream.of(missing).mapToDouble(weight).sum() / system.length);
    return system;
  }

  /**
   * Such runs count as safe in the search, and each batch tells how likely they are where it was
   * drawn.
   */
  Optional<Findings.Crashes> crashes(Estimate ifSafe) {
    double factor = 1 + 3 / Math.sqrt((double) crashed);
    return crashed == 0
        ? Optional.empty()
        : Optional.of(
            new Findings.Crashes(
                ifSafe,
                new Estimate(
                    Math.min(1, ifSafe.value() + crashProbability),
                    ifSafe.low(),
                    Math.min(1, ifSafe.high() + factor * crashProbability))));
  }

  /** The tail of the one limited output, from a search's levels. */
  List<Figure> tail(SubsetSimulation search) {
    LimitState.Limit limit = state.limits().get(0);
    return state.limits().size() > 1 || search.curve().size() < 2
        ? List.of()
        : List.of(
            Findings.tail(
                limit,
                search.curve().stream()
                    .mapToDouble(level -> limit.value() - limit.side() * level[0] * spreads[0])
                    .toArray(),
                search.curve().stream().mapToDouble(level -> level[1]).toArray()));
  }

  /** The finding of a search that met no failure. */
  Finding<Failure> upperBound(
      String method, ExperimentContext context, SubsetSimulation search, int size) {
    // Nothing in the last level failed, so by the rule of three hardly any of that level can.
    double high =
        Math.min(
            1,
            search.probability()
                * Math.exp(Findings.critical(context) * Math.min(1, search.relativeError()))
                * Math.min(1, 30.0 / size));
    Estimate bound =
        new Estimate(0, 0, search.isDone() ? high : Math.min(1, search.probability() * 3));
    return Findings.of(method, context, bound, List.of(), crashes(bound))
        .warning(
            "no-failure-found",
            String.format(
                Locale.ROOT,
                "the search reached no failure, so there is only an upper bound. It rests on the last level of the search, whose probability is %.2g%s",
                search.probability(),
                search.isDone() ? "" : "; more runs would go further"));
  }
}
