package org.quadrille.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;

/** The figures and tables that show which inputs matter. */
final class IndexFigures {
  private static final int MOST_PAIRS = 10;

  private static final String SHARE = "share of the variance";

  /** An axis of shares reaches at least this far, so that small ones look small. */
  private static final double LEAST_AXIS = 0.1;

  private final Html html;
  private final FigureBudget room;

  IndexFigures(Html html, FigureBudget room) {
    this.html = html;
    this.room = room;
  }

  void add(Indices indices) {
    Ranking ranking = Ranking.of(indices);
    if (ranking.isShare()) {
      shares(indices, ranking.names());
    }
    List<Indices.Pair> pairs = Ranking.mainPairs(indices);
    if (!pairs.isEmpty()) {
      List<Data> rows =
          pairs.stream()
              .limit(Math.min(MOST_PAIRS, room.bars()))
              .map(pair -> row(pair.one() + " × " + pair.other(), Digits::share, pair.index()))
              .toList();
      bars(
          "Interactions",
          "The share of the variance that two inputs cause only together. Pairs under 0.005, or not surely above 0, are left out.",
          rows,
          List.of(),
          SHARE);
    }
    if (!indices.groups().isEmpty()) {
      List<Data> rows =
          indices.groups().entrySet().stream()
              .filter(
                  group ->
                      group.getValue().total().isDefined() || group.getValue().closed().isDefined())
              .limit(room.bars())
              .map(
                  group ->
                      row(
                          group.getKey(),
                          Digits::share,
                          group.getValue().closed(),
                          group.getValue().total()))
              .toList();
      bars(
          "Groups",
          "The share of the variance that a group causes on its own (closed), and with all its interactions (total)."
              + part(rows.size(), indices.groups().size(), "first"),
          rows,
          List.of("closed", "total"),
          SHARE);
    }
    if (!indices.measures().isEmpty()) {
      measures(indices.measures());
    }
  }

  private void shares(Indices indices, List<String> names) {
    Function<String, Estimate> first =
        name -> indices.first().getOrDefault(name, Estimate.UNDEFINED);
    Function<String, Estimate> total =
        name -> indices.total().getOrDefault(name, Estimate.UNDEFINED);
    List<Data> rows =
        names.stream()
            .limit(room.bars())
            .map(name -> row(name, Digits::share, first.apply(name), total.apply(name)))
            .toList();
    bars(
        "Which inputs matter",
        "Sobol' indices, with their intervals. The first-order index is the share of the variance that an input causes alone; the total adds its interactions."
            + part(rows.size(), names.size(), "largest")
            + (Phrases.hasNegative(indices) ? " " + Phrases.NEGATIVE : ""),
        rows,
        List.of("first order", "total"),
        SHARE);
    List<List<String>> cells =
        names.stream()
            .limit(room.rows())
            .map(
                name ->
                    List.of(name, Digits.share(first.apply(name)), Digits.share(total.apply(name))))
            .toList();
    html.markup("<details>")
        .element(
            "summary",
            cells.size() < names.size()
                ? "The " + cells.size() + " largest as a table; result.json has them all"
                : "All indices as a table")
        .numbers(List.of("input", "first order", "total"), cells)
        .markup("</details>");
  }

  private void measures(Map<String, Map<String, Estimate>> measures) {
    Ranking ranking = Ranking.of(new Indices(Map.of(), Map.of(), List.of(), Map.of(), measures));
    List<Data> rows =
        ranking.names().stream()
            .limit(room.bars())
            .map(name -> row(name, Digits::brief, ranking.score(name)))
            .toList();
    bars(
        "Screening",
        "The inputs by "
            + ranking.measure()
            + ", which ranks them but is no share of the variance."
            + part(rows.size(), ranking.names().size(), "largest"),
        rows,
        List.of(),
        ranking.measure());
    if (measures.size() == 1 && rows.size() == ranking.names().size()) {
      return;
    }
    List<List<String>> cells =
        ranking.names().stream()
            .limit(room.rows())
            .map(
                name ->
                    Stream.concat(
                            Stream.of(name),
                            measures.values().stream()
                                .map(
                                    measure ->
                                        Digits.brief(
                                            measure.getOrDefault(name, Estimate.UNDEFINED))))
                        .toList())
            .toList();
    html.numbers(Stream.concat(Stream.of("input"), measures.keySet().stream()).toList(), cells);
  }

  void bars(String title, String caption, List<Data> rows, List<String> kinds, String axis) {
    if (!rows.isEmpty()) {
      html.figure(
          "bars",
          title,
          caption,
          Data.EMPTY
              .with("rows", rows)
              .with("kinds", kinds)
              .with("title", axis)
              .with("least", axis.equals(SHARE) ? LEAST_AXIS : 0));
    }
  }

  static Data row(String name, Function<Estimate, String> label, Estimate... values) {
    return Data.EMPTY
        .with("name", name)
        .with("values", values)
        .with("labels", Arrays.stream(values).map(label).toList());
  }

  static String part(int shown, int all, String which) {
    return shown < all ? " These are the " + shown + " " + which + " of " + all + "." : "";
  }
}
