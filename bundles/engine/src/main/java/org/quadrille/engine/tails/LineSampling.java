package org.quadrille.engine.tails;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.GroupedMeans;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.numerics.work.Parallel;

/**
 * Sharpens what was drawn from a surrogate, where the fit is closer than the draws. A few {@link
 * Lines} cost as much as the draws did. If they do about as well, more lines follow, and otherwise
 * more draws.
 *
 * @param chunks none where the output would jump along the lines
 * @param draws that cost as much as all the lines
 */
record LineSampling(SurrogateDraws source, List<Lazy<Lines>> chunks, Optional<Lazy<Draws>> draws) {
  private static final int CHUNK = 512;
  private static final int MOST_CHUNKS = 8;

  /** With more inputs than these a line costs more, and there are fewer. */
  private static final double FEW_INPUTS = 16;

  /** The share of a tail that may cross a line beyond its last step. */
  private static final double UNREACHED = 1e-4;

  /** Lines gain from more of their kind faster than draws do, and catch up this factor. */
  private static final double CATCHING_UP = 1.5;

  /** Works out an estimate anew. */
  interface Estimator {
    /** From the probability of passing any level, and from the best estimate so far. */
    Estimate from(DoubleFunction<Estimate> probabilityAbove, Estimate best);
  }

  /**
   * Lines in the direction of a point of the standard normal space.
   *
   * @param isFar whether their steps lie around that point, and not around the origin
   */
  static LineSampling of(
      double[] point,
      boolean isFar,
      SurrogateDraws source,
      Function<double[][], double[]> function) {
    InputSpace inputs = source.scope().inputs();
    double[] smooth =
        IntStream.range(0, point.length)
            .mapToDouble(j -> inputs.marginal(j).isDiscrete() ? 0 : point[j])
            .toArray();
    double length = Vectors.norm(smooth);
    boolean jumps = inputs.hasRows() || (inputs.isDependent() && !Arrays.equals(smooth, point));
    double affordable =
        MOST_CHUNKS * Math.min(1, FEW_INPUTS / point.length) / Math.sqrt(source.scope().outputs());
    int count = Integer.highestOneBit((int) affordable);
    double[] direction = Vectors.times(1 / length, smooth);

    IntFunction<Lines> lines =
        chunk ->
            Lines.through(
                source.scores(chunk * CHUNK, CHUNK),
                direction,
                isFar ? length : 0,
                function.compose(source::fromStandardNormal));
    return new LineSampling(
        source,
        IntStream.range(0, jumps || !(length > 0) ? 0 : count)
            .mapToObj(chunk -> new Lazy<>(() -> lines.apply(chunk)))
            .toList(),
        Optional.of(new Lazy<>(() -> source.of(source.values(function, false, 2 * count))))
            .filter(more -> count > 0 && !isFar));
  }

  /** The estimate, or a better one if its half-width is more than enough. */
  Estimate sharpened(Estimate drawn, double enough, Estimator estimator) {
    Estimate pilot =
        chunks.isEmpty()
            ? Estimate.UNDEFINED
            : estimator.from(level -> probabilityAbove(level, 1), drawn);
    Estimate first = better(drawn, pilot);
    if (first.halfWidth() <= enough) {
      return first;
    } else if (!(pilot.halfWidth() < CATCHING_UP * drawn.halfWidth()) && draws.isPresent()) {
      return better(drawn, estimator.from(draws.get().get()::chanceAbove, drawn));
    }
    return chunks.size() < 2
        ? first
        : better(first, estimator.from(level -> probabilityAbove(level, chunks.size()), first));
  }

  private static Estimate better(Estimate known, Estimate next) {
    boolean agrees = Math.abs(next.value() - known.value()) < 3 * known.halfWidth();
    return agrees && next.halfWidth() < known.halfWidth() ? next : known;
  }

  private Estimate probabilityAbove(double level, int count) {
    GroupedMeans means = new GroupedMeans(source.layout(), 2, source.scope().confidence());
    int[] groups = source.groups(CHUNK);
    Parallel.map(source.scope().workers(), count, chunk -> chunks.get(chunk).get().above(level))
        .forEach(columns -> means.add(groups, columns));
    Estimate share = means.estimate(mean -> mean[0]);
    double reach =
        share.halfWidth()
            + Math.abs(means.mean(1))
            + UNREACHED * Math.min(share.value(), 1 - share.value());
    return new Estimate(
        share.value(), Math.max(0, share.value() - reach), Math.min(1, share.value() + reach));
  }
}
