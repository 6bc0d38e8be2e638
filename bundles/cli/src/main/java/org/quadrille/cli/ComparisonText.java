package org.quadrille.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.text.Digits;
import org.quadrille.cli.text.Terminal;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.csv.CsvWriter;
import org.quadrille.formats.text.Wording;
import org.quadrille.report.ComparedQuantity;
import org.quadrille.report.text.ShownTable;

/** A comparison as tables for the terminal, and as CSV. */
final class ComparisonText {
  private ComparisonText() {}

  static String tables(ComparisonResult result, Terminal terminal) {
    Data data = result.data();
    List<String> blocks = new ArrayList<>();
    String title = result.study().title();
    blocks.add(
        (title.isBlank() ? "" : title + "\n")
            + terminal.wrapped(
                Wording.count(data.integer("seeds"), "seed")
                    + " from "
                    + data.asMap().get("seed")
                    + ", against "
                    + data.text("truth")
                    + ".",
                ""));
    for (ComparedQuantity quantity : ComparedQuantity.of(result)) {
      blocks.add(
          quantity.output()
              + ", "
              + quantity.quantity()
              + (Double.isNaN(quantity.truth()) ? "" : " = " + Digits.number(quantity.truth(), 9))
              + ": "
              + quantity.error()
              + "\n"
              + table(quantity.table()));
    }
    blocks.add(
        terminal.wrapped(
            "Error is the root mean square over the seeds, and gain the first method's error over it. Coverage is how often the "
                + Digits.percent(result.study().confidence())
                + " interval held the truth. Rate is the slope of log error on log runs; plain Monte Carlo has -0.5.",
            ""));
    return String.join("\n\n", blocks);
  }

  static void csv(ComparisonResult result, Writer writer) throws IOException {
    List<Data> rows = result.data().tables("rows");
    CsvWriter csv = new CsvWriter(writer);
    csv.header(List.copyOf(rows.get(0).asMap().keySet()));
    for (Data row : rows) {
      for (Object cell : row.asMap().values()) {
        csv.value(cell instanceof Double number && !Double.isFinite(number) ? "" : cell);
      }
      csv.endRow();
    }
    csv.flush();
  }

  private static TextTable table(ShownTable shown) {
    TextTable table = new TextTable("  ").alignRight(1, 2, 3, 4, 5, 6, 7).row(shown.header());
    shown.rows().forEach(table::row);
    return table;
  }
}
