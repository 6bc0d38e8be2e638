package org.quadrille.formats.study;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.formats.cells.DecimalMark;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.csv.TextRows;
import org.quadrille.formats.text.Wording;

/**
 * SALib's parameter file: a line {@code name a b [group [dist]]} for each input. The two numbers
 * mean what they do in SALib 1.5.
 */
final class SalibParameters {
  private static final String FORM =
      "a line of a SALib parameter file is `name low high [group [dist]]`";
  private static final String OTHER_FILES =
      "; a study has an `[inputs]` table, and a table of runs goes to `quadrille analyze`";
  private static final Pattern HEADER =
      Pattern.compile("(?i)(?:name|param|variable|input|factor)\\D*");

  /** A comment starts after the second field, since a name may hold the sign too. */
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^(\\h*+(?:[^\\h\\v,;]++[\\h,;]++){2}[^#\\v]*+)#(?!\\d).*");

  private final Map<String, Data> inputs = new LinkedHashMap<>();
  private final Map<String, List<String>> groups = new LinkedHashMap<>();

  private SalibParameters() {}

  /** The same inputs and groups as a study. */
  static String asStudy(Path file, String text) {
    List<Row> rows = new ArrayList<>();
    DecimalMark[] marks;
    try {
      TextRows source =
          TextRows.open(file.toString(), new StringReader(COMMENT.matcher(text).replaceAll("$1")));
      for (Row row; rows.size() < 2 * Study.MAX_INPUTS && (row = source.next()) != null; ) {
        if (!row.isComment()) {
          rows.add(row);
        }
      }
      marks = DecimalMark.ofColumns(rows, 3, source.separator());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    SalibParameters parameters = new SalibParameters();
    for (Row row : rows) {
      try {
        parameters.read(row.filled(), number(row, 1, marks), number(row, 2, marks));
      } catch (InvalidStudyException e) {
        throw new InvalidStudyException(file + ":" + row.line() + ": " + e.getMessage());
      }
    }
    if (parameters.inputs.isEmpty()) {
      throw new InvalidStudyException(
          file + ": there is no input; a study has an `[inputs]` table, and " + FORM);
    }
    boolean grouped = !parameters.groups.keySet().equals(parameters.inputs.keySet());
    Data study = Data.EMPTY.with("inputs", parameters.inputs);
    return StudyText.of(grouped ? study.with("groups", parameters.groups) : study);
  }

  /** NaN unless the cell surely holds a number. */
  private static double number(Row row, int column, DecimalMark[] marks) {
    double number = row.number(column, marks[column]).orElse(Double.NaN);
    return Double.isFinite(number) ? number : Double.NaN;
  }

  private void read(List<String> cells, double a, double b) {
    String line = String.join(" ", cells);
    if (Double.isNaN(a) || Double.isNaN(b) || !isParameter(cells)) {
      boolean isText = Double.isNaN(a) && Double.isNaN(b);
      if (line.matches("[-=_ ]*") || (inputs.isEmpty() && isText && isHeading(cells))) {
        return;
      }
      throw new InvalidStudyException(
          FORM + ", not " + Wording.quoted(line) + (inputs.isEmpty() ? OTHER_FILES : ""));
    } else if (inputs.size() == Study.MAX_INPUTS) {
      throw new InvalidStudyException("this is past the limit of 10,000 inputs");
    }
    String name = cells.get(0);
    String group =
        cells.size() < 4 || cells.get(3).isEmpty() || cells.get(3).equals("NA")
            ? name
            : cells.get(3);
    if (cells.size() == 4 && group.matches("norm|lognorm|logunif|weibull|triang")) {
      throw new InvalidStudyException(
          "the fourth field is the group, and the distribution the fifth; write `NA` before "
              + Wording.quoted(group));
    }
    String dist = cells.size() < 5 ? "unif" : cells.get(4).toLowerCase(Locale.ROOT);
    Input input = new Input(name, distribution(dist, a, b));
    if (inputs.put(name, DistributionTables.toData(input.distribution())) != null) {
      throw new InvalidStudyException(
          "two inputs are named " + Wording.quoted(name) + "; rename one");
    }
    groups.computeIfAbsent(group, key -> new ArrayList<>()).add(name);
  }

  private static boolean isParameter(List<String> cells) {
    return cells.size() <= 5 && !cells.get(0).matches("|[-+]?\\d*\\.\\d+(?:[eE][-+]?\\d+)?");
  }

  /**
   * A title or a header. What may be a mistyped input is neither, as it must not be passed over.
   */
  private static boolean isHeading(List<String> cells) {
    return cells.size() < 3
        || cells.size() > 5
        || HEADER.matcher(String.join(" ", cells)).matches();
  }

  private static Distribution distribution(String dist, double a, double b) {
    return switch (dist) {
      case "unif" -> a == b ? new Distribution.Constant(a) : new Distribution.Uniform(a, b);
      case "logunif" -> new Distribution.LogUniform(a, b);
      case "norm" -> new Distribution.Normal(a, b);
      case "lognorm" -> new Distribution.LogNormal(a, b);
      case "weibull" -> new Distribution.Weibull(a, b);
      case "triang" -> {
        if (!(a > 0 && b >= 0 && b <= 1)) {
          throw new InvalidStudyException(
              "SALib's `triang` starts at 0, and takes its upper end and then the mode as a share of it, from 0 to 1");
        }
        yield new Distribution.Triangular(0, a * b, a);
      }
      default ->
          throw new InvalidStudyException(
              "unknown distribution "
                  + Wording.quoted(dist)
                  + "; a parameter file can hold unif, logunif, norm, lognorm, weibull and triang, and a study any other");
    };
  }
}
