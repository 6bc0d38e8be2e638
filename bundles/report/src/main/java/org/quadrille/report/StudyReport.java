package org.quadrille.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.formats.text.Wording;
import org.quadrille.report.text.Caveats;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.SeriesExtremes;
import org.quadrille.report.text.Summary;

/**
 * The page of {@code run} and {@code analyze}: the answer in words, its pictures, and its making.
 */
record StudyReport(Answer answer, Summary summary, Names names, Html html) {
  /** Past this many, open sections would make the page too long to find anything in. */
  private static final int MOST_OPEN = 6;

  private static final int MOST_SECTIONS = 200;
  private static final int MOST_SERIES = 20;

  /** Writes the page, which needs no other file. */
  static void write(Answer answer, Writer writer) throws IOException {
    Result result = answer.result();
    String untitled =
        result.sections().isEmpty() ? "Mean and sensitivity" : result.sections().get(0).title();
    Html html =
        Page.begin(
            answer.study(),
            result.outputs().keySet(),
            result.title().isBlank() ? untitled : result.title(),
            Phrases.runs(answer)
                + ", "
                + Wording.count(answer.study().inputs().size(), "input")
                + (Phrases.isGiven(result) ? "" : ", seed " + result.seed())
                + ". Each ± or [low, high] is a "
                + Digits.percent(result.confidence())
                + " interval.");
    Summary summary = Summary.of(answer);
    summary.assumedInputs().ifPresent(text -> html.paragraph("p", text));
    Caveats.of(answer).ifPresent(text -> html.paragraph("p class=\"caveat\"", text));
    summary.lead().forEach(html::answer);
    summary.measuredInputs().ifPresent(text -> html.paragraph("p", text));
    List<Warning> aside = Caveats.aside(answer);
    Page.warnings(
        html,
        answer.study(),
        result.warnings().stream().filter(warning -> !aside.contains(warning)).toList());
    StudyReport report = new StudyReport(answer, summary, new Names(answer.study()), html);
    result.sections().forEach(report::section);
    if (!aside.isEmpty()) {
      html.element("h2", "Warnings on the mean and the indices")
          .element("p", "The answer above does not rest on these numbers.");
      Page.warnings(html, answer.study(), aside);
    }
    report.outputs();
    if (!answer.inputFigures().isEmpty()) {
      html.element("h2", "The measured inputs");
      report.figures(answer.inputFigures());
    }
    Page.provenance(html, answer.command(), answer.study(), answer.providers());
    InputSection.add(html, answer.study());
    Page.end(html, writer);
  }

  private void section(Section section) {
    html.element("h2", section.title());
    figures(section.figures());
    Phrases.notes(section).forEach(line -> html.note("p class=\"quiet\"", line));
  }

  private void figures(List<Data> figures) {
    figures.forEach(new ProviderFigures(html, FigureBudget.amongSections(1), names)::add);
  }

  private void outputs() {
    List<String> singles = summary.singles();
    List<String> told = IndexFigures.first(singles, MOST_SECTIONS);
    FigureBudget room =
        FigureBudget.amongSections(
            told.size() + 3 * Math.min(MOST_SERIES, summary.series().size()));
    if (summary.hasFewOutputs()) {
      for (String name : singles) {
        html.element("h2", names.output(name));
        if (!summary.leadsWithEachOutput()) {
          html.answer(summary.ofOutput(name));
        }
        new OutputFigures(html, room, names, answer, name).add();
      }
    } else if (!singles.isEmpty()) {
      OutputsOverview.add(html, answer, summary);
    }
    summary.series().entrySet().stream()
        .limit(MOST_SERIES)
        .forEach(series -> series(series.getKey(), series.getValue(), room));
    FailedRunsFigure.add(html, answer);
    if (!summary.hasFewOutputs() && !told.isEmpty()) {
      html.element("h2", "Each output")
          .element(
              "p class=\"quiet screen\"",
              "Open an output to see its pictures; those that are open are printed."
                  + IndexFigures.part(told.size(), singles.size(), "first"));
      for (int i = 0; i < told.size(); i++) {
        folded(names.output(told.get(i)), told.get(i), room, i == 0 || told.size() <= MOST_OPEN);
      }
    }
  }

  private void series(String name, Result.Series series, FigureBudget room) {
    html.element("h2", names.output(name));
    if (!summary.leadsWithEachOutput()) {
      html.answer(summary.ofSeries(name, series));
    }
    new SeriesFigures(html, room, answer, name).add(series);
    SeriesExtremes.of(answer, series)
        .map(extremes -> series.elements().get(extremes.widest()))
        .ifPresent(
            widest ->
                folded("The value that varies most: " + names.output(widest), widest, room, false));
  }

  private void folded(String title, String output, FigureBudget room, boolean open) {
    html.markup("\n<details class=\"output\"" + (open ? " open>" : ">"))
        .element("summary", title)
        .answer(summary.ofOutput(output));
    new OutputFigures(html, room, names, answer, output).add();
    html.markup("</details>");
  }
}
