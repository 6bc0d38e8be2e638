package org.quadrille.formats.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Measurements;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;

/** One column of measurements, as an input's {@code data} names it. */
final class MeasuredValues {
  private static final int MOST = 1_000_000;

  private MeasuredValues() {}

  /** The numbers of the column. An empty cell is no measurement. */
  static double[] read(Section input, Path directory) {
    List<String> named = input.has("column") ? List.of(input.text("column")) : List.of();
    try (TableReader table = TableReader.open(directory.resolve(input.text("data")), named)) {
      double[] values =
          Arrays.stream(table.block(new int[] {column(table, input)}, MOST + 1)[0])
              .filter(Double::isFinite)
              .toArray();
      if (values.length > MOST || values.length < Measurements.LEAST) {
        throw new InvalidStudyException(
            table.name()
                + (values.length > MOST
                    ? " is past the limit of a million measurements"
                    : " has "
                        + Wording.count(values.length, "measurement")
                        + ", and a distribution needs at least "
                        + Measurements.LEAST
                        + "; add more, or state `dist` and its parameters"));
      }
      return values;
    } catch (InvalidStudyException wrong) {
      throw input.invalid("data", wrong.getMessage());
    } catch (InvalidPathException wrong) {
      throw input.wrong("data", "the path of a table");
    }
  }

  /** The column that is named; else the only one of numbers, or the one of the input's own name. */
  private static int column(TableReader table, Section input) {
    String name =
        input.has("column") ? input.text("column") : input.key().get(input.key().size() - 1);
    int[] numeric =
        IntStream.range(0, table.names().size())
            .filter(k -> table.holdsNumbers(k) && !TableReader.isRunName(table.names().get(k)))
            .toArray();
    if (table.indexOf(name) >= 0) {
      return table.indexOf(name);
    } else if (!input.has("column") && numeric.length == 1) {
      return numeric[0];
    }
    throw new InvalidStudyException(
        table.name()
            + " has no column "
            + Wording.quoted(name)
            + Wording.suggestion(name, table.names())
            + "; set `column` to one of "
            + Wording.list(table.names()));
  }
}
