package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/** What some measurements leave open of one family's parameters. */
record Posterior(Family family, Cells cells, double[] mode, Marginal best) {
  /**
   * The prior's standard deviation in each coordinate, which matters only to a handful of values.
   */
  static final double PRIOR = 3;

  private static final int WARM_UP = 60;
  private static final int THINNING = 4;

  /** Those of the families that can give the cells. */
  static List<Posterior> of(List<Family> families, Cells cells) {
    List<Posterior> all = new ArrayList<>();
    for (Family family : families) {
      double[] mode = Family.minimum(density(family, cells), new double[family.coordinates], 1e-3);
      family
          .distribution(family.parameters(mode, cells))
          .map(Marginal::of)
          .filter(cells::arePossible)
          .ifPresent(fit -> all.add(new Posterior(family, cells, mode, fit)));
    }
    return all;
  }

  /** Minus twice its logarithm. */
  private static ToDoubleFunction<double[]> density(Family family, Cells cells) {
    return at ->
        family.deviance(family.parameters(at, cells), cells)
            + Vectors.dot(at, at) / (PRIOR * PRIOR);
  }

  /** Draws from some families, each in proportion to its Akaike weight. */
  static List<Marginal> draw(List<Posterior> families, int draws, RandomGenerator random) {
    double best = families.stream().mapToDouble(Posterior::score).min().orElse(0);
    double total = families.stream().mapToDouble(each -> each.weight(best)).sum();
    List<Marginal> all = new ArrayList<>();
    double passed = 0;
    for (Posterior each : families) {
      passed += each.weight(best) / total;
      int count = (int) Math.round(passed * draws) - all.size();
      for (double[] at :
          chain(density(each.family, each.cells), each.mode, each.cells.count(), count, random)) {
        all.add(
            Marginal.of(
                each.family.distribution(each.family.parameters(at, each.cells)).orElseThrow()));
      }
    }
    return all;
  }

  /** A wrong bound costs less here than in a fit, since it is one alternative among many. */
  double score() {
    return cells.deviance(best) + family.coordinates + family.penalty(cells.count()) / 2;
  }

  private double weight(double best) {
    return StrictMath.exp((best - score()) / 2);
  }

  /** Metropolis steps in one coordinate at a time, whose sizes are learnt while it warms up. */
  static List<double[]> chain(
      ToDoubleFunction<double[]> deviance,
      double[] mode,
      double count,
      int draws,
      RandomGenerator random) {
    double[] steps = Vectors.filled(mode.length, 2 / Math.sqrt(count));
    double[] at = mode;
    double here = deviance.applyAsDouble(at);
    List<double[]> kept = new ArrayList<>();
    for (int sweep = -WARM_UP; kept.size() < draws; sweep++) {
      for (int k = 0; k < at.length; k++) {
        double[] next = at.clone();
        next[k] += steps[k] * random.nextGaussian();
        double there = deviance.applyAsDouble(next);
        boolean taken = there < here - 2 * StrictMath.log(random.nextDouble());
        if (sweep < 0) {
          steps[k] *= taken ? 1.25 : 0.85;
        }
        if (taken) {
          at = next;
          here = there;
        }
      }
      if (sweep >= 0 && sweep % THINNING == 0) {
        kept.add(at);
      }
    }
    return kept;
  }
}
