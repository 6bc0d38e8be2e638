package org.quadrille.cli.compare;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.text.Digits;
import org.quadrille.cli.text.Paragraph;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.csv.CsvWriter;
import org.quadrille.formats.text.Wording;
import org.quadrille.report.ComparedQuantity;

/** A comparison as tables for the terminal, and as CSV. */
final class ComparisonText {
  private ComparisonText() {}

  static String tables(ComparisonResult result, int width) {
    Data data = result.data();
    List<String> blocks = new ArrayList<>();
    String title = result.study().title();
    blocks.add(
        (title.isBlank() ? "" : title + "\n")
            + Paragraph.wrap(
                Wording.count(data.integer("seeds"), "seed")
                    + " from "
                    + data.asMap().get("seed")
                    + ", against "
                    + data.text("truth")
                    + ".",
                "",
                "",
                width));
    for (ComparedQuantity quantity : ComparedQuantity.of(result)) {
      blocks.add(
          quantity.output()
              + ", "
              + quantity.quantity()
              + (Double.isNaN(quantity.truth()) ? "" : " = " + Digits.number(quantity.truth(), 9))
              + ": "
              + quantity.error()
              + "\n"
              + table(quantity));
    }
    blocks.add(
        Paragraph.wrap(
            "Error is the root mean square over the seeds, and gain the first method's error over it. Coverage is how often the "
                + Digits.percent(result.study().confidence())
                + " interval held the truth. Rate is the slope of log error on log runs; plain Monte Carlo has -0.5.",
            "",
            "",
            width));
    return String.join("\n\n", blocks);
  }

  static void csv(ComparisonResult result, Writer writer) throws IOException {
    List<Data> rows = result.data().tables("rows");
    CsvWriter csv = new CsvWriter(writer);
    csv.header(List.copyOf(rows.get(0).asMap().keySet()));
    for (Data row : rows) {
      for (Object cell : row.asMap().values()) {
        if (cell instanceof Long whole) {
          csv.number(whole.longValue());
        } else if (!(cell instanceof Double number)) {
          csv.text(cell.toString());
        } else if (Double.isFinite(number)) {
          csv.number(number.doubleValue());
        } else {
          csv.empty();
        }
      }
      csv.endRow();
    }
    csv.flush();
  }

  private static TextTable table(ComparedQuantity quantity) {
    TextTable table =
        new TextTable("  ")
            .alignRight(1, 2, 3, 4, 5, 6, 7)
            .row("method", "runs", "error", "gain", "half-width", "coverage", "seconds", "rate");
    quantity
        .curves()
        .forEach(
            (method, rows) -> {
              for (int k = 0; k < rows.size(); k++) {
                Data row = rows.get(k);
                table.row(
                    k == 0 ? method : "",
                    cell("%.0f", row.number("runs")),
                    cell("%.1e", row.number("error")),
                    Double.isFinite(row.number("gain"))
                        ? Digits.number(row.number("gain"), 2)
                        : "-",
                    cell("%.1e", row.number("half_width")),
                    cell("%.0f%%", 100 * row.number("coverage")),
                    cell("%.3f", row.number("seconds")),
                    k == 0 ? cell("%.2f", row.number("rate")) : "");
              }
            });
    return table;
  }

  private static String cell(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}
