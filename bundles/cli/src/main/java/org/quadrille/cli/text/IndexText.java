package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.formats.text.Wording;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.Ranking;
import org.quadrille.report.text.ShownIndices;
import org.quadrille.report.text.ShownTable;

/** Which inputs matter, as ranked tables with small bars. */
record IndexText(Terminal terminal, Names names) {
  private static final int MOST_ROWS = 20;
  private static final int ROWS_OF_MANY = 12;
  private static final int MOST_PAIRS = 5;

  /** A block of lines for each kind of index that there is. */
  List<String> of(ShownIndices shown) {
    List<String> blocks = new ArrayList<>();
    if (shown.ranking().isShare()) {
      blocks.addAll(shares(shown));
    } else if (!shown.measures().isEmpty()) {
      blocks.add(measures(shown));
    }
    List<List<String>> pairs =
        Ranking.mainPairs(shown.indices()).stream()
            .limit(MOST_PAIRS)
            .map(pair -> List.of(pair.one() + " × " + pair.other(), Digits.share(pair.index())))
            .toList();
    if (!pairs.isEmpty()) {
      blocks.add(terminal.table(new ShownTable(List.of("interaction", "second order"), pairs)));
    }
    Map<String, Indices.Group> groups = shown.groups();
    if (!groups.isEmpty()) {
      List<Indices.Group> rows = List.copyOf(groups.values());
      ShownTable table =
          ShownTable.of("group", List.copyOf(groups.keySet()), name -> name)
              .with("closed", rows, group -> Digits.share(group.closed()))
              .with("total", rows, group -> Digits.share(group.total()));
      blocks.add(
          shown.dependent().isEmpty()
              ? withBars(
                  table,
                  "",
                  rows,
                  group -> terminal.bar(group.closed().value(), group.total().value()))
              : terminal.table(table));
    }
    if (blocks.stream().anyMatch(block -> block.contains("  -0."))
        && Phrases.hasNegative(shown.indices())) {
      blocks.add(terminal.wrapped(Phrases.NEGATIVE, "  "));
    }
    return blocks;
  }

  /** The methods' own figures: a bar chart as a table, and any other by its title. */
  List<String> figures(List<Data> figures) {
    return figures.stream().filter(figure -> !figure.has("report_only")).map(this::figure).toList();
  }

  private String figure(Data figure) {
    List<Data> series = figure.tables("series");
    if (figure.text("figure").equals("table")) {
      return table(figure);
    } else if (!figure.text("figure").equals("bars")) {
      return "  Drawn in the report: " + figure.text("title");
    }
    List<String> rows = head(Phrases.rowsBySize(series));
    ShownTable table = ShownTable.of("", rows, names::input);
    for (Data own : series) {
      table = table.with(own.text("name"), rows, name -> Phrases.bar(Phrases.barOf(own, name)));
    }
    return "  " + figure.text("title") + "\n" + terminal.table(table);
  }

  private String table(Data figure) {
    ShownTable whole = ShownTable.of(figure);
    List<List<String>> rows = head(whole.rows());
    double[] shares =
        figure.has("shares") ? figure.numbers("shares") : new double[whole.rows().size()];
    return "  "
        + figure.text("title")
        + "\n"
        + withBars(
            whole.head(rows.size()),
            "",
            Arrays.stream(shares).boxed().toList(),
            share -> terminal.bar(share, 0))
        + more(whole.rows().size() - rows.size(), "more row", ", in the report");
  }

  /** The other measures stand beside the shares if there is room, and else below them. */
  private List<String> shares(ShownIndices shown) {
    List<String> inputs = head(shown.inputs());
    ShownTable table = shown.shareTable(names, inputs);
    List<String> blocks = new ArrayList<>();
    if (!shown.measures().isEmpty()) {
      ShownTable both = shown.withMeasures(table, inputs);
      if (shown.measured().equals(shown.inputs()) && terminal.fits(terminal.table(both))) {
        table = both;
      } else {
        blocks.add(measures(shown));
      }
    }

    String legend =
        shown.isDependent()
            ? terminal.solid() + " itself " + terminal.light() + " shared"
            : shown.dependent().isEmpty()
                ? terminal.solid() + " alone " + terminal.light() + " with others"
                : "";
    blocks.add(
        0,
        withBars(table, legend, inputs, input -> bar(shown, input))
            + rest(shown.ranking(), shown.inputs(), inputs.size())
            + (shown.dependent().isEmpty() ? "" : "\n" + terminal.wrapped(shown.meaning(), "  ")));
    return blocks;
  }

  private String bar(ShownIndices shown, String input) {
    Estimate score = shown.ranking().score(input);
    double first = shown.indices().first().getOrDefault(input, Estimate.UNDEFINED).value();
    double total = shown.indices().total().getOrDefault(input, Estimate.UNDEFINED).value();
    if (!Digits.isKnown(score)) {
      return "";
    } else if (shown.isDependent()) {
      return terminal.bar(Math.min(total, score.value()), score.value());
    }
    return shown.dependent().isEmpty()
        ? terminal.bar(first, Double.isNaN(total) ? score.value() : total)
        : "";
  }

  private String measures(ShownIndices shown) {
    Ranking ranking = shown.ranking();
    List<String> inputs = head(shown.measured());
    ShownTable table = shown.measureTable(names, inputs);
    if (ranking.isShare()) {
      return terminal.table(table)
          + more(shown.measured().size() - inputs.size(), "more input", "");
    }
    return withBars(
            table,
            "",
            inputs,
            name -> terminal.bar(ranking.size(name) / ranking.size(inputs.get(0)) / 2, 0))
        + rest(ranking, shown.measured(), inputs.size());
  }

  /** The bars are left out where they would break the lines. */
  private <K> String withBars(
      ShownTable table, String legend, List<K> keys, Function<K, String> bar) {
    String drawn = terminal.table(table.with(legend, keys, bar));
    return terminal.fits(drawn) ? drawn : terminal.table(table);
  }

  private String rest(Ranking ranking, List<String> inputs, int shown) {
    if (shown == inputs.size()) {
      return "";
    }
    Estimate next = ranking.score(inputs.get(shown));
    return more(
        inputs.size() - shown,
        "more input",
        ", the largest "
            + ranking.title()
            + " among them "
            + terminal.spell(ranking.isShare() ? Digits.share(next) : Digits.brief(next)));
  }

  private static String more(int count, String noun, String rest) {
    return count > 0 ? "\n  and " + Wording.count(count, noun) + rest : "";
  }

  private static <T> List<T> head(List<T> rows) {
    return rows.size() <= MOST_ROWS ? rows : rows.subList(0, ROWS_OF_MANY);
  }
}
