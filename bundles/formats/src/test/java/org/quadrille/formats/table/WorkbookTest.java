package org.quadrille.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;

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
            "<workbook xmlns:r='r'><sheet name='One' r:id='a'/><sheet name='Two' r:id='b'/></workbook>",
            "xl/_rels/workbook.xml.rels",
            """
            <all><R Id='a' Type='x/worksheet' Target='one.xml'/><R Id='b' Type='x/worksheet' Target='/xl/two.xml'/>
            <R Type='x/sharedStrings' Target='texts.xml'/><R Type='x/styles' Target='styles.xml'/></all>""",
            "xl/texts.xml",
            "<sst><si><r><t>flow </t></r><r><t>rate</t></r><rPh><t>x</t></rPh></si><si><t>0,5</t></si></sst>",
            "xl/styles.xml",
            "<s><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></s>",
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
    try (TableReader table = TableReader.open(workbook(NOTES, RUNS))) {
      assertThat(table.firstTexts(table.indexOf("when"))).isEqualTo(3);
      assertThat(table.block(new int[] {table.indexOf("flow rate"), table.indexOf("y")}, 9))
          .isEqualTo(new double[][] {{1.234, 0.5, 0.001}, {2.468, Double.NaN, Double.NaN}});
      assertThat(table.warnings()).isEmpty();
    }
  }

  @Test
  void saysWhenAnotherSheetWouldDoAsWell() throws IOException {
    try (TableReader table = TableReader.open(workbook(RUNS, RUNS))) {
      assertThat(table.name()).endsWith("[One]");
      assertThat(table.warnings()).extracting(Warning::code).containsExactly("several-sheets");
    }
  }

  @Test
  void refusesADamagedSheet() {
    assertThatThrownBy(() -> TableReader.open(workbook(NOTES, "<row><c>")))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("damaged");
  }
}
