package org.quadrille.report;

import java.util.List;
import java.util.stream.Collectors;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.report.text.ShownTable;

/** The inputs' distributions and correlations, as the answer used them. */
final class InputSection {
  private static final int MOST_ROWS = 500;
  private static final int MOST_VALUES = 20;

  private InputSection() {}

  static void add(Html html, Study study) {
    Names names = new Names(study);
    List<List<String>> rows =
        study.inputs().stream()
            .limit(MOST_ROWS)
            .map(input -> List.of(names.input(input.name()), distribution(input.distribution())))
            .toList();
    html.element("h3", "The inputs, as they were used")
        .table("", List.of("input", "distribution"), rows);
    sayIfCut(html, study.inputs().size());
    study.correlation().ifPresent(correlation -> correlations(html, names, correlation));
  }

  private static void correlations(Html html, Names names, Correlation correlation) {
    String measure =
        Option.word(correlation.measure())
            + " correlation, "
            + correlation.copula().id()
            + " copula";
    List<Correlation.Pair> pairs = IndexFigures.first(correlation.pairs(), MOST_ROWS);
    ShownTable table =
        ShownTable.of("input", pairs, pair -> names.inputWithoutUnit(pair.one()))
            .with("input", pairs, pair -> names.inputWithoutUnit(pair.other()))
            .with(measure, pairs, pair -> Digits.number(pair.value(), 6));
    html.table("", table.header(), table.rows());
    sayIfCut(html, correlation.pairs().size());
  }

  private static void sayIfCut(Html html, int rows) {
    if (rows > MOST_ROWS) {
      html.element("p", IndexFigures.part(MOST_ROWS, rows, "first"));
    }
  }

  private static String distribution(Distribution distribution) {
    Data table = DistributionTables.toData(distribution);
    return table.asMap().entrySet().stream()
        .filter(entry -> !entry.getKey().equals("dist"))
        .map(entry -> entry.getKey() + " = " + parameter(entry.getValue()))
        .collect(Collectors.joining(", ", table.text("dist") + ": ", ""));
  }

  private static String parameter(Object value) {
    if (value instanceof List<?> list) {
      return list.stream()
          .limit(MOST_VALUES)
          .map(InputSection::parameter)
          .collect(Collectors.joining(", ", "[", list.size() > MOST_VALUES ? ", …]" : "]"));
    }
    return value instanceof Double number ? Digits.number(number, 10) : value.toString();
  }
}
