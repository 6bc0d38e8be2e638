package org.quadrille.optimize;

import java.util.stream.IntStream;
import org.quadrille.api.result.Failure;
import org.quadrille.numerics.linear.Vectors;

/**
 * The design to give: the best whose intervals keep the constraints, or else the nearest.
 *
 * @param search what found it
 */
record Choice(Search search, Solution solution, Assessment assessment, Failure.Verdict verdict) {
  private static final int POINTS = 8192;
  private static final double TOLERANCE = 1e-4;
  private static final int MOST_TRIES = 4;

  /** The search has a sampling error, and the verdict's upper end allows for another. */
  private static final double FIRST_OFFSET = 0.08;

  /** An upper end that is this far inside its bound is near enough, in the logarithm. */
  private static final double SNUG = 0.12;

  static Choice of(Processes processes, double[] start, double[] measured) {
    Problem problem = processes.problem();
    double[] offsets =
        IntStream.range(0, measured.length)
            .mapToDouble(
                c -> problem.constraints().get(c).hasProbability() ? measured[c] + FIRST_OFFSET : 0)
            .toArray();
    Search search =
        new Search(
            processes, new LocalProblem.Caution(problem.reach(), offsets, POINTS), TOLERANCE);
    Solution solution = search.from(start);
    if (!solution.isFeasible()) {
      return nearest(search, start);
    }
    Choice best = judged(search, solution);
    Choice last = best;
    for (int tries = 1; tries < MOST_TRIES; tries++) {
      offsets = last.assessment.offsets(last.solution, last.search.caution().offsets());
      double[] change = Vectors.minus(offsets, last.search.caution().offsets());
      if (Vectors.largest(change) <= (last.assessment.isMet() ? SNUG : 0)) {
        break;
      }
      search =
          new Search(
              processes, new LocalProblem.Caution(problem.reach(), offsets, POINTS), TOLERANCE);
      last = judged(search, search.from(last.solution.design()));
      best = last.improvesOn(best) ? last : best;
    }
    return best;
  }

  /** Where the bounds of no design keep the constraints, the expected values choose. */
  private static Choice nearest(Search cautious, double[] start) {
    Processes processes = cautious.processes();
    double[] none = new double[cautious.caution().offsets().length];
    Search search = new Search(processes, new LocalProblem.Caution(0, none, POINTS), TOLERANCE);
    Choice found = judged(search, search.from(start));
    Search hopeful =
        new Search(
            processes,
            new LocalProblem.Caution(-processes.problem().reach(), none, POINTS / 8),
            10 * TOLERANCE);
    boolean broken =
        processes.problem().constraints().stream()
            .anyMatch(goal -> found.assessment.verdict(goal) == Failure.Verdict.NOT_MET);
    return broken
            && !hopeful.anywhere(found.solution.design(), processes.problem().seed()).isFeasible()
        ? new Choice(search, found.solution, found.assessment, Failure.Verdict.NOT_MET)
        : found;
  }

  private static Choice judged(Search search, Solution solution) {
    Assessment assessment = Assessment.of(search.processes(), solution.design());
    return new Choice(
        search,
        solution,
        assessment,
        assessment.isMet() ? Failure.Verdict.MET : Failure.Verdict.UNDECIDED);
  }

  /** A dearer design that is not met either must at least come much nearer. */
  private boolean improvesOn(Choice other) {
    if (assessment.isMet() || other.assessment.isMet()) {
      return assessment.isMet()
          && (!other.assessment.isMet() || solution.objective() < other.solution.objective());
    }
    return assessment.worstExcess() < other.assessment.worstExcess() - Math.log(2);
  }

  Problem problem() {
    return search.processes().problem();
  }

  double[] design() {
    return solution.design();
  }
}
