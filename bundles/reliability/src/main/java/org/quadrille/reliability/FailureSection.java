package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.method.Finding;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/** The answer on failure: its JSON, its tables and its figures. */
record FailureSection(Study study, Finding<Failure> finding, FailureWords words) {
  /** More ways than these side by side would not fit a terminal. */
  private static final int WAYS_IN_TABLE = 4;

  private static final int MOST_INPUTS = 200;

  static Section of(Study study, Finding<Failure> finding) {
    return new FailureSection(study, finding, new FailureWords(study, finding)).section();
  }

  private Section section() {
    Failure failure = finding.value();
    Section section =
        Section.of(Failure.KEY, "Probability of failure", json())
            .note("Method: reliability " + finding.method() + ".");
    for (Text paragraph : words.paragraphs()) {
      section = section.paragraph(paragraph);
    }
    for (Figure figure : figures()) {
      section = section.figure(figure);
    }
    for (Warning warning : finding.warnings()) {
      section = section.warning(warning);
    }
    double allowed = words.allowed();
    if (!Double.isNaN(allowed)) {
      section =
          section.quantity(
              "requirement of " + Digits.statedProbability(allowed),
              FailureWords.verdict(failure.verdict(allowed)));
    }
    return section
        .quantity("probability of failure", Digits.probability(failure.probability(), allowed))
        .quantity("reliability index β", FailureWords.beta(failure.beta()))
        .quantity("method", finding.method());
  }

  private Data json() {
    Failure failure = finding.value();
    double allowed = words.allowed();
    return Data.EMPTY
        .with("method", finding.method())
        .with("probability", failure.probability())
        .with("beta", failure.beta())
        .with("allowed", allowed)
        .with(
            "verdict",
            Double.isNaN(allowed) ? (Object) Double.NaN : Option.word(failure.verdict(allowed)))
        .with("design_points", failure.designPoints().stream().map(this::json).toList())
        .with("importance", failure.importance())
        .with("details", finding.details().without(Figure.KEY));
  }

  private Data json(Failure.DesignPoint point) {
    Map<String, Object> shown = new LinkedHashMap<>();
    Map<String, Double> positions = new LinkedHashMap<>();
    for (Input input : study.inputs()) {
      Double value = point.inputs().get(input.name());
      if (value != null) {
        shown.put(input.name(), input.shown(value));
        if (!input.categories().isEmpty()) {
          positions.put(input.name(), value);
        }
      }
    }
    Data json = Data.EMPTY.with("share", point.share()).with("inputs", shown);
    return positions.isEmpty() ? json : json.with("positions", positions);
  }

  private List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    List<String> inputs = words.inputs().stream().limit(MOST_INPUTS).toList();
    if (finding.value().importance().size() > 1) {
      Map<String, Estimate> shares = new LinkedHashMap<>();
      finding
          .value()
          .importance()
          .forEach(
              (input, share) ->
                  shares.put(input, Estimate.withoutInterval(Math.rint(100 * share))));
      figures.add(
          Figure.barChart(
                  "Which inputs drive the failure",
                  "Each input's share in moving the system towards its limit. It need not be its share of the variance.",
                  "importance, %")
              .bars("importance", shares)
              .inReportOnly());
    }
    int ways = finding.value().designPoints().size();
    for (int from = 0; !inputs.isEmpty() && from < Math.max(1, ways); from += WAYS_IN_TABLE) {
      Figure table = ways(inputs, from, Math.min(ways, from + WAYS_IN_TABLE));
      figures.add(from == 0 ? table : table.inReportOnly());
    }
    figures.addAll(Figure.among(finding.details()));
    return figures;
  }

  /** The inputs' values in some of the ways to fail. */
  private Figure ways(List<String> inputs, int from, int to) {
    Names names = new Names(study);
    List<Failure.DesignPoint> all = finding.value().designPoints();
    boolean ranked = from == 0 && !finding.value().importance().isEmpty();
    List<String> header = new ArrayList<>(List.of("input"));
    for (int way = from; way < to; way++) {
      header.add(
          all.size() == 1
              ? "most likely way to fail"
              : "way " + (way + 1) + " (" + Digits.roughPercent(all.get(way).share()) + ")");
    }
    header.addAll(ranked ? List.of("importance") : List.of());
    List<List<String>> rows = new ArrayList<>();
    for (String input : inputs) {
      List<String> row = new ArrayList<>(List.of(names.inputWithoutUnit(input)));
      all.subList(from, to).forEach(point -> row.add(words.value(names, point, input)));
      row.addAll(
          ranked
              ? List.of(Digits.roughPercent(finding.value().importance().getOrDefault(input, 0.0)))
              : List.of());
      rows.add(row);
    }
    return Figure.table(
            from == 0 ? "How it fails" : "Further ways to fail",
            all.size() > 1
                ? "The most likely point of each region of failure, or design point, with that region's share of the probability."
                : "The most likely point at which the system fails, or design point.",
            header,
            rows)
        .withShares(inputs.stream().mapToDouble(words::importance).toArray());
  }
}
