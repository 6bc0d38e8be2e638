package org.quadrille.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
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
    List<Data> pairs = new ArrayList<>();
    for (Indices.Pair pair :
        first(Ranking.mainPairs(shown.indices()), Math.min(MOST_PAIRS, room.bars()))) {
      String both = names.brief(pair.one()) + " × " + names.brief(pair.other());
      pairs.add(row(both, Digits::share, pair.index()));
    }
    bars(
        "Interactions",
        "The share of the variance that two inputs cause only together. Pairs under 0.005, or not surely above 0, are left out.",
        pairs,
        List.of(),
        SHARE);
    List<Data> all = new ArrayList<>();
    shown
        .groups()
        .forEach((name, own) -> all.add(row(name, Digits::share, own.closed(), own.total())));
    List<Data> groups = first(all, room.bars());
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
    List<Data> rows = new ArrayList<>();
    for (String input : first(inputs, room.bars())) {
      Estimate[] shares =
          columns.values().stream()
              .map(column -> column.getOrDefault(input, Estimate.UNDEFINED))
              .toArray(Estimate[]::new);
      rows.add(row(names.brief(input), Digits::share, shares));
    }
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
      List<String> listed = first(inputs, room.rows());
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
    var measure = shown.measures().entrySet().iterator().next();
    Ranking ranking = Ranking.by(measure.getKey(), false, measure.getValue());
    List<Data> rows =
        ranking.names().stream()
            .limit(room.bars())
            .map(name -> row(names.brief(name), Digits::brief, ranking.score(name)))
            .toList();
    boolean isNoise = measure.getKey().equals(OutputResult.Noise.KEY);
    String others = shown.ranking().isShare() ? "Other measures" : "Screening";
    bars(
        isNoise ? "Which inputs set the noise's size" : others,
        (isNoise
                ? "Each input's share of the variation in the noise's size."
                : "The inputs by "
                    + ranking.measure()
                    + ", which ranks them on a scale of its own.")
            + part(rows.size(), ranking.names().size(), "largest"),
        rows,
        List.of(),
        ranking.measure());
    List<String> listed = first(shown.measured(), room.rows());
    if (shown.ranking().isShare() && shown.measured().equals(shown.inputs())) {
      html.numbers(shown.withMeasures(shown.shareTable(names, listed), listed));
    } else if (shown.measures().size() > 1 || rows.size() < ranking.names().size()) {
      html.numbers(shown.measureTable(names, listed));
    }
  }

  static <T> List<T> first(List<T> all, int most) {
    return all.subList(0, Math.min(most, all.size()));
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
