package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.reliability.active.FittedLimits;

/**
 * The answer on the design: what was found, and its JSON.
 *
 * @param today the objective and then each constraint, in today's design
 * @param active for each constraint, whether it decides the design
 * @param stricter the best design under other allowed probabilities, by the power of ten that
 *     divides them
 */
record OptimizeSection(
    Choice choice,
    List<Judged> today,
    List<Boolean> active,
    SortedMap<Integer, Tradeoffs.Other> stricter,
    List<Tradeoffs.Tightened> tolerances) {
  record Judged(Estimate value, Failure.Verdict verdict) {}

  static Conclusion conclusion(Choice choice) {
    Problem problem = choice.problem();
    Processes processes = choice.search().processes();
    Tradeoffs tradeoffs = new Tradeoffs(choice);

    Estimates today = new Estimates(processes, problem.today(), 0, 0);
    OptimizeSection found =
        new OptimizeSection(
            choice,
            problem.goals().stream().map(goal -> judged(goal, today)).toList(),
            IntStream.range(0, problem.constraints().size()).mapToObj(tradeoffs::decides).toList(),
            tradeoffs.stricter(),
            tradeoffs.tolerances());
    Conclusion conclusion =
        Conclusion.NONE
            .withSection(found.section())
            .withOutputs(new DesignOutputs(Estimates.at(processes, choice.design())).results());
    return problem
        .failure()
        .map(
            goal ->
                Objects.requireNonNull(
                    choice.assessment().failures().get(goal.statistics().get(0))))
        .map(failure -> conclusion.withSection(failure.sections().get(0)))
        .orElse(conclusion);
  }

  /**
   * No run has checked today's design, so it can only be found to break a constraint on the
   * outputs.
   */
  private static Judged judged(Goal goal, Estimates today) {
    List<Estimate> estimates = today.of(goal);
    Failure.Verdict verdict = goal.verdict(today.design(), estimates);
    return new Judged(
        goal.value(today.design(), estimates),
        verdict == Failure.Verdict.MET && !estimates.isEmpty()
            ? Failure.Verdict.UNDECIDED
            : verdict);
  }

  private Section section() {
    OptimizeWords words = new OptimizeWords(this, new Names(choice.problem().context().study()));
    Section section =
        Section.of(OptimizeQuestion.KEY, "The design", json())
            .note(
                "Method: a Gaussian process over the designs and the inputs together. "
                    + checks()
                    + " of the runs lie near this design, and checked it.")
            .quantity("requirements", OptimizeWords.verdict(choice.verdict()))
            .quantity("objective", Digits.brief(objective()));
    for (int v = 0; v < choice.design().length; v++) {
      section =
          section.quantity(
              choice.problem().variables().get(v).name(), words.value(v, choice.design()));
    }
    for (Text paragraph : words.paragraphs()) {
      section = section.paragraph(paragraph);
    }
    for (Figure figure : new OptimizeFigures(this, words).figures()) {
      section = section.figure(figure);
    }
    for (Warning warning : warnings()) {
      section = section.warning(warning);
    }
    return section;
  }

  /** A constraint that is far from deciding has no failures near it, and needs none. */
  private List<Warning> warnings() {
    Problem problem = choice.problem();
    Map<String, Warning> byCode = new LinkedHashMap<>();
    for (int c = 0; c < active.size(); c++) {
      Goal goal = problem.constraints().get(c);
      boolean met = choice.assessment().verdict(goal) == Failure.Verdict.MET;
      goal.statistics().stream()
          .filter(own -> own.isProbability() && !problem.failure().equals(Optional.of(goal)))
          .flatMap(own -> choice.assessment().finding(own).warnings().stream())
          .filter(warning -> !met || warning.gravity() != Warning.Gravity.CAUTION)
          .forEach(warning -> byCode.putIfAbsent(warning.code(), warning));
    }
    Study study = problem.context().study();
    if (study.statesRuns()
        && study.runs()
            > Math.max(FittedLimits.MOST_RUNS, choice.search().processes().runs().size())) {
      byCode.put(
          "unused-budget",
          new Warning(
              "unused-budget", "`[optimize]` makes at most " + FittedLimits.MOST_RUNS + " runs"));
    }
    return List.copyOf(byCode.values());
  }

  Estimate objective() {
    return choice.assessment().value(choice.problem().objective());
  }

  int checks() {
    return choice
        .problem()
        .near(choice.search().processes().runs(), choice.design(), choice.design(), 1)
        .size();
  }

  /** The variables that lie at a bound, each with `low` or `high`. */
  Map<String, String> bounds() {
    Map<String, String> bounds = new LinkedHashMap<>();
    for (int v = 0; v < choice.design().length; v++) {
      Variable own = choice.problem().variables().get(v);
      double share = own.share(choice.design()[v]);
      if (!own.isNamed() && Math.min(share, 1 - share) < 1e-4) {
        bounds.put(own.name(), share < 0.5 ? "low" : "high");
      }
    }
    return bounds;
  }

  private Data json() {
    Problem problem = choice.problem();
    List<Data> constraints = new ArrayList<>();
    for (int c = 0; c < active.size(); c++) {
      Goal goal = problem.constraints().get(c);
      constraints.add(
          Data.EMPTY
              .with("text", goal.text())
              .with("value", choice.assessment().value(goal))
              .with("verdict", Option.word(choice.assessment().verdict(goal)))
              .with("active", active.get(c))
              .with("today", today.get(1 + c).value));
    }
    Object tenfold =
        Optional.ofNullable(stricter.get(1))
            .filter(Tradeoffs.Other::isFeasible)
            .<Object>map(other -> json(other.design(), other.objective()))
            .orElse(Double.NaN);
    return Data.EMPTY
        .with("verdict", Option.word(choice.verdict()))
        .with("design", byName(choice.design()))
        .with("objective", objective())
        .with("constraints", constraints)
        .with("at_bounds", bounds())
        .with("today", json(problem.today(), today.get(0).value))
        .with("ten_times_stricter", tenfold)
        .with(
            "tolerances",
            tolerances.stream()
                .map(
                    own -> Data.EMPTY.with("input", own.input()).with("objective", own.objective()))
                .toList());
  }

  private Data json(double[] design, Estimate objective) {
    return Data.EMPTY.with("design", byName(design)).with("objective", objective);
  }

  private Map<String, Object> byName(double[] design) {
    Map<String, Object> named = new LinkedHashMap<>();
    choice
        .problem()
        .variables()
        .forEach(own -> named.put(own.name(), own.shown(design[named.size()])));
    return named;
  }
}
