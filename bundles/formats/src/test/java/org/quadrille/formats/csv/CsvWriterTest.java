package org.quadrille.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.formats.table.Columns;
import org.quadrille.formats.table.TableReader;

class CsvWriterTest {
  @TempDir Path folder;

  @Test
  void textStaysTextAndNumbersAreShort() throws IOException {
    StringWriter text = new StringWriter();
    CsvWriter csv = new CsvWriter(text);
    csv.header(List.of("=1+1", " @x", "-a", "1-2", "a,\"b\"", "2nd"));
    csv.rows(
            7,
            new double[][] {{0.1}, {3}},
            new double[][] {{-0.0}, {Double.POSITIVE_INFINITY}, {2e-3}})
        .flush();
    assertThat(text)
        .hasToString("'=1+1,' @x,'-a,'1-2,\"a,\"\"b\"\"\",2nd\n7,0.1,3,-0.0,NaN,0.002\n");
  }

  @Test
  void whatIsWrittenReadsBackExactly() throws IOException {
    List<String> names = List.of("#n", "=a", "'=a", "flow, rate", "1e3", "é;\"");
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[names.size()][];
    Arrays.setAll(
        columns,
        i ->
            random
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(3000)
                .toArray());
    Path file = folder.resolve("t.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      CsvWriter csv = new CsvWriter(out);
      csv.header(names).rows(columns).flush();
    }
    try (TableReader table = Columns.open(file)) {
      assertThat(table.names()).isEqualTo(names);
      assertThat(Columns.of(table, new int[] {0, 1, 2, 3, 4, 5})).isDeepEqualTo(columns);
    }
  }
}
