package org.quadrille.surrogates.gp.learning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.ModelSelection;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.gp.regression.Directions;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Kernel;
import org.quadrille.surrogates.gp.regression.Learnt;
import org.quadrille.surrogates.gp.regression.LowRankPosterior;
import org.quadrille.surrogates.gp.regression.Metric;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * Learns the subspace on the process's own likelihood, adding one direction at a time. The search
 * uses the squared exponential, whose few features make it quick.
 *
 * @param kernel the one that the study names; otherwise the one that predicts better is taken
 */
public record SubspaceLearner(
    Rank rank,
    Kernel squaredExponential,
    Kernel multiscale,
    Optional<Kernel> kernel,
    Workers workers)
    implements Learner {
  /** With less noise than this, nothing is left that another direction could explain. */
  private static final double NOTHING_LEFT = 1e-6;

  /** More noise than this hides any short scale. */
  private static final double MOST_SHARP_NOISE = 0.1;

  /** A slope, in standard deviations of the output for one of the inputs. */
  private static final double FLAT = 0.1;

  private static final double NEW_SCALE = 0.4;

  @Override
  public Fit learn(Sample runs) {
    return learn(runs, rank.most());
  }

  private Fit learn(Sample runs, int mostRank) {
    int d = runs.dimension();
    Sample searched = runs.atMost(Math.max(600, 10 * d));
    Fit fit = grow(new Metric(new double[0][], new double[0]), searched.y(), searched, 0.3);
    Fit best = orMultiscale(fit);
    for (int r = 2; r <= mostRank; r++) {
      boolean isWanted = r <= rank.least();
      if (!isWanted && (best.noise() < NOTHING_LEFT || r * (d - r) > 0.55 * searched.size())) {
        break;
      }
      double nugget = Math.max(1e-5, Math.min(0.1, fit.nugget()));
      Fit larger = grow(fit.metric(), fit.residuals(), searched, nugget);
      double price = rank.criterion().price(d - r + 1, searched.size());
      if (!isWanted && fit.cost() - larger.cost() < price) {
        break;
      }
      Fit rival = orMultiscale(larger);
      if (!isWanted && !ModelSelection.prefers(rival.heldOut(), best.heldOut())) {
        break;
      }
      fit = larger;
      best = rival;
    }
    return finish(searched.size() < runs.size() ? refine(on(runs, best.learnt())) : best);
  }

  /** Its 200 features resolve the short scales in one or two directions only. */
  private Fit orMultiscale(Fit smooth) {
    if (kernel.isPresent() || smooth.metric().rank() > 2 || smooth.noise() > MOST_SHARP_NOISE) {
      return smooth;
    }
    Metric finer =
        new Metric(
            smooth.metric().directions(),
            Arrays.stream(smooth.metric().scales())
                .map(scale -> Math.min(2 * scale, smooth.metric().mostScale()))
                .toArray());
    Fit start = Fit.of(multiscale, finer, 1e-3 * smooth.nugget(), smooth.runs(), workers);
    Fit rough = LikelihoodAscent.converge(start, 6);
    // The likelihood weighs the dense middle, so it would miss a fit that swings in the tails.
    return ModelSelection.prefers(rough.heldOut(), smooth.heldOut())
        ? SubspaceAscent.converge(rough, 20)
        : smooth;
  }

  /** Tries each guess at one more direction for a while, and follows the most promising. */
  private Fit grow(Metric metric, double[] residuals, Sample runs, double nugget) {
    double[] scales = Arrays.copyOf(metric.scales(), metric.rank() + 1);
    scales[metric.rank()] = NEW_SCALE;
    List<Fit> trials =
        DirectionGuesses.of(metric.directions(), runs.x(), residuals, workers).stream()
            .map(guess -> new Metric(Directions.with(metric.directions(), guess), scales))
            .map(start -> Fit.of(squaredExponential, start, nugget, runs, workers))
            .map(LikelihoodAscent::step)
            .toList();
    List<Fit> finalists = advance(trials, 3).subList(0, Math.min(2, trials.size()));
    return SubspaceAscent.converge(advance(finalists, 4).get(0), 40);
  }

  private List<Fit> advance(List<Fit> trials, int rounds) {
    List<Fit> advanced =
        Parallel.map(workers, trials.size(), k -> SubspaceAscent.converge(trials.get(k), rounds));
    return advanced.stream().sorted(Comparator.comparingDouble(Fit::cost)).toList();
  }

  /** Starting from the earlier fit is fair only when the runs pin the subspace down. */
  @Override
  public Fit relearn(Sample fewer, Learnt earlier) {
    int r = earlier.metric().rank();
    Fit start = on(fewer, earlier);
    long sloped = slopedRuns(start);
    double runsPerLoading = (double) sloped / (r * Math.max(1, fewer.dimension() - r));
    boolean isPinned =
        earlier.isExact() ? runsPerLoading > 2 : earlier.noise() < 0.2 && runsPerLoading > 4;
    // Where most runs are flat, the few at a jump decide, and the start remembers those left out.
    return isPinned && 3 * sloped > fewer.size() ? finish(refine(start)) : learn(fewer, r);
  }

  /** A run where the fit is flat says nothing of the directions, as on either side of a jump. */
  private static long slopedRuns(Fit fit) {
    if (!(fit.posterior() instanceof LowRankPosterior posterior)) {
      return 0;
    }
    return Arrays.stream(Matrices.transpose(fit.metric().scaled(posterior.gradients())))
        .filter(gradient -> Vectors.norm(gradient) > FLAT)
        .count();
  }

  private Fit on(Sample runs, Learnt fit) {
    Kernel turnable = fit.kernel().isSmooth() ? fit.kernel() : squaredExponential;
    return Fit.of(turnable, fit.metric(), fit.nugget(), runs, workers);
  }

  private static Fit refine(Fit start) {
    return SubspaceAscent.converge(start, 12);
  }

  private Fit finish(Fit fit) {
    return kernel
        .filter(named -> !named.id().equals(fit.kernel().id()))
        .map(
            named ->
                new LengthLearner(named, workers).learnAlong(fit.metric().directions(), fit.runs()))
        .orElse(fit);
  }
}
