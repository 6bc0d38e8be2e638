package org.quadrille.compare;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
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
    Targets targets =
        new TargetChoice(comparison).targets(quadrille, settings, comparison.study(), schedule);
    Standings standings =
        new Contest(quadrille, settings, schedule, targets).run(comparison.study());
    if (standings.boards().isEmpty()) {
      throw new StudyFailedException(
          "there is nothing to show: "
              + standings.warnings().stream()
                  .map(Warning::message)
                  .collect(Collectors.joining("; ")));
    }
    Set<String> used = new HashSet<>();
    for (Schedule.Cell cell : schedule.cells()) {
      OutputResult.Methods ids = cell.plan().methods();
      used.addAll(
          List.of(
              "sampler " + ids.sampler(),
              "surrogate " + ids.surrogate(),
              "strategy " + ids.strategy(),
              "sensitivity " + ids.sensitivity()));
    }
    return new ComparisonResult(
        comparison.study(),
        StandingsData.json(standings),
        standings.warnings(),
        quadrille.providers().stream()
            .filter(provider -> used.contains(provider.kind() + " " + provider.descriptor().id()))
            .toList(),
        settings.command());
  }
}
