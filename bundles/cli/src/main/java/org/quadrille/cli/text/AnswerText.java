package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.formats.text.Wording;
import org.quadrille.report.text.Caveats;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.SeriesExtremes;
import org.quadrille.report.text.ShownIndices;
import org.quadrille.report.text.ShownOutput;
import org.quadrille.report.text.ShownTable;
import org.quadrille.report.text.Summary;

/** An answer as people read it in a terminal: in words first, and then its tables. */
public record AnswerText(
    Terminal terminal, Answer answer, Summary summary, Names names, IndexText indices) {
  /** Past this many outputs, each gets one line in place of a section. */
  private static final int MOST_SECTIONS = 6;

  private static final int MOST_LINES = 30;
  private static final int SERIES_LINES = 7;

  /**
   * The whole answer, but for its warnings.
   *
   * @param drawn whether the seed was drawn, so that the user needs it to repeat the study
   */
  public static String of(Terminal terminal, Answer answer, boolean drawn) {
    Names names = new Names(answer.study());
    AnswerText text =
        new AnswerText(terminal, answer, Summary.of(answer), names, new IndexText(terminal, names));
    return String.join("\n\n", text.blocks(drawn));
  }

  private List<String> blocks(boolean drawn) {
    Result result = answer.result();
    List<String> blocks = new ArrayList<>();
    String runs =
        Phrases.runs(answer)
            + (Phrases.isGiven(result) ? "" : ", seed " + result.seed())
            + (drawn ? " (drawn: `--seed " + result.seed() + "` repeats it)" : "")
            + ". Intervals are "
            + Digits.percent(result.confidence())
            + ".";
    blocks.add(
        (result.title().isBlank() ? "" : result.title().strip() + "\n")
            + terminal.wrapped(runs, ""));
    List<Text> preface = new ArrayList<>();
    summary.assumedInputs().ifPresent(preface::add);
    Caveats.of(answer).ifPresent(preface::add);
    if (!preface.isEmpty()) {
      blocks.add(terminal.paragraphs(preface, ""));
    }
    summary.lead().forEach(paragraphs -> blocks.add(terminal.paragraphs(paragraphs, "")));
    summary.measuredInputs().ifPresent(text -> blocks.add(terminal.paragraphs(List.of(text), "")));
    result.sections().forEach(section -> blocks.addAll(question(section)));
    List<String> singles = summary.singles();
    if (singles.size() <= MOST_SECTIONS) {
      singles.stream()
          .filter(name -> result.output(name).mean().isDefined() || !summary.leadsWithEachOutput())
          .forEach(name -> blocks.addAll(section(name)));
    } else {
      blocks.add(
          terminal.table(
              summary.overview(
                  "output", singles.stream().limit(MOST_LINES).toList(), names::output)));
      if (singles.size() > MOST_LINES) {
        blocks.add(
            "  and "
                + Wording.count(singles.size() - MOST_LINES, "more output")
                + ", in result.json and the report");
      }
      blocks.add(methods(singles));
    }
    summary.series().entrySet().stream()
        .limit(MOST_LINES)
        .forEach(series -> blocks.addAll(series(series.getKey(), series.getValue())));
    return blocks;
  }

  private List<String> question(Section section) {
    List<String> blocks = new ArrayList<>(indices.figures(section.figures()));
    List<String> notes = Phrases.notes(section);
    if (!notes.isEmpty()) {
      blocks.add(terminal.wrapped(String.join(" ", notes), "  "));
    }
    return blocks;
  }

  private List<String> section(String name) {
    ShownOutput output = ShownOutput.of(answer, name);
    if (!output.isGiven()) {
      return List.of(terminal.paragraphs(summary.ofOutput(name), ""));
    }
    List<String> blocks = new ArrayList<>();
    blocks.add(
        names.output(name)
            + "\n"
            + terminal.table(ShownTable.pairs(output.quantities("sd", Integer.MAX_VALUE))));
    blocks.addAll(indices.of(ShownIndices.of(answer, name)));
    Diagnostics diagnostics = answer.diagnostics().get(name);
    if (diagnostics != null) {
      blocks.addAll(indices.figures(diagnostics.figures()));
    }
    List<String> method = new ArrayList<>(List.of(Phrases.method(answer, name)));
    method.addAll(Phrases.details(output.result().details()));
    method.replaceAll(line -> terminal.wrapped(line, "  "));
    blocks.add(String.join("\n", method));
    return blocks;
  }

  private List<String> series(String name, Result.Series series) {
    List<String> all = series.elements();

    Map<String, String> places = new LinkedHashMap<>();
    for (int at : SeriesExtremes.withEvenlySpaced(answer, series, SERIES_LINES)) {
      places.put(all.get(at), Digits.number(names.along(name, at), 10));
    }
    String title =
        names.output(name)
            + ", a series of "
            + Wording.count(all.size(), "value")
            + (places.size() < all.size() ? ", of which " + places.size() + " are shown" : "");
    List<String> blocks = new ArrayList<>();
    blocks.add(
        title
            + "\n"
            + (summary.leadsWithEachOutput()
                ? ""
                : terminal.paragraphs(summary.ofSeries(name, series), "  ") + "\n\n")
            + terminal.table(
                summary.overview(
                    names.axis(name),
                    List.copyOf(places.keySet()),
                    element -> places.getOrDefault(element, element))));
    List<String> whole = indices.of(ShownIndices.ofSeries(answer, series));
    if (!whole.isEmpty()) {
      blocks.add("  Over the whole series, each value weighted by its variance:");
      blocks.addAll(whole);
    }
    blocks.add(methods(all));
    return blocks;
  }

  /** One sentence for many outputs: that of the one which was fitted worst. */
  private String methods(List<String> outputs) {
    Result result = answer.result();
    Optional<String> worst =
        outputs.stream()
            .filter(name -> !Double.isNaN(result.output(name).q2()))
            .min(Comparator.comparingDouble(name -> result.output(name).q2()));
    return terminal.wrapped(
        worst.map(name -> "The worst fit is that of " + names.output(name) + ". ").orElse("")
            + Phrases.method(answer, worst.orElse(outputs.get(0))),
        "  ");
  }
}
