package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Failure;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Runs for what a method has left unseen, once it is done. As in group testing, each tries many
 * things at once, and fewer after a round in which one was not safe.
 */
final class FinalRuns {
  private static final int MOST_ROUNDS = 10;
  private static final int MOST_POINTS = 256;

  /** A combination is tried this far towards the design point, where an ordinary one is safe. */
  private static final double TOWARDS_LIMIT = 0.8;

  private final ExperimentContext context;
  private final Failure found;
  private double share = 1;
  private int rounds;
  private boolean allSafe = true;

  FinalRuns(ExperimentContext context, Failure found) {
    this.context = context;
    this.found = found;
  }

  /** How many runs to hold back from a method: enough for a few rounds, and never most. */
  static long reserve(ExperimentContext context) {
    long runs = context.study().runs();
    return Math.min(runs / 4, Math.max(runs / 50, 30 + 8L * context.setup().dimension()));
  }

  Optional<Batch> ask(Unseen unseen) {
    if (!found.probability().hasInterval() || rounds++ == MOST_ROUNDS) {
      return Optional.empty();
    }
    share /= allSafe ? 1 : 2;
    allSafe = true;
    int dimension = context.setup().dimension();
    double target = Unseen.target(context, found.probability().high());
    // Once even single directions fail, the rounds stop ever shorter.
    double inTails = Math.min(0.5, target / Math.min(1, Math.pow(share * dimension, 2)));
    double[] near = Vectors.times(TOWARDS_LIMIT, Findings.designPoint(context, found));
    List<double[]> points = new ArrayList<>();
    while (points.size() + 1 <= Math.min(context.remaining(), MOST_POINTS)
        && (unseen.cells() > target || unseen.beyond() > inTails)) {
      double[] point =
          unseen.cells() > target
              ? unseen.inCell(near, target, (int) Math.ceil(share * share * dimension * dimension))
              : unseen.beyond(inTails, share, any -> 1, Seeds.derive(rounds, points.size()));
      unseen.add(point);
      points.add(point);
    }
    return points.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Batch.at(
                context.fromStandardNormal(Matrices.transpose(points.toArray(double[][]::new)))));
  }

  void tell(boolean safe) {
    allSafe &= safe;
  }
}
