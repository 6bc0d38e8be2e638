package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;

/** What would change the chosen design. All of it comes from the processes, and costs no run. */
record Tradeoffs(Choice choice) {
  /** The factors by which the allowed probabilities are divided, as powers of ten. */
  private static final int[] STRICTER = {-2, -1, 0, 1, 2};

  private static final int POINTS = 1024;
  private static final double TOLERANCE = 2e-3;

  /** A change of the objective by less than this share of itself is none. */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * The best design under other conditions.
   *
   * @param objective between those under the processes' optimistic and pessimistic bounds
   */
  record Other(double[] design, Estimate objective, boolean isFeasible) {}

  /** The objective if one input scattered half as much. */
  record Tightened(String input, double objective) {}

  /** Whether a constraint is broken, is just kept, or keeps the design from a better one. */
  boolean decides(int constraint) {
    Solution solution = choice.solution();
    LocalProblem local = solution.local();
    if (local.excess(List.of(solution.design()))[1 + constraint][0]
        > -10 * NEGLIGIBLE * local.rows().get(1 + constraint).scale()) {
      return true;
    }
    Solution freed =
        search(choice.search().processes(), 0, 0)
            .solve(local.without(constraint), solution.design(), 1);
    return solution.isFeasible()
        && freed.isFeasible()
        && freed.objective() < solution.objective() - NEGLIGIBLE * size(solution);
  }

  /** Whether the constraints would be broken further if a variable left its bound. */
  boolean isInTheWay(int variable) {
    Variable own = choice.problem().variables().get(variable);
    double[] inside = choice.design().clone();
    inside[variable] =
        own.values().isEmpty()
            ? own.at(0.1 + 0.8 * own.share(inside[variable]))
            : own.neighbours(inside[variable]).get(0);
    List<Solution> both = choice.solution().local().judged(List.of(choice.design(), inside));
    return both.get(1).violation() > (1 + 10 * NEGLIGIBLE) * both.get(0).violation();
  }

  /** That of its objective, or of what a probability of success lacks. */
  private double size(Solution solution) {
    Goal goal = choice.problem().objective();
    return Math.abs(solution.objective() + (goal.isProbability() && goal.sign() < 0 ? 1 : 0));
  }

  /**
   * By the power of ten that divides each allowed probability. Each is as cautious as the chosen
   * design.
   */
  SortedMap<Integer, Other> stricter() {
    SortedMap<Integer, Other> others = new TreeMap<>();
    IntStream.of(STRICTER)
        .forEach(power -> stricter(power).ifPresent(other -> others.put(power, other)));
    Other same = others.get(0);
    double caution =
        same == null
            ? 0
            : choice.assessment().value(choice.problem().objective()).value()
                - same.objective.value();
    others.replaceAll(
        (power, other) -> {
          Estimate own = other.objective;
          double value = own.value() + caution;
          return new Other(
              other.design,
              new Estimate(value, Math.min(value, own.low()), Math.max(value, own.high())),
              other.isFeasible);
        });
    return others;
  }

  /** Nothing if there is no such probability, or it would come near 1. */
  private Optional<Other> stricter(int power) {
    Problem problem = choice.problem();
    if (problem.constraints().stream().noneMatch(Goal::hasProbability)
        || problem.constraints().stream()
            .anyMatch(goal -> goal.allowed() > 0.5 * Math.pow(10, power))) {
      return Optional.empty();
    }
    Processes processes = choice.search().processes();
    Solution expected = search(processes, 0, power).from(choice.design());
    double[] ends =
        DoubleStream.of(-problem.reach(), problem.reach())
            .mapToObj(shift -> search(processes, shift, power).from(expected.design()))
            .mapToDouble(
                own ->
                    own.isFeasible()
                        ? objective(own)
                        : problem.objective().sign() * Double.POSITIVE_INFINITY)
            .toArray();
    double value = objective(expected);
    return Optional.of(
        new Other(
            expected.design(),
            new Estimate(
                value,
                Math.min(value, Math.min(ends[0], ends[1])),
                Math.max(value, Math.max(ends[0], ends[1]))),
            expected.isFeasible()));
  }

  /** The inputs whose halved scatter would give a better design, the best first. */
  List<Tightened> tolerances() {
    Processes processes = choice.search().processes();
    List<Input> inputs = choice.problem().context().setup().inputs();
    Solution now = search(processes, 0, 0).from(choice.design());
    double chosen = choice.assessment().value(choice.problem().objective()).value();
    Goal goal = choice.problem().objective();
    double sign = goal.sign();
    List<Tightened> better = new ArrayList<>();
    for (int j = 0; j < inputs.size(); j++) {
      if (!Marginal.of(inputs.get(j).distribution()).isDiscrete()) {
        Solution tighter = search(processes.tightened(j), 0, 0).from(now.design());
        double gain = now.objective() - tighter.objective();
        if (tighter.isFeasible() && (!now.isFeasible() || gain > 5 * NEGLIGIBLE * size(now))) {
          // The error of sampling cancels in a gain, but that of a probability shrinks with it.
          better.add(
              new Tightened(
                  inputs.get(j).name(),
                  goal.hasProbability() ? objective(tighter) : chosen - sign * gain));
        }
      }
    }
    better.sort(Comparator.comparingDouble(own -> sign * own.objective));
    return better;
  }

  /** Whether some input has scatter, and none has one that cannot be halved. */
  boolean triesEveryScatter() {
    List<Input> uncertain =
        choice.problem().context().setup().inputs().stream().filter(Input::varies).toList();
    return !uncertain.isEmpty()
        && uncertain.stream().noneMatch(own -> Marginal.of(own.distribution()).isDiscrete());
  }

  private double objective(Solution solution) {
    return choice.problem().objective().sign() * solution.objective();
  }

  private Search search(Processes processes, double shift, int power) {
    List<Goal> constraints = choice.problem().constraints();
    double[] offsets = choice.search().caution().offsets().clone();
    Arrays.setAll(
        offsets,
        c -> offsets[c] + (constraints.get(c).hasProbability() ? power * Math.log(10) : 0));
    return new Search(processes, new LocalProblem.Caution(shift, offsets, POINTS), TOLERANCE);
  }
}
