package dev.cutoff.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells are read as a spreadsheet shows them, and a workbook costs no more than its limit. */
class ShownCellsTest {
  private static final String STYLES =
      """
      <numFmts><numFmt numFmtId='164' formatCode='0000000'/><numFmt numFmtId='165' formatCode='&quot;S&quot;00\\-000'/>
      <numFmt numFmtId='166' formatCode='#,##0.00'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
      <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='165'><alignment/></xf><xf numFmtId='14'/><xf numFmtId='166'/></cellXfs>
      """;
  private static final String HEADINGS =
      "<row>" + text("applicant") + text("choice_1") + text("Average") + "</row>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<c s='1'><v>85186</v></c>|0085186",
        "<c s='1'><v>123456789</v></c>|123456789",
        "<c s='2'><v>42</v></c>|S00-042",
        "<c s='4'><v>1234.5</v></c>|1234.5",
        "<c t='d'><v>2031-03-04T09:30:00</v></c>|2031-03-04T09:30:00",
        "<c t='d'><v>2031-03-04</v></c>|2031-03-04T00:00",
        "<c s='3'><f>TODAY()</f><v>47911</v></c>|2031-03-04T00:00",
        "<c t='s'><v>0</v></c>|Sea kelp_x0041_",
        "<c t='b'><v>1</v></c>|true",
        "<c><f>1+1</f><v/></c>|#UNCALCULATED",
        "<c t='str'><f>A1</f></c>|#UNCALCULATED",
        "<c t='str'><f>A1</f><v></v></c>|``",
        "<c><f>1-1</f><v>0</v></c>|0"
      })
  void xlsxCells(String cell, String shown) throws IOException {
    String texts =
        "<si><r><rPr><b/></rPr><t>Sea_x000D_</t></r><r><t>kelp_x005F_x0041_</t></r><rPh><t>konbu</t></rPh></si>";

    assertThat(firstRow(xlsx("", texts, "<row>" + cell + "</row>")).text(0)).isEqualTo(shown);
  }

  @Test
  void theOtherKindsKeepLeadingZerosToo() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var cell = book.createSheet("s").createRow(0).createCell(0);
      cell.setCellValue(42);
      cell.setCellStyle(book.createCellStyle());
      cell.getCellStyle().setDataFormat(book.createDataFormat().getFormat("00000"));
      assertThat(firstRow(WorkbookTest.bytes(book)).text(0)).isEqualTo("00042");
    }
    Row row =
        firstRow(
            WorkbookTest.ods(
                "<t:table-row><t:table-cell o:value-type='float'"
                    + " o:value='42'><x:p>00042</x:p></t:table-cell><t:table-cell"
                    + " o:value-type='float'"
                    + " o:value='1200'><x:p>1,200</x:p></t:table-cell></t:table-row>"));
    assertThat(List.of(row.text(0), row.text(1))).containsExactly("00042", "1200");
  }

  @ParameterizedTest
  @CsvSource({"'', <v/>", "<calcPr fullCalcOnLoad=\"1\"/>, <v>0</v>"})
  void aFormulaWithoutItsValueIsOneFaultThatSaysSo(String settings, String value)
      throws IOException {
    byte[] book =
        xlsx(
            settings,
            "",
            HEADINGS + "<row>" + text("s1") + text("A") + "<c><f>B9</f>" + value + "</c></row>");

    assertThatThrownBy(() -> read(MarketSpec.EMPTY, book))
        .isInstanceOfSatisfying(
            BadInput.class,
            refusal ->
                assertThat(refusal.problems())
                    .singleElement()
                    .asString()
                    .contains("row 2, column Average", "never calculated", "save it again"));
  }

  @Test
  void aPaddedIdStandsForTheEntryThatWasStoredWithoutItsZeros() throws IOException {
    MarketSpec stored =
        read(
            MarketSpec.EMPTY,
            xlsx("", "", HEADINGS + "<row><c><v>85186</v></c>" + text("A") + "</row>"));

    assertThat(
            read(
                    stored,
                    xlsx(
                        "", "", HEADINGS + "<row><c s='1'><v>85186</v></c>" + text("A") + "</row>"))
                .applicants())
        .extracting(ApplicantSpec::id)
        .containsExactly("85186");
  }

  @Test
  void aFormatInTheLastColumnMakesNoCells() throws IOException {
    assertThat(
            firstRow(
                    xlsx(
                        "", "", ("<row>" + text("a") + "<c r='XFD1' s='1'/></row>").repeat(20_000)))
                .width())
        .isEqualTo(1);
  }

  /** This module's tests run in a heap far smaller than any of these would need. */
  @Test
  void whatExpandsPastTheLimitIsRefused() throws IOException {
    byte[] filledDown =
        xlsx(
            "",
            "<si><t>" + "x".repeat(30_000) + "</t></si>",
            "<row><c t='s'><v>0</v></c></row>".repeat(20_000));
    byte[] farRight = xlsx("", "", "<row><c r='XFD1'><v>1</v></c></row>".repeat(20_000));

    assertThatThrownBy(() -> firstRow(filledDown))
        .hasMessageContaining("larger than the limit of 256 MB");
    assertThatThrownBy(() -> firstRow(farRight))
        .hasMessageContaining("larger than the limit of 256 MB");
  }

  @Test
  void anInterruptedReadingEnds() throws IOException {
    byte[] book = xlsx("", "", HEADINGS);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> read(MarketSpec.EMPTY, book))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private static MarketSpec read(MarketSpec present, byte[] applicants) {
    return MarketReader.readInto(
            present,
            List.of(
                InputFile.of("applicants.xlsx", applicants),
                InputFile.of("projects.csv", "project,capacity\nA,1".getBytes(UTF_8))),
            ReadOptions.DEFAULT)
        .spec();
  }

  private static String text(String cell) {
    return "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
  }

  private static Row firstRow(byte[] book) {
    List<Row> rows = new ArrayList<>();
    Workbook.open(InputFile.of("book", book), ReadOptions.Limits.DEFAULT)
        .get("s")
        .read(row -> !rows.add(row));
    return rows.get(0);
  }

  private static byte[] xlsx(String settings, String texts, String rows) throws IOException {
    Map<String, String> parts =
        Map.of(
            "_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='x/worksheet'"
                    + " Target='sheet.xml'/><Relationship Id='b' Type='x/styles'"
                    + " Target='styles.xml'/><Relationship Id='c' Type='x/sharedStrings'"
                    + " Target='/xl/texts.xml'/></Relationships>",
            "workbook.xml",
                "<workbook><sheets><sheet name='s' id='a'/></sheets>" + settings + "</workbook>",
            "styles.xml", "<styleSheet>" + STYLES + "</styleSheet>",
            "texts.xml", "<sst>" + texts + "</sst>",
            "sheet.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry("xl/" + part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
