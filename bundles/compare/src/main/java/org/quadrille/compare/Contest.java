package org.quadrille.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Progress;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.text.Digits;
import org.quadrille.formats.text.Wording;

/** Runs the studies of a schedule, one after another, so that each one's time is its own. */
final class Contest {
  /** The table shows both of these. */
  private static final Set<String> EVIDENT = Set.of("unused-budget", "no-interval");

  private final Quadrille quadrille;
  private final RunSettings settings;
  private final Schedule schedule;
  private final Targets targets;

  /** For each target, each method's rows by rising budget. */
  private final List<Map<String, List<Data>>> rows = new ArrayList<>();

  private final Map<List<String>, Warning> warnings = new LinkedHashMap<>();
  private long done;

  Contest(Quadrille quadrille, RunSettings settings, Schedule schedule, Targets targets) {
    this.quadrille = quadrille;
    this.settings = settings;
    this.schedule = schedule;
    this.targets = targets;
    targets.all().forEach(target -> rows.add(new LinkedHashMap<>()));
  }

  /** The rows of {@code compare.json}. */
  List<Data> run() {
    targets.tests().ifPresent(TestRuns::make);
    schedule.cells().forEach(this::run);
    List<Data> all = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      List<List<Data>> curves = List.copyOf(rows.get(k).values());
      if (curves.isEmpty()) {
        String subject = targets.all().get(k).subject();
        warn("no-answer", subject, "no method gave " + subject + "; choose one that does");
      }
      for (List<Data> curve : curves) {
        for (Data row : curve) {
          all.add(row.with("gain", gain(curves.get(0), curve, row)).with("rate", rate(curve)));
        }
      }
    }
    return all;
  }

  List<Warning> warnings() {
    return Stream.concat(schedule.warnings().stream(), warnings.values().stream()).toList();
  }

  /** The first method's error over a row's: at the same budget, or where each has only one. */
  private static double gain(List<Data> first, List<Data> curve, Data row) {
    return first.stream()
        .filter(
            base ->
                base.number("budget") == row.number("budget") || first.size() + curve.size() == 2)
        .mapToDouble(base -> base.number("error") / row.number("error"))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The least-squares slope of log error on log runs; NaN without two different sizes. */
  private static double rate(List<Data> curve) {
    List<Data> usable = curve.stream().filter(row -> row.number("error") > 0).toList();
    double[] x = usable.stream().mapToDouble(row -> Math.log(row.number("runs"))).toArray();
    double centre = Arrays.stream(x).average().orElse(0);
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      covariance += (x[i] - centre) * Math.log(usable.get(i).number("error"));
      variance += (x[i] - centre) * (x[i] - centre);
    }
    return Arrays.stream(x).distinct().count() < 2 ? Double.NaN : covariance / variance;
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
        estimates(entry, targets.all().get(k)).ifPresent(tallies.get(k)::add);
      }
      Set<String> seen = new HashSet<>(EVIDENT);
      for (Warning warning : result.warnings()) {
        if (seen.add(warning.code())) {
          messages
              .computeIfAbsent(warning.code(), code -> new ArrayList<>())
              .add(warning.message());
        }
      }
      seconds.add(result.seconds());
      runs += result.runs().used() + result.runs().failed();
    }
    String where = cell.where();
    String seeds = " of " + Wording.count(schedule.seeds(), "seed") + ": ";
    messages.forEach(
        (code, all) ->
            warn(code, cell.method(), where + ", on " + all.size() + seeds + all.get(0)));
    double time = Tally.median(seconds.build());
    for (int k = 0; k < tallies.size(); k++) {
      Targets.Target target = targets.all().get(k);
      if (tallies.get(k).answers() > 0) {
        Data place =
            Data.EMPTY
                .with("output", target.output())
                .with("quantity", target.quantity().name())
                .with("method", cell.method())
                .with("budget", cell.study().runs())
                .with("runs", Math.round((double) runs / schedule.seeds()));
        Data row = tallies.get(k).summarised(place).with("seconds", time);
        rows.get(k).computeIfAbsent(cell.method(), method -> new ArrayList<>()).add(row);
        check(cell.method(), where, target, row);
      }
    }
  }

  private Optional<List<Estimate>> estimates(Answer entry, Targets.Target target) {
    if (!target.quantity().isPrediction()) {
      return target.quantity().among(Quantity.numbers(entry.result().output(target.output())));
    }
    return entry
        .surrogate()
        .map(saved -> quadrille.fitted(entry))
        .filter(model -> model.outputs().contains(target.output()))
        .map(model -> targets.tests().orElseThrow().error(target, model))
        .filter(Estimate::isDefined)
        .map(List::of);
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
      String seed = ", with seed " + study.seed().orElseThrow() + ": ";
      throw new StudyFailedException(cell.where() + seed + failure.getMessage(), failure);
    }
  }

  private void check(String method, String where, Targets.Target target, Data row) {
    if (row.integer("seeds") < schedule.seeds()) {
      warn(
          "no-answer",
          method,
          "%s gave %s on only %s of the seeds, and its figures are of those"
              .formatted(where, target.subject(), row.integer("seeds")));
    }
    if (target.uncertainty() > row.number("error") && target.uncertainty() > 0) {
      warn(
          "rough-reference",
          method,
          "the truth for %s is known to within %s, which is more than the error of %s; that error may be the reference's own, and its coverage reads high. Give a closer truth, or raise `--reference-runs`"
              .formatted(target.subject(), Digits.number(target.uncertainty(), 2), where));
    }
  }

  /** A method's warnings of one kind are told once, at the largest budget that has them. */
  private void warn(String code, String method, String message) {
    warnings.put(List.of(code, method), new Warning(code, message));
  }
}
