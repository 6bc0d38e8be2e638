package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.report.Digits;
import org.quadrille.report.Phrases;
import org.quadrille.report.Ranking;

/** The indices of one output, as ranked tables with small bars. */
final class IndexText {
  private static final int MOST_ROWS = 20;
  private static final int ROWS_OF_MANY = 12;
  private static final int MOST_PAIRS = 5;
  private static final int BAR = 20;

  private final Glyphs glyphs;
  private final int width;

  IndexText(Glyphs glyphs, int width) {
    this.glyphs = glyphs;
    this.width = width;
  }

  /** A block of lines for each kind of index that there is. */
  List<String> of(Indices indices) {
    List<String> blocks = new ArrayList<>();
    Ranking ranking = Ranking.of(indices);
    if (ranking.isShare()) {
      blocks.add(shares(indices, ranking));
    }
    List<Indices.Pair> pairs = Ranking.mainPairs(indices);
    if (!pairs.isEmpty()) {
      TextTable table = new TextTable("  ").row("interaction", "second order");
      pairs.stream()
          .limit(MOST_PAIRS)
          .forEach(
              pair ->
                  table.row(
                      pair.one() + " " + glyphs.times() + " " + pair.other(), share(pair.index())));
      blocks.add(table.toString());
    }
    if (!indices.groups().isEmpty()) {
      TextTable table = new TextTable("  ").row("group", "closed", "total");
      indices
          .groups()
          .forEach(
              (name, group) ->
                  table.row(
                      name,
                      share(group.closed()),
                      share(group.total()),
                      bar(group.closed(), group.total())));
      blocks.add(table.toString());
    }
    if (!indices.measures().isEmpty()) {
      blocks.add(measures(indices.measures()));
    }
    if (blocks.stream().anyMatch(block -> block.contains("  -0."))
        && Phrases.hasNegative(indices)) {
      blocks.add(Paragraph.wrap(Phrases.NEGATIVE, "  ", "  ", width));
    }
    return blocks;
  }

  /** A method's own figure: a bar chart as a table, and any other by its title. */
  String figure(Data figure) {
    List<Data> series = figure.tables("series");
    if (!figure.text("figure").equals("bars")) {
      return "  Drawn in the report: " + figure.text("title");
    }
    TextTable table =
        new TextTable("  ")
            .row(
                Stream.concat(Stream.of(""), series.stream().map(own -> own.text("name")))
                    .toList());
    head(Phrases.rowsBySize(series))
        .forEach(
            name ->
                table.row(
                    Stream.concat(
                            Stream.of(name),
                            series.stream()
                                .map(own -> glyphs.spell(Phrases.bar(Phrases.barOf(own, name)))))
                        .toList()));
    return "  " + figure.text("title") + "\n" + table;
  }

  private String shares(Indices indices, Ranking ranking) {
    TextTable table =
        new TextTable("  ")
            .row(
                "input",
                "first",
                "total",
                glyphs.full() + " alone " + glyphs.light() + " with others");
    List<String> shown = head(ranking.names());
    for (String name : shown) {
      Estimate first = indices.first().getOrDefault(name, Estimate.UNDEFINED);
      Estimate total = indices.total().getOrDefault(name, Estimate.UNDEFINED);
      table.row(name, share(first), share(total), bar(first, total));
    }
    return table + rest(ranking, shown.size());
  }

  private String measures(Map<String, Map<String, Estimate>> measures) {
    Ranking ranking = Ranking.of(new Indices(Map.of(), Map.of(), List.of(), Map.of(), measures));
    TextTable table =
        new TextTable("  ")
            .row(Stream.concat(Stream.of("input"), measures.keySet().stream()).toList());
    List<String> shown = head(ranking.names());
    for (String name : shown) {
      List<String> row = new ArrayList<>(List.of(name));
      measures
          .values()
          .forEach(
              measure ->
                  row.add(
                      glyphs.spell(Digits.brief(measure.getOrDefault(name, Estimate.UNDEFINED)))));
      row.add(glyphs.full().repeat(cells(ranking.size(name) / ranking.size(shown.get(0)) / 2)));
      table.row(row);
    }
    return table + rest(ranking, shown.size());
  }

  private static List<String> head(List<String> names) {
    return names.size() <= MOST_ROWS ? names : names.subList(0, ROWS_OF_MANY);
  }

  private String rest(Ranking ranking, int shown) {
    if (shown == ranking.names().size()) {
      return "";
    }
    Estimate next = ranking.score(ranking.names().get(shown));
    return "\n  and "
        + Digits.count(ranking.names().size() - shown, "more input")
        + ", the largest "
        + ranking.measure()
        + " among them "
        + (ranking.isShare() ? share(next) : glyphs.spell(Digits.brief(next)));
  }

  private String share(Estimate index) {
    return glyphs.spell(Digits.share(index));
  }

  private String bar(Estimate first, Estimate total) {
    int alone = cells(first.value());
    return glyphs.full().repeat(alone)
        + glyphs.light().repeat(Math.max(0, cells(total.value()) - alone));
  }

  private static int cells(double share) {
    return (int) Math.round(BAR * Math.max(0, Math.min(1, share)));
  }
}
