package org.quadrille.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Progress;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.text.Wording;

/** Runs the studies of a schedule, one after another, so that each one's time is its own. */
final class Contest {
  /** The table shows both of these. */
  private static final Set<String> EVIDENT = Set.of("unused-budget", "no-interval");

  private final Quadrille quadrille;
  private final RunSettings settings;
  private final Schedule schedule;
  private final Targets targets;
  private final List<Map<String, List<Standings.Row>>> rows = new ArrayList<>();
  private final Map<List<String>, Warning> warnings = new LinkedHashMap<>();
  private long done;

  Contest(Quadrille quadrille, RunSettings settings, Schedule schedule, Targets targets) {
    this.quadrille = quadrille;
    this.settings = settings;
    this.schedule = schedule;
    this.targets = targets;
    targets.all().forEach(target -> rows.add(new LinkedHashMap<>()));
  }

  Standings run(Study study) {
    targets.tests().ifPresent(TestRuns::make);
    schedule.cells().forEach(this::run);
    List<Standings.Board> boards = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      Targets.Target target = targets.all().get(k);
      List<Standings.Curve> curves =
          rows.get(k).entrySet().stream()
              .map(own -> new Standings.Curve(own.getKey(), own.getValue()))
              .toList();
      if (curves.isEmpty()) {
        warn("no-answer", "", "no method gave " + subject(target) + "; choose one that does");
      } else {
        boards.add(new Standings.Board(target, curves));
      }
    }
    return new Standings(
        study,
        schedule,
        targets.source(),
        boards,
        Stream.concat(schedule.warnings().stream(), warnings.values().stream()).toList());
  }

  private void run(Schedule.Cell cell) {
    List<Tally> tallies = targets.all().stream().map(Tally::new).toList();
    Map<String, List<String>> messages = new LinkedHashMap<>();
    DoubleStream.Builder seconds = DoubleStream.builder();
    long runs = 0;
    StudyBuilder study = cell.study().toBuilder();
    if (targets.all().stream().noneMatch(target -> target.quantity().isQuantile())) {
      study.quantiles(List.of());
    }
    for (int seed = 0; seed < schedule.seeds(); seed++) {
      Answer entry = run(cell, study.seed(schedule.firstSeed() + seed).build());
      Result result = entry.result();
      for (int k = 0; k < tallies.size(); k++) {
        tallies.get(k).add(numbers(entry, targets.all().get(k)));
      }
      Set<String> seen = new HashSet<>(EVIDENT);
      result.warnings().stream()
          .filter(warning -> seen.add(warning.code()))
          .forEach(
              warning ->
                  messages
                      .computeIfAbsent(warning.code(), code -> new ArrayList<>())
                      .add(warning.message()));
      seconds.add(result.seconds());
      runs += result.runs().used() + result.runs().failed();
    }
    String where = "`" + cell.method() + "` at " + cell.study().runs() + " runs";
    messages.forEach(
        (code, all) ->
            warn(
                code,
                cell.method(),
                where
                    + ", on "
                    + all.size()
                    + " of "
                    + Wording.count(schedule.seeds(), "seed")
                    + ": "
                    + all.get(0)));
    double time = Tally.median(seconds.build());
    for (int k = 0; k < tallies.size(); k++) {
      Tally tally = tallies.get(k);
      if (tally.answers() > 0) {
        Standings.Row row =
            new Standings.Row(
                cell.study().runs(),
                Math.round((double) runs / schedule.seeds()),
                tally.answers(),
                tally.accuracy(),
                time);
        rows.get(k).computeIfAbsent(cell.method(), method -> new ArrayList<>()).add(row);
        check(cell.method(), where, targets.all().get(k), row);
      }
    }
  }

  private Map<String, Estimate> numbers(Answer entry, Targets.Target target) {
    if (!target.quantity().isPrediction()) {
      return Quantity.numbers(entry.result().output(target.output()));
    }
    return entry
        .surrogate()
        .map(saved -> quadrille.fitted(entry))
        .filter(model -> model.outputs().contains(target.output()))
        .map(
            model ->
                Map.of(
                    target.quantity().name(), targets.tests().orElseThrow().error(target, model)))
        .orElse(Map.of());
  }

  private Answer run(Schedule.Cell cell, Study study) {
    long before = done;
    long total = schedule.runs();
    done += cell.plan().runs();
    RunSettings counted =
        settings.withProgress(
            own ->
                settings.progress().accept(new Progress("comparing", before + own.done(), total)));
    try {
      return quadrille.answer(study, counted.withDiagnostics(targets.tests().isPresent()));
    } catch (StudyFailedException | InvalidStudyException failure) {
      throw new StudyFailedException(
          "`"
              + cell.method()
              + "` at "
              + study.runs()
              + " runs, with seed "
              + study.seed().orElseThrow()
              + ": "
              + failure.getMessage(),
          failure);
    }
  }

  private void check(String method, String where, Targets.Target target, Standings.Row row) {
    if (row.seeds() < schedule.seeds()) {
      warn(
          "no-answer",
          method,
          where
              + " gave "
              + subject(target)
              + " on only "
              + row.seeds()
              + " of the seeds, and its figures are of those");
    }
    if (target.uncertainty() > row.accuracy().error() && target.uncertainty() > 0) {
      warn(
          "rough-reference",
          method,
          "the truth for "
              + subject(target)
              + " is known to within "
              + String.format(Locale.ROOT, "%.2g", target.uncertainty())
              + ", which is more than the error of "
              + where
              + "; that error may be the reference's own, and its coverage reads high. Give a closer truth, or raise `--reference-runs`");
    }
  }

  /** A method's warnings of one kind are told once, at the largest budget that has them. */
  private void warn(String code, String method, String message) {
    warnings.put(List.of(code, method), new Warning(code, message));
  }

  private static String subject(Targets.Target target) {
    return "`" + target.quantity().name() + "` of `" + target.output() + "`";
  }
}
