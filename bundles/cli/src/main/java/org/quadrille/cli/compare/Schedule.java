package org.quadrille.cli.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Session;
import org.quadrille.engine.PlannedStudy;
import org.quadrille.engine.outcome.PlanSummary;
import org.quadrille.formats.study.StudyFile;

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
  static Schedule of(
      Session session, StudyFile file, List<Contender> contenders, List<Long> budgets, int seeds) {
    long seed =
        file.study().seed().orElseGet(() -> new SplittableRandom().nextInt(1, Integer.MAX_VALUE));
    if (seed > Long.MAX_VALUE - (seeds - 1)) {
      throw new InvalidStudyException(
          "the last seed would be past 2^63 - 1; start from a smaller `--seed`");
    }
    List<Cell> cells = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    boolean cheap = true;
    for (Contender contender : contenders) {
      StudyFile own = file.with(contender.settings());
      List<Long> ownBudgets = contender.setsRuns() ? List.of(own.study().runs()) : budgets;
      int before = cells.size();
      for (int step = 0; step < ownBudgets.size(); step++) {
        Study study = own.study().toBuilder().runs(ownBudgets.get(step)).seed(seed).build();
        try (PlannedStudy planned = session.engine().plan(study, session.settings())) {
          cells.add(new Cell(contender.label(), study, planned.summary()));
          cheap &= planned.isCheap();
        } catch (InvalidStudyException refusal) {
          if (step == ownBudgets.size() - 1 && cells.size() == before) {
            throw new InvalidStudyException(
                "the method `"
                    + contender.label()
                    + "` cannot run: "
                    + own.locate(refusal).getMessage());
          }
          warnings.add(
              new Warning(
                  "skipped-budget",
                  "`"
                      + contender.label()
                      + "` is left out at "
                      + study.runs()
                      + " runs: "
                      + refusal.getMessage()));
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
  record Cell(String method, Study study, PlanSummary plan) {}
}
