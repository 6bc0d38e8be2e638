package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.Matrices;

/**
 * Finds the best design on the processes. It costs no run.
 *
 * @param tolerance the share of its range within which a variable is to be found
 */
record Search(Processes processes, LocalProblem.Caution caution, double tolerance) {
  /**
   * After each new anchor a design may move only so far, or it could swing between two failures.
   */
  private static final double[] RADII = {1, 0.3, 0.1, 0.03};

  /** A design that has moved less than so many tolerances from its anchor is found. */
  private static final double SETTLED = 15;

  /** Starts of a search lie at least this share of a range apart. */
  private static final double APART = 0.2;

  private static final int STARTS = 2;
  private static final int MOST_PAIRS = 400;

  /** The best design that is reached from one. */
  Solution from(double[] start) {
    return from(LocalProblem.at(processes, start, caution), start);
  }

  private Solution from(LocalProblem first, double[] start) {
    double[] anchored = start;
    Solution found = solve(first, start, RADII[0]);
    for (int k = 1;
        k < RADII.length && problem().distance(anchored, found.design()) > SETTLED * tolerance;
        k++) {
      anchored = found.design();
      found = solve(LocalProblem.at(processes, anchored, caution), anchored, RADII[k]);
    }
    return found;
  }

  /** The best that is reached from one, or from the most promising of many all over the bounds. */
  Solution anywhere(double[] start, long seed) {
    Solution best = from(start);
    int count = start.length;
    List<double[]> spread =
        Arrays.stream(Matrices.transpose(problem().evenPoints(count, 128 + 32 * count, seed)))
            .map(problem()::design)
            .toList();
    List<double[]> tried = new ArrayList<>(List.of(best.design()));
    for (Solution promising :
        best.local().judged(spread).stream().sorted(Solution.BEST_FIRST).toList()) {
      double[] design = promising.design();
      if (tried.size() <= STARTS
          && (best.orBetter(promising).equals(promising)
              || tried.stream().allMatch(other -> problem().distance(other, design) > APART))) {
        tried.add(design);
        best = best.orBetter(from(design));
      }
    }
    return best;
  }

  /** Steps of the listed variables, for each of which the continuous ones are solved again. */
  Solution solve(LocalProblem local, double[] start, double radius) {
    LinearSteps steps = new LinearSteps(local, radius, tolerance);
    Solution best = steps.from(start);
    for (boolean improved = true; improved; ) {
      List<double[]> singles = neighbours(best.design());
      List<double[]> pairs =
          singles.stream()
              .flatMap(single -> neighbours(single).stream())
              .limit(MOST_PAIRS)
              .toList();
      Solution before = best;
      // A size that goes up may pay for another that goes down.
      Stream<double[]> exchange =
          pairs.isEmpty()
              ? Stream.empty()
              : local.judged(pairs).stream()
                  .min(Solution.BEST_FIRST)
                  .map(Solution::design)
                  .stream();
      best =
          Stream.concat(
                  singles.stream(),
                  exchange.filter(design -> !Arrays.equals(design, before.design())))
              .map(steps::from)
              .reduce(best, Solution::orBetter);
      improved = IntStream.range(0, start.length).anyMatch(differs(before.design(), best.design()));
    }
    return best;
  }

  private IntPredicate differs(double[] one, double[] other) {
    return v -> one[v] != other[v] && !problem().variables().get(v).values().isEmpty();
  }

  private List<double[]> neighbours(double[] design) {
    List<double[]> neighbours = new ArrayList<>();
    for (int v = 0; v < design.length; v++) {
      for (double value : problem().variables().get(v).neighbours(design[v])) {
        double[] other = design.clone();
        other[v] = value;
        neighbours.add(other);
      }
    }
    return neighbours;
  }

  private Problem problem() {
    return processes.problem();
  }
}
