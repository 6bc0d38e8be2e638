package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.SubsetSimulation;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Independent subset simulations: a small one that counts the levels, and then as large ones as the
 * budget allows.
 */
final class SubsetExperiment extends BatchedExperiment {
  private static final int LEAST_SIZE = 20;
  private static final int MOST_VALUES = 1 << 21;

  private final SampledMargins sampled = new SampledMargins(state);
  private final List<Integer> runs = new ArrayList<>();
  private final List<Estimate> history = new ArrayList<>();
  private @Nullable SubsetSimulation search;
  private @Nullable SubsetSimulation largest;
  private int size;
  private int largestSize;
  private int started;
  private double weights;
  private double sum;
  private double squares;

  SubsetExperiment(ExperimentContext context) {
    super(context);
  }

  @Override
  protected Optional<double[][]> next() {
    if (search == null || search.isDone()) {
      size = nextSize();
      if (size < (search == null ? 1 : Math.max(LEAST_SIZE, largestSize / 50))
          || (search != null && search.threshold() > 0 && largestSize >= 1000)
          || Findings.meetsTolerance(context, estimate())) {
        return Optional.empty();
      }
      search =
          new SubsetSimulation(
              context.setup().dimension(),
              size,
              SampledMargins.LEAST_PROBABILITY,
              Seeds.derive(context.setup().seed(), started++));
    }
    return Optional.of(search.ask()).filter(points -> points[0].length <= remaining());
  }

  private int nextSize() {
    if (search == null) {
      return Math.min(1000, Math.max(Math.min(100, remaining() / 5), remaining() / 100));
    }
    // It must not need a level more than is paid for, even if the estimate so far is too high.
    double levels =
        Math.max(1, Math.ceil(-Math.log10(sum > 0 ? estimate().low() : search.probability())));
    int fitting =
        (int)
            Math.min(
                (double) MOST_VALUES / context.setup().dimension(),
                remaining() / (1 + (1 - SubsetSimulation.LEVEL) * (levels - 1)) / 1.02);
    return context.study().failure().orElseThrow().tolerance().isPresent() || sum == 0
        ? Math.min(fitting, 4 * largestSize)
        : fitting;
  }

  @Override
  protected void take(double[][] margins) {
    SubsetSimulation own = Objects.requireNonNull(search);
    own.tell(sampled.of(margins, run -> own.probability()));
    if (!own.isDone()) {
      return;
    }
    if (size >= largestSize) {
      largest = own;
      largestSize = size;
    }
    weights += size;
    if (own.threshold() == 0) {
      sum += size * own.probability();
      squares += Math.pow(size * own.relativeError(), 2);
      runs.add((int) (context.study().runs() - remaining()));
      history.add(estimate());
    }
  }

  private Estimate estimate() {
    double value = sum / weights;
    double factor = Math.exp(Findings.critical(context) * Math.sqrt(squares) / weights);
    return new Estimate(value, value / factor, Math.min(1, value * factor));
  }

  @Override
  public Conclusion conclude() {
    SubsetSimulation best = Objects.requireNonNull(largest == null ? search : largest);
    if (sum == 0) {
      return Conclusion.NONE.withFailure(
          sampled.upperBound(SubsetMethod.ID, context, best, Math.max(largestSize, LEAST_SIZE)));
    }
    double[][] points = best.points();
    double[] equal = Vectors.filled(points[0].length, 1);
    Estimate probability =
        estimate().value() < 1 ? estimate() : new Estimate(1, 1 - 4 / weights, 1);
    return Conclusion.NONE.withFailure(
        Findings.of(
                SubsetMethod.ID,
                context,
                probability,
                DesignPoints.of(new TailSample(points, equal, equal), guess -> guess),
                sampled.crashes(probability))
            .with("levels", best.curve().size())
            .with("level_size", largestSize)
            .with(
                Figure.KEY,
                Stream.concat(
                        Stream.of(Findings.history(context, runs, history)),
                        sampled.tail(best).stream())
                    .toList()));
  }
}
