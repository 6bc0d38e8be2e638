package org.quadrille.cli.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.OutputResult;
import org.quadrille.cli.text.Paragraph;
import org.quadrille.cli.text.Table;
import org.quadrille.report.Comparison;
import org.quadrille.report.Digits;

/** A comparison for people: tables for the terminal, and the parts of the page. */
final class StandingsText {
  private StandingsText() {}

  static String tables(Standings standings, int width) {
    Schedule schedule = standings.schedule();
    List<String> blocks = new ArrayList<>();
    String title = standings.study().title();
    blocks.add(
        (title.isBlank() ? "" : title + "\n")
            + Paragraph.wrap(
                Digits.count(schedule.seeds(), "seed")
                    + " from "
                    + schedule.firstSeed()
                    + ", against "
                    + standings.truth()
                    + ".",
                "",
                "",
                width));
    standings.boards().forEach(board -> blocks.add(heading(board.target()) + "\n" + table(board)));
    blocks.add(
        Paragraph.wrap(
            "Error is the root mean square over the seeds, and gain the first method's error over it. Coverage is how often the "
                + Digits.percent(standings.study().confidence())
                + " interval held the truth. Rate is the slope of log error on log runs; plain Monte Carlo has -0.5.",
            "",
            "",
            width));
    return String.join("\n\n", blocks);
  }

  static List<Comparison> page(
      Standings standings, String studyText, String command, List<InstalledProvider> installed) {
    Set<List<String>> used = new HashSet<>();
    for (Schedule.Cell cell : standings.schedule().cells()) {
      OutputResult.Methods ids = cell.plan().methods();
      used.addAll(
          List.of(
              List.of("sampler", ids.sampler()),
              List.of("surrogate", ids.surrogate()),
              List.of("strategy", ids.strategy()),
              List.of("sensitivity", ids.sensitivity())));
    }
    List<InstalledProvider> methods =
        installed.stream()
            .filter(provider -> used.contains(List.of(provider.kind(), provider.descriptor().id())))
            .toList();
    return standings.boards().stream()
        .map(
            board ->
                new Comparison(
                    standings.study().title(),
                    board.target().output(),
                    board.target().quantity().name(),
                    "The "
                        + error(board.target())
                        + ", as a root mean square over the seeds, against "
                        + standings.truth()
                        + ".",
                    standings.schedule().seeds(),
                    standings.study().confidence(),
                    board.curves().stream().map(StandingsText::curve).toList(),
                    standings.warnings(),
                    studyText,
                    command,
                    methods))
        .toList();
  }

  private static Comparison.Curve curve(Standings.Curve curve) {
    return new Comparison.Curve(
        curve.method(),
        curve.rate(),
        curve.rows().stream()
            .map(
                row ->
                    new Comparison.Point(
                        row.runs(),
                        row.accuracy().error(),
                        row.accuracy().coverage(),
                        row.seconds()))
            .toList());
  }

  private static String heading(Targets.Target target) {
    return target.output()
        + ", "
        + target.quantity().name()
        + (target.truth().size() == 1 && !target.quantity().isPrediction()
            ? " = " + Digits.number(target.truth().get(0).value(), 9)
            : "")
        + ": "
        + error(target);
  }

  private static String error(Targets.Target target) {
    Quantity quantity = target.quantity();
    if (quantity.isPrediction()) {
      return quantity.name().equals(Quantity.PREDICTION)
          ? "surrogate's error over the output's standard deviation"
          : "share of test runs that the surrogate misses by more than "
              + Digits.percent(quantity.allowedMiss());
    }
    return (target.truth().size() > 1 ? "largest " : "")
        + (target.relative() ? "relative" : "absolute")
        + " error";
  }

  private static Table table(Standings.Board board) {
    Table table =
        new Table("  ")
            .alignRight(1, 2, 3, 4, 5, 6, 7)
            .row("method", "runs", "error", "gain", "half-width", "coverage", "seconds", "rate");
    for (Standings.Curve curve : board.curves()) {
      for (int k = 0; k < curve.rows().size(); k++) {
        Standings.Row row = curve.rows().get(k);
        Tally.Accuracy accuracy = row.accuracy();
        table.row(
            k == 0 ? curve.method() : "",
            Long.toString(row.runs()),
            cell("%.1e", accuracy.error()),
            Double.isFinite(board.gain(curve, row))
                ? Digits.number(board.gain(curve, row), 2)
                : "-",
            cell("%.1e", accuracy.halfWidth()),
            cell("%.0f%%", 100 * accuracy.coverage()),
            cell("%.3f", row.seconds()),
            k == 0 ? cell("%.2f", curve.rate()) : "");
      }
    }
    return table;
  }

  private static String cell(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}
