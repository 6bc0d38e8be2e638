package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.quadrille.api.provider.Workers;

/**
 * Learns the subspace on the process's own likelihood, adding one direction at a time. The search
 * uses the squared exponential, whose few features make it quick.
 */
record SubspaceLearner(Rank rank, Kernel kernel, Workers workers) implements Learner {
  /** With less noise than this, nothing is left that another direction could explain. */
  private static final double NOTHING_LEFT = 1e-6;

  private static final double NEW_SCALE = 0.4;

  @Override
  public Fit learn(Sample runs) {
    return learn(runs, rank.most());
  }

  private Fit learn(Sample runs, int mostRank) {
    int d = runs.dimension();
    Sample searched = runs.atMost(Math.max(600, 10 * d));
    Fit fit = grow(new Metric(new double[0][], new double[0]), searched.y(), searched, 0.3);
    for (int r = 2; r <= mostRank; r++) {
      boolean isWanted = r <= rank.least();
      if (!isWanted && (fit.noise() < NOTHING_LEFT || r * (d - r) > 0.55 * searched.size())) {
        break;
      }
      double nugget = Math.max(1e-5, Math.min(0.1, fit.nugget()));
      Fit larger = grow(fit.metric(), fit.residuals(), searched, nugget);
      double price = rank.criterion().price(d - r + 1, searched.size());
      if (!isWanted && fit.cost() - larger.cost() < price) {
        break;
      }
      fit = larger;
    }
    return finish(searched.size() < runs.size() ? refine(runs, fit.learnt()) : fit);
  }

  /** Tries each guess at one more direction for a while, and follows the most promising. */
  private Fit grow(Metric metric, double[] residuals, Sample runs, double nugget) {
    double[] scales = Arrays.copyOf(metric.scales(), metric.rank() + 1);
    scales[metric.rank()] = NEW_SCALE;
    List<Fit> trials =
        DirectionGuesses.of(metric.directions(), runs.x(), residuals).stream()
            .map(guess -> new Metric(Directions.with(metric.directions(), guess), scales))
            .map(start -> Fit.of(Kernel.SQUARED_EXPONENTIAL, start, nugget, runs, workers))
            .map(LikelihoodAscent::step)
            .toList();
    List<Fit> finalists = advance(trials, 3).subList(0, Math.min(2, trials.size()));
    return SubspaceAscent.converge(advance(finalists, 4).get(0), 40);
  }

  private List<Fit> advance(List<Fit> trials, int rounds) {
    Fit[] advanced = new Fit[trials.size()];
    workers.forEach(
        advanced.length, k -> advanced[k] = SubspaceAscent.converge(trials.get(k), rounds));
    return Arrays.stream(advanced).sorted(Comparator.comparingDouble(Fit::cost)).toList();
  }

  /** Starting from the earlier fit is fair only when the runs pin the subspace down. */
  @Override
  public Fit relearn(Sample fewer, Learnt earlier) {
    int r = earlier.metric().rank();
    double runsPerLoading = (double) fewer.size() / (r * Math.max(1, fewer.dimension() - r));
    boolean isPinned =
        earlier.noise() <= GaussianProcess.MOST_EXACT_NOISE
            ? runsPerLoading > 1.5
            : earlier.noise() < 0.2 && runsPerLoading > 4;
    return isPinned ? finish(refine(fewer, earlier)) : learn(fewer, r);
  }

  private Fit refine(Sample runs, Learnt start) {
    return SubspaceAscent.converge(
        Fit.of(Kernel.SQUARED_EXPONENTIAL, start.metric(), start.nugget(), runs, workers), 12);
  }

  private Fit finish(Fit fit) {
    return kernel == fit.kernel()
        ? fit
        : new LengthLearner(kernel, workers).learnAlong(fit.metric().directions(), fit.runs());
  }
}
