package org.quadrille.optimize;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.numerics.distribution.StandardNormal;

/**
 * The verdicts on one design. Each probability is what {@code [failure]} would say of it.
 *
 * @param failures that answer, for each probability
 */
record Assessment(
    Processes processes,
    double[] design,
    Map<Statistic, Estimate> estimates,
    Map<Statistic, Conclusion> failures) {
  /**
   * An upper end is steered to this share of its bound, since it has a sampling error of its own.
   */
  private static final double AIM = 0.97;

  /** A probability that is this near its bound, in the logarithm, decides the design. */
  private static final double DECIDING = 0.05;

  static Assessment of(Processes processes, double[] design) {
    Problem problem = processes.problem();
    Estimates others = Estimates.at(processes, design);
    Runs near = problem.near(processes.runs(), design, design, 1);
    Map<Statistic, Estimate> estimates = new HashMap<>();
    Map<Statistic, Conclusion> failures = new LinkedHashMap<>();
    for (Goal goal : Stream.concat(problem.failure().stream(), problem.goals().stream()).toList()) {
      for (Statistic own : goal.statistics()) {
        if (own.isProbability()) {
          failures.computeIfAbsent(
              own,
              key ->
                  processes
                      .of(own)
                      .conclude(problem.contextAt(design, own.criterion(goal.allowed())), near));
        }
        estimates.computeIfAbsent(
            own,
            key ->
                own.isProbability()
                    ? finding(failures, own).value().probability()
                    : others.of(own));
      }
    }
    return new Assessment(processes, design, estimates, failures);
  }

  private static Finding<Failure> finding(
      Map<Statistic, Conclusion> failures, Statistic statistic) {
    return Objects.requireNonNull(failures.get(statistic)).failure().orElseThrow();
  }

  Finding<Failure> finding(Statistic statistic) {
    return finding(failures, statistic);
  }

  Estimate value(Goal goal) {
    return goal.value(design, of(goal));
  }

  Failure.Verdict verdict(Goal goal) {
    return goal.verdict(design, of(goal));
  }

  boolean isMet() {
    return processes.problem().constraints().stream()
        .allMatch(goal -> verdict(goal) == Failure.Verdict.MET);
  }

  /** By how much the worst probability's upper end passes its bound, in the logarithm. */
  double worstExcess() {
    return processes.problem().constraints().stream()
        .filter(Goal::hasProbability)
        .mapToDouble(goal -> goal.worstExcess(design, of(goal)))
        .max()
        .orElse(0);
  }

  /** The offsets under which a search would end with each upper end just inside its bound. */
  double[] offsets(Solution solution, double[] before) {
    List<Goal> constraints = processes.problem().constraints();
    double[][] searched = solution.local().excess(List.of(design));
    double[] offsets = before.clone();
    for (int c = 0; c < offsets.length; c++) {
      Goal goal = constraints.get(c);
      double believed = searched[c + 1][0] - before[c];
      double worst = goal.worstExcess(design, of(goal));
      boolean decides = worst > 0 || (goal.hasProbability() && searched[c + 1][0] > -DECIDING);
      if (!goal.statistics().isEmpty() && decides && Double.isFinite(worst) && canBeMet(goal)) {
        offsets[c] =
            goal.isBound()
                ? offset(goal.allowed(), believed, worst)
                : goal.hasProbability()
                    ? worst - believed - Math.log(AIM)
                    : 1.1 * (worst - believed);
      }
    }
    return offsets;
  }

  /**
   * Far in a tail a wider distribution multiplies the reliability index, and not the probability.
   */
  private static double offset(double allowed, double believed, double worst) {
    double searched =
        StandardNormal.quantile(
            Math.max(Estimates.LEAST, Math.min(0.5, allowed * Math.exp(believed))));
    double found =
        StandardNormal.quantile(
            Math.max(Estimates.LEAST, Math.min(0.5, allowed * Math.exp(worst))));
    double wanted =
        found < -1 && searched < -1
            ? StandardNormal.cdf(StandardNormal.quantile(AIM * allowed) * searched / found)
            : AIM * allowed * Math.exp(-Math.min(5, worst - believed));
    return Math.log(allowed / Math.max(Estimates.LEAST, Math.min(0.5, wanted)));
  }

  /** No other design helps where the runs have left more unseen than is allowed. */
  private boolean canBeMet(Goal goal) {
    return !goal.isBound() || unseen(goal.statistics().get(0)) < 0.9 * goal.allowed();
  }

  double unseen(Statistic probability) {
    Data unseen = finding(probability).details().table("unseen");
    return unseen.number("beyond") + unseen.number("combinations");
  }

  /**
   * The offsets under which a search would allow for the measurements just as the verdict does. It
   * takes every input at its widest, and the verdict only as many as are likely.
   */
  double[] measuredOffsets(Solution solution, double[] before) {
    double[][] searched = solution.local().excess(List.of(design));
    double[] offsets = before.clone();
    for (int c = 0; c < offsets.length; c++) {
      Goal goal = processes.problem().constraints().get(c);
      Optional<Data> measured =
          Optional.of(goal)
              .filter(Goal::isBound)
              .flatMap(own -> finding(own.statistics().get(0)).details().findTable("measurements"));
      if (measured.isPresent() && searched[c + 1][0] > -DECIDING) {
        Estimate exact = measured.get().estimate("if_fits_are_exact");
        double wide = exact.value() + measured.get().estimate("probability").high() - exact.high();
        offsets[c] =
            offset(goal.allowed(), searched[c + 1][0] - before[c], Math.log(wide / goal.allowed()));
      }
    }
    return offsets;
  }

  private List<Estimate> of(Goal goal) {
    return goal.statistics().stream()
        .map(own -> Objects.requireNonNull(estimates.get(own)))
        .toList();
  }
}
