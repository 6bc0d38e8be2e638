package org.quadrille.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;

/**
 * Every study of a comparison, each checked before any is run.
 *
 * @param warnings the budgets that a method refused
 */
record Schedule(
    List<Cell> cells,
    long firstSeed,
    int seeds,
    List<String> outputs,
    boolean cheap,
    List<Warning> warnings) {
  static Schedule of(Quadrille quadrille, RunSettings settings, Comparison comparison) {
    int seeds = comparison.seeds();
    long seed =
        comparison
            .study()
            .seed()
            .orElseGet(() -> new SplittableRandom().nextInt(1, Integer.MAX_VALUE));
    if (seed > Long.MAX_VALUE - (seeds - 1)) {
      throw new InvalidStudyException(
          "the last seed would be past 2^63 - 1; start from a smaller `--seed`");
    }
    List<Cell> cells = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    boolean cheap = true;
    for (Map.Entry<String, Study> method : comparison.methods().entrySet()) {
      String label = method.getKey();
      List<Long> ownBudgets = comparison.budgets(label);
      if (ownBudgets.stream().anyMatch(budget -> budget < 1 || budget > Study.MAX_RUNS)) {
        throw new InvalidStudyException(
            "each of `--budgets` must be from 1 to 2^31, not " + ownBudgets);
      }
      int before = cells.size();
      for (int step = 0; step < ownBudgets.size(); step++) {
        Study study = method.getValue().toBuilder().runs(ownBudgets.get(step)).seed(seed).build();
        try (Plan planned = quadrille.plan(study, settings)) {
          cells.add(new Cell(label, study, planned));
          cheap &= planned.isCheap();
        } catch (InvalidStudyException refusal) {
          if (step == ownBudgets.size() - 1 && cells.size() == before) {
            throw new InvalidStudyException(
                "the method `" + label + "` cannot run: " + refusal.getMessage());
          }
          String why = " is left out at " + study.runs() + " runs: " + refusal.getMessage();
          warnings.add(new Warning("skipped-budget", "`" + label + "`" + why));
        }
      }
    }
    List<String> outputs = cells.get(0).plan.outputs();
    if (outputs.isEmpty()) {
      throw new InvalidStudyException(
          List.of("model"), "the study has no model; add a [model] table");
    }
    return new Schedule(List.copyOf(cells), seed, seeds, outputs, cheap, List.copyOf(warnings));
  }

  /** How many model runs the studies make in all. */
  long runs() {
    return seeds * cells.stream().mapToLong(cell -> cell.plan.runs()).sum();
  }

  long largestBudget() {
    return cells.stream().mapToLong(cell -> cell.study.runs()).max().orElseThrow();
  }

  boolean givesIndices() {
    return cells.stream().anyMatch(cell -> !cell.plan.methods().sensitivity().equals("none"));
  }

  /** One method at one budget. */
  record Cell(String method, Study study, Plan plan) {
    String where() {
      return "`" + method + "` at " + study.runs() + " runs";
    }
  }
}
