package org.quadrille.formats.xlsx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.table.Columns;
import org.quadrille.formats.table.TableReader;

class WorkbookTest {
  private static final String NOTES =
      "<row r='1'><c r='A1' t='inlineStr'><is><t>Notes</t></is></c></row>";
  private static final String RUNS =
      """
      <row r='2'><c r='B2' t='s'><v>0</v></c><c t='inlineStr'><is><t>y</t></is></c><c t='str'><v>when</v></c></row>
      <row r='3'><c r='B3'><v>1.234</v></c><c r='C3'><f>B3*2</f><v>2.468</v></c><c s='1'><v>45000</v></c></row>
      <row r='4'><c r='B4' t='s'><v>1</v></c><c r='C4' t='e'><v>#N/A</v></c><c s='1'><v>45001</v></c></row>
      <row r='6'><c r='B6'><v>1E-3</v></c><c r='D6' s='1'><v>45002</v></c></row>
      """;

  @TempDir Path folder;

  private Path workbook(String first, String second) throws IOException {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheet name='One' r:id='a'/><sheet name='Two' r:id='b'/><calcPr fullCalcOnLoad='1'/></workbook>",
            "xl/_rels/workbook.xml.rels",
            """
            <all><R Id='a' Type='x/worksheet' Target='one.xml'/><R Id='b' Type='x/worksheet' Target='/xl/two.xml'/>
            <R Type='x/sharedStrings' Target='texts.xml'/><R Type='x/styles' Target='styles.xml'/></all>""",
            "xl/texts.xml",
            "<sst><si><r><t>flow </t></r><r><t>rate</t></r><rPh><t>x</t></rPh></si><si><t>0,5</t></si></sst>",
            "xl/styles.xml",
            """
            <s><numFmt numFmtId='164' formatCode='[h]:mm'/>
            <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='45'/></cellXfs></s>""",
            "xl/one.xml",
            "<worksheet>" + first + "</worksheet>",
            "xl/two.xml",
            "<worksheet>" + second + "</worksheet>");
    Path file = folder.resolve("runs.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  @Test
  void findsTheSheetAndReadsEachKindOfCell() throws IOException {
    try (TableReader table = Columns.open(workbook(NOTES, RUNS))) {
      assertThat(table.firstTexts(table.indexOf("when")))
          .containsExactly("2023-03-15", "2023-03-16", "2023-03-17");
      assertThat(Columns.of(table, new int[] {table.indexOf("flow rate"), table.indexOf("y")}))
          .isEqualTo(new double[][] {{1.234, 0.5, 0.001}, {2.468, Double.NaN, Double.NaN}});
      assertThat(table.warnings()).isEmpty();
    }
  }

  @Test
  void saysWhenAnotherSheetWouldDoAsWell() throws IOException {
    try (TableReader table = Columns.open(workbook(RUNS, RUNS))) {
      assertThat(table.name()).endsWith("[One]");
      assertThat(table.warnings()).extracting(Warning::code).containsExactly("several-sheets");
    }
  }

  /**
   * A sheet with the columns x and y, in which each row has these attributes and this second cell.
   */
  private Path sheet(String attributes, String... cells) throws IOException {
    return workbook(
        NOTES,
        Stream.of(cells)
            .map(cell -> "<row " + attributes + "><c><v>1.5</v></c>" + cell + "</row>")
            .collect(
                Collectors.joining(
                    "", "<row><c t='str'><v>x</v></c><c t='str'><v>y</v></c></row>", "")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<c><f>A2*2</f><v/></c>", "<c><f>A2*2</f></c>", "<c><f>A2*2</f><v>0</v></c>"})
  void refusesFormulasThatWereNeverCalculated(String cell) throws IOException {
    try (TableReader table = Columns.open(sheet("", cell, cell))) {
      assertThatThrownBy(() -> Columns.of(table, new int[] {1}))
          .hasMessageContaining(":2: the formulas were never calculated");
    }
  }

  @Test
  void aFormulaMayGiveZeroOrNothing() throws IOException {
    try (TableReader table =
        Columns.open(
            sheet(
                "",
                "<c><f>A2</f><v>0</v></c>",
                "<c><f>A3</f><v>2</v></c>",
                "<c t='str'><f>A4</f><v/></c>"))) {
      assertThat(Columns.of(table, new int[] {1})[0]).containsExactly(0, 2, Double.NaN);
    }
  }

  @Test
  void hiddenRowsAreUsedWithAWarning() throws IOException {
    try (TableReader table =
        Columns.open(sheet("hidden='1'", "<c><v>3</v></c>", "<c><v>4</v></c>"))) {
      assertThat(Columns.of(table, new int[] {1})[0]).containsExactly(3, 4);
      assertThat(table.warnings())
          .singleElement()
          .returns("hidden-rows", Warning::code)
          .asString()
          .contains("2 rows hidden");
    }
  }

  @Test
  void durationsAreReadInDays() throws IOException {
    try (TableReader table =
        Columns.open(sheet("", "<c s='2'><v>1.8292317</v></c>", "<c s='3'><v>0.001</v></c>"))) {
      assertThat(Columns.of(table, new int[] {1})[0]).containsExactly(1.8292317, 0.001);
      assertThat(table.unit(1)).hasValue("days");
      assertThat(table.warnings()).singleElement().asString().contains("`y` are read in days");
    }
  }

  @Test
  void aFormattedEmptyCellDoesNotWidenItsRow() throws IOException {
    try (Workbook book = Workbook.open(sheet("", "<c><v>3</v></c><c r='XFD2' s='0'/>"))) {
      assertThat(book.rows("Two", "Two").sample())
          .extracting(row -> row.cells().size())
          .containsExactly(2, 2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit"})
  void readsAnyNumberOfEscapedSignsUnderTheLimitsOfJava25(String limit) throws IOException {
    String cell = "<c t='str'><v>" + "&amp;&lt;&gt;".repeat(400) + "</v></c>";
    Path file = sheet("", Stream.generate(() -> cell).limit(100).toArray(String[]::new));
    System.setProperty(limit, "100000");
    try (Workbook book = Workbook.open(file)) {
      assertThat(book.rows("Two", "Two").sample()).hasSize(101);
    } finally {
      System.clearProperty(limit);
    }
  }

  @Test
  void refusesADamagedSheet() {
    assertThatThrownBy(() -> Columns.open(workbook(NOTES, "<row><c>")))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("damaged");
  }
}
