package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.RegionSearch;
import org.quadrille.numerics.rare.SubsetSimulation;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.numerics.statistics.Seeds;

/** A short search finds the regions of failure, and importance sampling then weighs them. */
final class ImportanceExperiment extends BatchedExperiment {
  private final SampledMargins sampled = new SampledMargins(state);
  private final int size;
  private final RegionSearch regions;
  private final SubsetSimulation search;
  private final List<Integer> runs = new ArrayList<>();
  private final List<Estimate> history = new ArrayList<>();
  private @Nullable ImportanceRounds rounds;

  ImportanceExperiment(ExperimentContext context) {
    super(context);
    long budget = context.study().runs();
    int dimension = context.setup().dimension();
    size =
        (int)
            Math.min(
                Math.max(3000, 100 * dimension), Math.max(Math.min(300, budget / 10), budget / 30));
    regions =
        new RegionSearch(dimension, size, SampledMargins.LEAST_PROBABILITY, context.setup().seed());
    search = regions.subset();
  }

  @Override
  protected Optional<double[][]> next() {
    if (!regions.isDone()) {
      return Optional.of(regions.ask()).filter(points -> points[0].length <= remaining());
    } else if (search.threshold() > 0
        || remaining() == 0
        || (history.size() > 1
            && Findings.meetsTolerance(context, history.get(history.size() - 1)))) {
      return Optional.empty();
    } else if (rounds == null) {
      rounds =
          new ImportanceRounds(
              regions.mixture(context.setup().seed()),
              context.setup().dimension(),
              Seeds.derive(context.setup().seed(), 1));
    }
    return Optional.of(rounds.ask(size, remaining()));
  }

  @Override
  protected void take(double[][] margins) {
    if (rounds == null) {
      regions.tell(sampled.of(margins, run -> search.probability()));
      return;
    }
    rounds.tell(sampled.of(margins, rounds::weight));
    runs.add((int) (context.study().runs() - remaining()));
    history.add(rounds.estimate(Findings.critical(context)));
  }

  @Override
  public Conclusion conclude() {
    if (!search.isDone() || search.threshold() > 0) {
      return Conclusion.NONE.withFailure(
          sampled.upperBound(ImportanceMethod.ID, context, search, size));
    }
    double factor = Math.exp(Findings.critical(context) * search.relativeError());
    Estimate searched =
        new Estimate(
            search.probability(),
            search.probability() / factor,
            Math.min(1, search.probability() * factor));
    double[] equal = Vectors.filled(search.points()[0].length, 1);
    Optional<TailSample> failing =
        Optional.ofNullable(rounds)
            .flatMap(ImportanceRounds::failing)
            .filter(found -> found.effectiveSize() >= 5);
    Estimate weighed = failing.isPresent() ? history.get(history.size() - 1) : searched;
    // A density that misses a region gives too little with a narrow interval, and the search then
    // disagrees.
    Estimate probability =
        new Estimate(
            weighed.value(),
            weighed.low(),
            weighed.high() < searched.low() / factor ? searched.high() : weighed.high());
    return Conclusion.NONE.withFailure(
        Findings.of(
                ImportanceMethod.ID,
                context,
                probability,
                DesignPoints.of(
                    failing
                        .orElse(new TailSample(search.points(), equal, equal))
                        .atMostPoints(10_000),
                    guess -> guess),
                sampled.crashes(probability))
            .with("search", searched)
            .with(
                Figure.KEY,
                Stream.concat(
                        Stream.of(Findings.history(context, runs, history)),
                        sampled.tail(search).stream())
                    .toList()));
  }
}
