package org.quadrille.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A table reads the same whichever of the usual ways of saving it are combined. */
class SavedFormsTest {
  private static final List<String> NAMES = List.of("flow", "T\u00E9", "lift");

  @Property(seed = "1", tries = 300)
  void anyFormGivesTheNumbersThatWereSaved(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String separator = oneOf(random, ",", ";", "\t", "   ");
    String decimal = separator.equals(",") ? "." : oneOf(random, ".", ",");
    String thousands =
        separator.equals("   ")
            ? ""
            : oneOf(random, "", " ", "\u202F", "'", decimal.equals(".") ? "," : ".");
    List<String> lines =
        new ArrayList<>(
            List.of(
                oneOf(random, "", "# made by the rig", "Wind tunnel campaign"),
                String.join(separator, NAMES),
                oneOf(random, "", String.join(separator, "[kg/s]", "[K]", "[N]"))));
    double[][] saved = new double[NAMES.size()][12];
    for (int row = 0; row < 12; row++) {
      List<String> cells = new ArrayList<>();
      for (double[] column : saved) {
        BigDecimal number =
            BigDecimal.valueOf(random.nextInt(1 << 24) - (1 << 22), 2 + random.nextInt(3));
        column[row] = number.doubleValue();
        String cell =
            String.format(Locale.ROOT, "%,." + number.scale() + "f", number)
                .replace(",", "T")
                .replace(".", decimal)
                .replace("T", thousands);
        cells.add(cell.contains(separator) ? '"' + cell + '"' : cell);
      }
      lines.add(String.join(separator, cells));
      if (random.nextInt(8) == 0) {
        lines.add("");
      }
    }
    String text = String.join(oneOf(random, "\n", "\r\n", "\r"), lines);
    Path file = Files.createTempFile("table", ".txt");
    try {
      Files.writeString(
          file,
          text,
          Charset.forName(
              oneOf(
                  random,
                  "UTF-8",
                  "UTF-16",
                  thousands.equals("\u202F") ? "x-UTF-16LE-BOM" : "windows-1252")));
      try (TableReader reader = Columns.open(file)) {
        assertThat(reader.names()).as(text).isEqualTo(NAMES);
        assertThat(Columns.of(reader, new int[] {0, 1, 2})).as(text).isDeepEqualTo(saved);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static String oneOf(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
