package org.quadrille.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.formats.study.DistributionTables;

/**
 * The page of {@code run} and {@code analyze}: the answer in words, its pictures, and its making.
 */
final class StudyReport {
  /** Up to this many outputs and series are each told in full, with no overview. */
  private static final int FEW = 3;

  private static final int MOST_SECTIONS = 200;
  private static final int MOST_SERIES = 20;
  private static final int MOST_INPUTS = 500;

  private final Answer answer;
  private final Result result;
  private final Verdict verdict;
  private final Html html;
  private final List<String> series;
  private final List<String> singles;

  private StudyReport(Answer answer) {
    this.answer = answer;
    result = answer.result();
    verdict = new Verdict(answer);
    html =
        Page.begin(
            result.title().isBlank() ? "Mean and sensitivity" : result.title(),
            Phrases.runs(result.runs())
                + ", "
                + Digits.count(answer.study().inputs().size(), "input")
                + (Phrases.isGiven(result) ? "" : ", seed " + result.seed())
                + ". Each ± or [low, high] is a "
                + Digits.percent(result.confidence())
                + " interval.");
    series = result.series().keySet().stream().limit(MOST_SERIES).toList();
    Set<String> names = new LinkedHashSet<>(result.outputs().keySet());
    series.forEach(name -> seriesNamed(name).elements().forEach(names::remove));
    singles = List.copyOf(names);
  }

  /** Writes the page, which needs no other file. */
  static void write(Answer answer, Writer writer) throws IOException {
    StudyReport report = new StudyReport(answer);
    if (report.singles.size() + report.series.size() <= FEW) {
      report.fewOutputs();
    } else {
      report.manyOutputs();
    }
    Page.provenance(report.html, answer.command(), answer.study(), answer.providers());
    report.inputs();
    Page.end(report.html, writer);
  }

  private void fewOutputs() {
    FigureBudget room = FigureBudget.amongSections(FEW);
    singles.forEach(name -> verdict.ofOutput(html, name));
    series.forEach(name -> verdict.ofSeries(html, name, seriesNamed(name)));
    Page.warnings(html, result.warnings());
    for (String name : singles) {
      html.element("h2", name);
      new OutputFigures(html, room, answer, name).add();
    }
    for (String name : series) {
      html.element("h2", name);
      seriesSection(name, room);
    }
    FailureFigure.add(html, answer);
  }

  private void manyOutputs() {
    List<String> leaders = Overview.leaders(result);
    verdict.ofAll(html, leaders);
    Page.warnings(html, result.warnings());
    if (!singles.isEmpty()) {
      Overview.add(html, result, singles, leaders);
    }
    List<String> told = singles.subList(0, Math.min(MOST_SECTIONS, singles.size()));
    FigureBudget room = FigureBudget.amongSections(told.size() + 3 * series.size());
    for (String name : series) {
      html.element("h2", name);
      verdict.ofSeries(html, name, seriesNamed(name));
      seriesSection(name, room);
    }
    FailureFigure.add(html, answer);
    if (!told.isEmpty()) {
      html.element("h2", "Each output")
          .element(
              "p class=\"quiet screen\"",
              "Open an output to see its pictures; those that are open are printed."
                  + IndexFigures.part(told.size(), singles.size(), "first"));
    }
    for (int i = 0; i < told.size(); i++) {
      // Past a handful, open sections would make the page too long to find anything in.
      html.markup(
              "\n<details class=\"output\"" + (i == 0 || told.size() <= 2 * FEW ? " open>" : ">"))
          .element("summary", told.get(i));
      verdict.ofOutput(html, told.get(i));
      new OutputFigures(html, room, answer, told.get(i)).add();
      html.markup("</details>");
    }
  }

  private void seriesSection(String name, FigureBudget room) {
    SeriesFigures.add(html, name, result, room);
    String widest =
        Collections.max(
            seriesNamed(name).elements(),
            Comparator.comparingDouble(
                element ->
                    result.output(element).variance().isDefined()
                        ? result.output(element).variance().value()
                        : -1));
    html.markup("<details class=\"output\">")
        .element("summary", "The value that varies most: " + widest);
    verdict.ofOutput(html, widest);
    new OutputFigures(html, room, answer, widest).add();
    html.markup("</details>");
  }

  private void inputs() {
    List<Input> inputs = answer.study().inputs();
    List<List<String>> rows =
        inputs.stream()
            .limit(MOST_INPUTS)
            .map(input -> List.of(input.name(), law(input.distribution())))
            .toList();
    html.element("h3", "The inputs, as they were used")
        .table("", List.of("input", "distribution"), rows);
    if (rows.size() < inputs.size()) {
      html.element("p", IndexFigures.part(rows.size(), inputs.size(), "first"));
    }
  }

  private static String law(Distribution distribution) {
    Data law = DistributionTables.toData(distribution);
    return law.asMap().entrySet().stream()
        .filter(entry -> !entry.getKey().equals("dist"))
        .map(entry -> entry.getKey() + " = " + parameter(entry.getValue()))
        .collect(Collectors.joining(", ", law.text("dist") + ": ", ""));
  }

  private static String parameter(Object value) {
    if (value instanceof List<?> list) {
      return list.stream()
          .limit(20)
          .map(StudyReport::parameter)
          .collect(Collectors.joining(", ", "[", list.size() > 20 ? ", …]" : "]"));
    }
    return value instanceof Double number ? Digits.number(number, 10) : value.toString();
  }

  private Result.Series seriesNamed(String name) {
    return Objects.requireNonNull(result.series().get(name));
  }
}
