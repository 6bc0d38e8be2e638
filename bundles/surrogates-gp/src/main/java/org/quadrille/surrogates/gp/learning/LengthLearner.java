package org.quadrille.surrogates.gp.learning;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.quadrille.api.provider.Workers;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Kernel;
import org.quadrille.surrogates.gp.regression.Learnt;
import org.quadrille.surrogates.gp.regression.Metric;
import org.quadrille.surrogates.gp.regression.Sample;

/** Learns a length for each axis: from several starts on a few runs, then on ever more of them. */
public record LengthLearner(Kernel kernel, Workers workers) implements Learner {
  /** The most runs from which lengths are learnt with the whole kernel matrix. */
  private static final int MOST_RUNS = 1024;

  /** A bound on the multiplications in one gradient's sums, which many inputs would pass. */
  private static final double MOST_WORK = 5e7;

  private static final List<Start> STARTS =
      List.of(new Start(0.5, 1e-3), new Start(2, 1e-2), new Start(6, 1e-3));

  /** A typical distance between two runs, in lengths, and a nugget. */
  private record Start(double distance, double nugget) {}

  @Override
  public Fit learn(Sample runs) {
    int d = runs.dimension();
    return learn(runs, distance -> Metric.isotropic(d, distance / Math.sqrt(2.0 * d)));
  }

  /** Learns within a subspace that is fixed. */
  Fit learnAlong(double[][] directions, Sample runs) {
    return learn(
        runs, distance -> Metric.along(directions, distance / Math.sqrt(2.0 * directions.length)));
  }

  private Fit learn(Sample runs, Function<Double, Metric> spread) {
    int rank = spread.apply(1.0).rank();
    int most = Math.min(runs.size(), mostRuns(rank));
    int size = Math.min(most, Math.max(128, 8 * rank));
    Sample first = runs.atMost(size);
    Fit fit =
        STARTS.stream()
            .map(
                start ->
                    Fit.of(kernel, spread.apply(start.distance()), start.nugget(), first, workers))
            .map(start -> LikelihoodAscent.converge(start, 30))
            .min(Comparator.comparingDouble(Fit::cost))
            .orElseThrow();
    while (size < most) {
      size = 3 * size > most ? most : 2 * size;
      fit = LikelihoodAscent.converge(restart(fit, runs.atMost(size), spread), 20);
    }
    return size == runs.size() ? fit : on(runs, fit.learnt());
  }

  /** What looked like noise among a few runs may be detail that more of them resolve. */
  private Fit restart(Fit fit, Sample more, Function<Double, Metric> spread) {
    Fit same = on(more, fit.learnt());
    if (fit.noise() < 0.01 || more.size() > MOST_RUNS / 2) {
      return same;
    }
    Start rough = STARTS.get(STARTS.size() - 1);
    Fit fresh =
        LikelihoodAscent.converge(
            Fit.of(kernel, spread.apply(rough.distance()), rough.nugget(), more, workers), 8);
    return fresh.cost() < same.cost() ? fresh : same;
  }

  private static int mostRuns(int rank) {
    return (int) Math.min(MOST_RUNS, Math.sqrt(MOST_WORK / rank));
  }

  /** With few runs for each length the learnt lengths flatter them; with many they hardly move. */
  @Override
  public Fit relearn(Sample fewer, Learnt earlier) {
    Metric metric = earlier.metric();
    if (Math.min(fewer.size(), mostRuns(metric.rank())) < 10 * metric.rank() + 8) {
      return metric.isReduced() ? learnAlong(metric.directions(), fewer) : learn(fewer);
    }
    return LikelihoodAscent.converge(on(fewer, earlier), fewer.size() < 40 * metric.rank() ? 3 : 0);
  }

  private Fit on(Sample runs, Learnt fit) {
    return Fit.of(kernel, fit.metric(), fit.nugget(), runs, workers);
  }
}
