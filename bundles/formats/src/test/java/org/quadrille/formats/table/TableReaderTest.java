package org.quadrille.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;

class TableReaderTest {
  private static final double[][] CLEAN = {{0.5, -0.25, 0.75}, {1234.5, 2000, 1.125}, {3, 4, 5}};

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text.replace('~', '\n').replace('>', '\t'));
  }

  private static double[][] read(Path file, String... names) {
    try (TableReader table = TableReader.open(file, List.of(names))) {
      return Columns.of(table, Stream.of(names).mapToInt(table::indexOf).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,y~0.5,1234.5,3~-0.25,2000,4~0.75,1.125,5",
        "a;b;y~0,5;1234,5;3~-0,25;2000;4~0,75;1,125;5~",
        "a;b;y~0,5;1.234,5;3~-0,25;2.000;4~0,75;1,125;5~",
        "a;b;y~0,5;1\u00A0234,5;3~\u22120,25;2 000;4~0,75;1,125;5~",
        "a,b,y~50%,\"1,234.5\",3~(0.25),\"2,000\",4~0.75,1.125,\uFF15",
        "a,b,y~\"0,5\",\"1234,5\",3~\"0,25-\",2000,4~\"0,75\",\"1,125\",5",
        "a>b>note>y~0.5>1234.5>run 1 of 3>3~-0.25>2000>>4~0.75>1.125>ok>5",
        "a b y~0,5 1234,5 3~-0,25 2000 4~0,75 1,125 5",
        "a>>b>y~0.5>1234.5>3~-0.25>>2000>4~0.75>1.125>5",
        "%eval_id interface a b y ~ 1 NO_ID 0.5 1234.5 3 ~ 2 NO_ID -0.25 2000 4 ~3 NO_ID 0.75 1.125 5 ~",
        "# by my code~%   a b y~ 0.5D+00 0.12345D+04 0.3+001~ -.25 2.e3 4.~ 7.5d-1 1.125 5",
        "y a b~ 3.0 0.5 1234.5~ 4.0-0.25 2000.0~ 5.0 0.75 1.125",
        "a [m]  b (kg)  y~0.5 1234.5 3~-0.25 2000 4~0.75 1.125 5",
        "\"a\" \"b\" \"y\"~\"1\" 0.5 1234.5 3~\"2\" -0.25 2000 4~\"3\" 0.75 1.125 5",
        "My runs,,~,,~Count,3,~In,In,Out~a,b,y~m,kg,1~0.5,1234.5,3~~-0.25,2000,4~ ~0.75,1.125,5~,,~",
        "My three runs~A, B , Y,~-, -, -,~0.5, 1234.5, 3,~-0.25, 2000, 4,~0.75, 1.125, 5,",
        "a,b,y,note~0.5,1234.5,3,\"~-0.25,2000,4,ok~0.75,1.125,5,\"",
        "a,note,b,y~0.5,\",1234.5,3~-0.25,\"5 inch,2000,4~0.75,\",1.125,5",
        "a,b,note,y,z~0.5,1234.5,\"two~lines, one cell\",3,1~-0.25,2000, \"a, b\" ,4,1~0.75,1.125,\"\"\"\",5,1",
        "a,b,y~0.5,1234.5,3,no name~-0.25,2000,4,for~0.75,1.125,5,this",
        "a,b,y~0.5,1234.5,3~A, B, Y~-0.25,2000,4~0.75,1.125,5~,b [kg],y~Mean,1000,4",
        "\"Sweep\"~\"low\",\"high\",\"step\"~\"-1\",\"1\",\"2\"~\"[run number]\",a,b,y~1,0.5,1234.5,3~2,-0.25,2000,4~3,0.75,1.125,5",
        "a,b~0.1,7~~a,b,y~0.5,1234.5,3~-0.25,2000,4~0.75,1.125,5",
        "id,n,a,b,y~1,100,0.5,1234.5,3,~id,n,a,b,y~2,100,-0.25,2000,4,~3,100,0.75,1.125,5,",
        "sep=;~\"a~[m]\";b;y~0.5;1234.5;3~# 9;9;9~-0.25;2000;4~0.75;1.125;5",
        "```~| a | b | y |~|---|---|---|~| 0.5 | 1234.5 | 3 |~| -0.25 | 2000 | 4 |~| 0.75 | 1.125 | 5 |~```",
        "#,a,b,y~1,0.5,1234.5,3~#,a,b,y~2,-0.25,2000,4~3,0.75,1.125,5~Mean,0.3,1000,4~End of data",
        ",a,b,y,0.1,0.2,0.3,0.4~0,0.5,1234.5,3,1,1,1,1~1,-0.25,2000,4,1,1,1,1~2,0.75,1.125,5,1,1,1,1",
      })
  void everyOrdinaryFormGivesTheCleanNumbers(String text) throws IOException {
    assertThat(read(file(text), "a", "b", "y")).isDeepEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "flow rate,wall temp,y~1.5,2,3@ flow rate/wall temp/y",
        "flow rate   wall temp   y~1.5 2 3@ flow rate/wall temp/y",
        "Title~Inputs,,Output~speed,mass,y~m/s,kg,N~1.5,2,3@ speed/mass/y",
        "flow rate~1,5~2,25@ flow rate",
        "a,b@ a/b",
        "1.5 2 3~4 5 6@ c1/c2/c3",
        ",0,1~0,1.5,2.5~1,3.5,4.5@ index/c2/c3"
      })
  void findsTheNamesUnaided(String text, String names) throws IOException {
    try (TableReader table = Columns.open(file(text))) {
      assertThat(String.join("/", table.names())).isEqualTo(names);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
  void readsEveryEncodingAndLineEndGzipped(String charset) throws IOException {
    Path file = folder.resolve("t");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          "été €,b,y\r\n0.5,1234.5,3\r-0.25,2000,4\n0.75,1.125,5\r\n"
              .getBytes(Charset.forName(charset)));
    }
    assertThat(read(file, "été €", "b", "y")).isDeepEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "NaN", "-nan", "#N/A", "#DIV/0!", "NA", "inf", "-1.#IND", "*******", "1e999", "failed"
      })
  void aMarkOfFailureIsNaNEvenInTheFirstCell(String mark) throws IOException {
    assertThat(read(file("y,a~" + mark + ",1.5~2,2.5"), "y", "a"))
        .isEqualTo(new double[][] {{Double.NaN, 2}, {1.5, 2.5}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "a,y~ca. 1,2~3,4~5,6@ t.csv:2: `ca. 1` in column `a` is not a number",
        "a,y~1.5,2~0x10,4~5,6@ t.csv:3: `0x10`",
        "a,y~1.5,2~2f,4~5,6@ t.csv:3: `2f`",
        "a,y~1.5,2~2020-101,4~5,6@ t.csv:3: `2020-101`",
        "a>y~1,234>2~5,678>4@ t.csv:2: `1,234` in column `a` is ambiguous",
        "a;y~0,5;1~0.5;2~1.234;3@ t.csv:4: `1.234` in column `a` is ambiguous",
        "a,y~1.5,2~1,234.5,4~5,6~7,8~9,1~2,3~4,5~6,7~8,9@ t.csv:3: this row has 3 cells",
        "a,y~0,5,1,5~0,25,2,5@ t.csv:1: the header has 2 names, but the rows have 4 cells",
        "a wall temp y~1 2 3~4 5 6@ t.csv:1: the header has 4 names",
        "a,y~1.5,2~y,a~3,4@ t.csv:3: a second header",
        "a,y~1,\"2~3,4@ t.csv:2: `\u20332` in column `y` is not a number",
        "a,y~0.5,3,913.5~0.25,2,772.4@ t.csv:2: this row has 3 cells, but the header has 2 names",
        "a;y~7;0,5;3~9;0,25;2@ t.csv:2: this row has 3 cells, but the header has 2 names",
        "a,y,note~0.5,3,913.5,ok~0.25,2,772.4,ok@ t.csv:2: this row has 4 cells",
        "a,y,note~0.5,913.5,~0.25,2,772.4,~0.75,1.5,@ t.csv:3: this row has 4 cells",
        "a,y [Pa]~1.5,2~a,y [kPa]~3,4@ t.csv:3: a second header has `y [kPa]` where the first, at line 1, has `y [Pa]`",
        "a,y [mPa]~1.5,2~a,y [MPa]~3,4@ `y [MPa]` where",
        "a,y~m,Pa~1.5,2~a,y~m,kPa~3,4@ t.csv:5: a second header has `kPa`",
        "# a y(Pa)~1.5 2~# a y(kPa)~3 4@ t.csv:3: a second header",
        "a,y~1.5,2~a,z~3,4@ t.csv:3: a second header has `z`",
        "a,a,y~1,2,3@ columns 1 and 2 both answer to `a`",
        "0,5~0,25~1,5@ decimal comma",
        "~ ~@ holds no table"
      })
  void whatIsAmbiguousIsRefusedByItsCause(String text, String message) {
    assertThatThrownBy(() -> read(file(text), "a", "y"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1251", "Shift_JIS", "IBM850"})
  void notesInAnyCodePageLeaveTheNumbersAlone(String charset) throws IOException {
    String note =
        charset.equals("IBM850")
            ? "gepr\u00fcft"
            : "\u0442\u0435\u043c\u043f\u0435\u0440\u0430\u0442\u0443\u0440\u0430";
    Path file =
        Files.write(
            folder.resolve("t.csv"),
            ("a,b,y,n\n0.5,1234.5,3," + note + "\n-0.25,2000,4,\n0.75,1.125,5,").getBytes(charset));
    assertThat(read(file, "a", "b", "y")).isDeepEqualTo(CLEAN);
  }

  @Test
  void utf16WithoutItsMarkIsRefusedByName() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "a,y\n1,2", StandardCharsets.UTF_16LE);
    assertThatThrownBy(() -> read(file, "y"))
        .hasMessageContaining("UTF-16 without a byte-order mark");
  }

  @Test
  void anEncodingThatJavaLacksIsRefusedByName() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "a,y,note\n1,2,~{VP~}\n");
    assertThatThrownBy(() -> read(file, "y"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("HZ-GB-2312");
  }

  @Test
  void anEndlessLineIsRefused() throws IOException {
    Path file = folder.resolve("t.gz");
    for (int megabytes : new int[] {11, 41}) {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
        out.write("x".repeat(megabytes * 1_000_000).getBytes(StandardCharsets.UTF_8));
      }
      assertThatThrownBy(() -> read(file, "y")).hasMessageContaining("a line is past the limit");
    }
  }

  @Test
  void aShortRowBetweenSpacesIsNotShifted() throws IOException {
    try (TableReader table = Columns.open(file("a y z~1 2 3~4   6~7 8 9"))) {
      assertThat(Columns.of(table, new int[] {1})[0]).containsExactly(2, Double.NaN, 8);
      assertThat(table.warnings()).extracting(Warning::code).containsExactly("short-rows");
    }
  }

  @Test
  void aNameDoesNotBorrowAnotherNamesColumn() throws IOException {
    try (TableReader table = TableReader.open(file("E,u[1]~1,2"), List.of("E", "e", "u[2]"))) {
      assertThat(List.of(table.indexOf("E"), table.indexOf("e"), table.indexOf("u[2]")))
          .containsExactly(0, -1, -1);
    }
  }

  @Property(tries = 400, seed = "1")
  void anyTextIsReadOrRefusedByName(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> parts =
        List.of(
            "1", "0.5", "1,234", "a", "y", ",", ",", ";", " ", "\t", "\n", "\n", "\"", "#", "-",
            "NaN", "(", "e");
    String text =
        random
            .ints(random.nextInt(40), 0, parts.size())
            .mapToObj(parts::get)
            .collect(Collectors.joining());
    Path file = Files.writeString(Files.createTempFile("table", ".csv"), text);
    try (TableReader table = TableReader.open(file, List.of("y"))) {
      assertThat(Columns.of(table, IntStream.range(0, table.names().size()).toArray()).length)
          .isPositive();
    } catch (InvalidStudyException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
