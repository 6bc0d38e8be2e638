package org.quadrille.compare;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.json.ResultJson;
import org.quadrille.formats.text.Wording;

/** The entry to a comparison. */
public final class Comparisons {
  private static final int MOST_SEEDS = 1_000_000;

  private Comparisons() {}

  /** Checks every study, finds the truth, and then runs them all. */
  public static ComparisonResult run(
      Quadrille quadrille, Comparison comparison, RunSettings settings) {
    if (comparison.seeds() < 1 || comparison.seeds() > MOST_SEEDS) {
      throw new InvalidStudyException(
          "`--seeds` must be from 1 to " + MOST_SEEDS + ", not " + comparison.seeds());
    } else if (comparison.methods().isEmpty()) {
      throw new InvalidStudyException("a comparison needs at least one method");
    }
    Schedule schedule = Schedule.of(quadrille, settings, comparison);
    if (!schedule.cheap()) {
      settings
          .notes()
          .accept(
              "The comparison takes up to "
                  + Wording.count(schedule.runs(), "run")
                  + " of the model. Those of a simulator are stored, and a time leaves out the runs that were found there.");
    }
    Targets targets = new TargetChoice(quadrille, settings, comparison, schedule).targets();
    Contest contest = new Contest(quadrille, settings, schedule, targets);
    List<Data> rows = contest.run();
    List<Warning> warnings = contest.warnings();
    if (rows.isEmpty()) {
      throw new StudyFailedException(
          "there is nothing to show: "
              + String.join("; ", warnings.stream().map(Warning::message).toList()));
    }
    Data data =
        Data.EMPTY
            .with("format", 1)
            .with("title", comparison.study().title())
            .with("seed", schedule.firstSeed())
            .with("seeds", schedule.seeds())
            .with("confidence", comparison.study().confidence())
            .with("truth", targets.source())
            .with("rows", rows)
            .with("warnings", warnings.stream().map(Warning::toData).toList());
    Set<Map.Entry<String, Object>> used = new HashSet<>();
    schedule
        .cells()
        .forEach(cell -> used.addAll(ResultJson.toData(cell.plan().methods()).asMap().entrySet()));
    List<InstalledProvider> providers =
        quadrille.providers().stream()
            .filter(each -> used.contains(Map.entry(each.kind(), each.descriptor().id())))
            .toList();
    return new ComparisonResult(comparison.study(), data, warnings, providers, settings.command());
  }
}
