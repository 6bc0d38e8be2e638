package org.quadrille.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.Ranking;
import org.quadrille.report.text.ShownIndices;

/** The figures and tables that show which inputs matter. */
record IndexFigures(Html html, FigureBudget room, Names names) {
  private static final int MOST_PAIRS = 10;
  private static final String SHARE = "share of the variance";

  /** An axis of shares reaches at least this far, so that small ones look small. */
  private static final double LEAST_AXIS = 0.1;

  void add(ShownIndices shown) {
    if (shown.ranking().isShare()) {
      shares(shown);
    }
    if (!shown.measures().isEmpty()) {
      measures(shown);
    }
    bars(
        "Interactions",
        "The share of the variance that two inputs cause only together. Pairs under 0.005, or not surely above 0, are left out.",
        Ranking.mainPairs(shown.indices()).stream()
            .limit(Math.min(MOST_PAIRS, room.bars()))
            .map(
                pair ->
                    row(
                        names.brief(pair.one()) + " × " + names.brief(pair.other()),
                        Digits::share,
                        pair.index()))
            .toList(),
        List.of(),
        SHARE);
    List<Data> groups =
        shown.groups().entrySet().stream()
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
        (shown.dependent().isEmpty()
                ? "The share of the variance that a group causes on its own (closed), and with all its interactions (total)."
                : "The share of the variance that a group explains with what it shares with other inputs (closed), and that it brings by itself (total).")
            + part(groups.size(), shown.groups().size(), "first"),
        groups,
        List.of("closed", "total"),
        SHARE);
  }

  private void shares(ShownIndices shown) {
    List<String> inputs = shown.inputs();
    Map<String, Map<String, Estimate>> columns = shown.shares();
    List<Data> rows =
        inputs.stream()
            .limit(room.bars())
            .map(
                input ->
                    row(
                        names.brief(input),
                        Digits::share,
                        columns.values().stream()
                            .map(column -> column.getOrDefault(input, Estimate.UNDEFINED))
                            .toArray(Estimate[]::new)))
            .toList();
    bars(
        "Which inputs matter",
        shown.meaning()
            + (shown.doubt().isEmpty()
                ? ""
                : " These are only rough, because " + shown.doubt() + ".")
            + part(rows.size(), inputs.size(), "largest")
            + (Phrases.hasNegative(shown.indices()) ? " " + Phrases.NEGATIVE : ""),
        rows,
        List.copyOf(columns.keySet()),
        SHARE);
    if (shown.measures().isEmpty() || !shown.measured().equals(inputs)) {
      List<String> listed = head(inputs);
      html.markup("<details>")
          .element(
              "summary",
              listed.size() < inputs.size()
                  ? "The " + listed.size() + " largest as a table; result.json has them all"
                  : "All indices as a table")
          .numbers(shown.shareTable(names, listed))
          .markup("</details>");
    }
  }

  private void measures(ShownIndices shown) {
    Map.Entry<String, Map<String, Estimate>> first = shown.measures().entrySet().iterator().next();
    Ranking ranking = Ranking.by(first.getKey(), false, first.getValue());
    List<Data> rows =
        ranking.names().stream()
            .limit(room.bars())
            .map(name -> row(names.brief(name), Digits::brief, ranking.score(name)))
            .toList();
    bars(
        shown.ranking().isShare() ? "Other measures" : "Screening",
        "The inputs by "
            + ranking.measure()
            + ", which ranks them on a scale of its own."
            + part(rows.size(), ranking.names().size(), "largest"),
        rows,
        List.of(),
        ranking.measure());
    List<String> listed = head(shown.measured());
    if (shown.ranking().isShare() && shown.measured().equals(shown.inputs())) {
      html.numbers(shown.withMeasures(shown.shareTable(names, listed), listed));
    } else if (shown.measures().size() > 1 || rows.size() < ranking.names().size()) {
      html.numbers(shown.measureTable(names, listed));
    }
  }

  private List<String> head(List<String> inputs) {
    return inputs.subList(0, Math.min(room.rows(), inputs.size()));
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
