package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.report.Digits;
import org.quadrille.report.Phrases;
import org.quadrille.report.Ranking;

/** A result as people read it in a terminal. */
public final class AnswerText {
  /** Past this many outputs, each gets one line in place of a section. */
  private static final int MOST_SECTIONS = 6;

  private static final int MOST_LINES = 30;
  private static final int SERIES_LINES = 7;

  private final Glyphs glyphs;
  private final int width;
  private final IndexText indices;

  private final Answer answer;

  /** An answer in these signs, for a terminal of this width. */
  public AnswerText(Glyphs glyphs, int width, Answer answer) {
    this.answer = answer;
    this.glyphs = glyphs;
    this.width = width;
    indices = new IndexText(glyphs, width);
  }

  /**
   * The whole answer, but for its warnings.
   *
   * @param drawn whether the seed was drawn, so that the user needs it to repeat the study
   */
  public String of(boolean drawn) {
    Result result = answer.result();
    List<String> parts = new ArrayList<>();
    String runs =
        Phrases.runs(result.runs())
            + (Phrases.isGiven(result) ? "" : ", seed " + result.seed())
            + (drawn ? " (drawn: `--seed " + result.seed() + "` repeats it)" : "")
            + ". Intervals are "
            + Digits.percent(result.confidence())
            + ".";
    parts.add(
        (result.title().isBlank() ? "" : result.title().strip() + "\n")
            + Paragraph.wrap(runs, "", "", width));
    Set<String> single = new LinkedHashSet<>(result.outputs().keySet());
    result.series().values().forEach(series -> series.elements().forEach(single::remove));
    if (single.size() <= MOST_SECTIONS) {
      single.forEach(name -> parts.add(section(name, result.output(name))));
    } else {
      parts.add(lines(result, single.stream().limit(MOST_LINES).toList(), ""));
      if (single.size() > MOST_LINES) {
        parts.add(
            "and "
                + Digits.count(single.size() - MOST_LINES, "more output")
                + ", in result.json and the report");
      }
      parts.add(methods(result, single, ""));
    }
    result.series().entrySet().stream()
        .limit(MOST_LINES)
        .forEach(series -> parts.add(series(series.getKey(), series.getValue(), result)));
    return String.join("\n\n", parts);
  }

  private String section(String name, OutputResult output) {
    TextTable moments =
        new TextTable("  ")
            .row("mean", glyphs.spell(Digits.mean(output)))
            .row("variance", shown(output.variance()))
            .row("sd", shown(Phrases.deviation(output.variance())));
    for (OutputResult.Quantile quantile : output.quantiles()) {
      moments.row(Phrases.quantile(quantile.probability()), shown(quantile.estimate()));
    }
    output
        .exceedance()
        .ifPresent(
            limit ->
                moments.row("chance above " + Digits.exact(limit.limit()), shown(limit.chance())));
    List<String> parts = new ArrayList<>(List.of(name + "\n" + moments));
    parts.addAll(indices.of(output.indices()));
    Optional.ofNullable(answer.diagnostics().get(name))
        .ifPresent(
            own ->
                own.figures().stream()
                    .filter(figure -> !figure.has("report_only"))
                    .forEach(figure -> parts.add(indices.figure(figure))));
    parts.add(
        Stream.concat(
                Stream.of(glyphs.spell(Phrases.method(output))),
                Phrases.details(output.details()).stream())
            .map(line -> Paragraph.wrap(line, "  ", "  ", width))
            .collect(Collectors.joining("\n")));
    return String.join("\n\n", parts);
  }

  private String series(String name, Result.Series series, Result result) {
    List<String> all = series.elements();
    int count = Math.min(SERIES_LINES, all.size());
    List<String> some =
        IntStream.range(0, count)
            .mapToObj(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
            .toList();
    List<String> parts = new ArrayList<>();
    parts.add(
        name
            + ", a series of "
            + Digits.count(all.size(), "value")
            + (count < all.size() ? ", of which " + count + " are shown" : "")
            + "\n"
            + lines(result, some, "  "));
    if (!series.total().isEmpty() || !series.first().isEmpty()) {
      parts.add("  Over the whole series, each value weighted by its variance:");
      parts.addAll(
          indices.of(new Indices(series.first(), series.total(), List.of(), Map.of(), Map.of())));
    }
    parts.add(methods(result, all, "  "));
    return String.join("\n\n", parts);
  }

  private String lines(Result result, List<String> names, String indent) {
    boolean limits = names.stream().anyMatch(name -> result.output(name).exceedance().isPresent());
    TextTable table =
        new TextTable(indent)
            .row("output", "mean", "sd", "leading inputs", limits ? "chance above its limit" : "");
    for (String name : names) {
      OutputResult output = result.output(name);
      table.row(
          name,
          glyphs.spell(Digits.mean(output)),
          Digits.value(Phrases.deviation(output.variance()), 3),
          Ranking.of(output.indices()).leaders(2),
          output.exceedance().map(limit -> shown(limit.chance())).orElse(""));
    }
    return table.toString();
  }

  /** One sentence for many outputs: that of the one which was fitted worst. */
  private String methods(Result result, Collection<String> names, String indent) {
    Optional<String> worst =
        names.stream()
            .filter(name -> !Double.isNaN(result.output(name).q2()))
            .min(Comparator.comparingDouble(name -> result.output(name).q2()));
    String sentence =
        glyphs.spell(Phrases.method(result.output(worst.orElse(names.iterator().next()))));
    return Paragraph.wrap(
        worst.map(name -> "The worst fit is that of " + name + ". ").orElse("") + sentence,
        indent,
        indent,
        width);
  }

  private String shown(Estimate estimate) {
    return glyphs.spell(Digits.of(estimate));
  }
}
