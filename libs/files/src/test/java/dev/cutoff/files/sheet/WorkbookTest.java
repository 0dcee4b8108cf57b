package dev.cutoff.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The three kinds of workbook, read alike. */
public class WorkbookTest {
  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void aMergedCostHoldsForEachRow(String kind) throws IOException {
    Sheet sheet = open(book(kind, "project,cost/Kelp,500/Moss,/Fern,7", "B2:B3"));
    assertThat(rows(sheet)).containsExactly("project,cost", "Kelp,500", "Moss,500", "Fern,7");
    assertThat(sheet.notices()).singleElement().asString().contains("B2:B3");
    assertThat(sheet.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void doubtfulMergesAreWarnedOf(String kind) throws IOException {
    Sheet sheet =
        open(
            book(
                kind, "project,capacity,cost/Kelp,4,5/Moss,,6/Fern,2,", "B2:B3", "C2:C3", "B4:C4"));
    assertThat(rows(sheet)).contains("Moss,4,6", "Fern,2");
    assertThat(sheet.warnings())
        .satisfiesExactly(
            shared -> assertThat(shared).contains("B2:B3", "share"),
            across -> assertThat(across).contains("B4:C4", "across"),
            covered -> assertThat(covered).contains("C2:C3", "hide"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void titlesHeadingsAndTallRowsAreNotRepeated(String kind) throws IOException {
    Sheet sheet =
        open(
            book(
                kind, "Round,/,/project,cost/,(EUR)/Kelp,5/,", "A1:B2", "A3:A4", "A5:A6", "B5:B6"));
    assertThat(rows(sheet)).containsExactly("Round", "project,cost", ",(EUR)", "Kelp,5");
    assertThat(sheet.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void aFileCutShortIsRefused(String kind) throws IOException {
    byte[] whole = book(kind, "project,cost/Kelp,5");
    assertThatThrownBy(() -> open(Arrays.copyOf(whole, whole.length / 3)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("cannot be read");
  }

  @Test
  void xlsCellsOfEveryKind() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var row = book.createSheet("s").createRow(0);
      row.createCell(0).setCellValue(0.1 + 0.2);
      row.createCell(1).setCellValue(LocalDate.of(2031, 3, 4));
      var date = book.createCellStyle();
      date.setDataFormat((short) 14);
      row.getCell(1).setCellStyle(date);
      row.createCell(2).setCellFormula("3+4");
      row.getCell(2).setCellValue(7);
      row.createCell(3).setCellErrorValue(FormulaError.DIV0);
      book.createSheet("other");
      book.setSheetHidden(0, true);
      Sheet sheet = open(bytes(book));
      assertThat(rows(sheet)).containsExactly("0.3,2031-03-04T00:00,7,#ERROR");
      assertThat(sheet.isHidden()).isTrue();

      Biff8EncryptionKey.setCurrentUserPassword("fictional");
      byte[] locked = bytes(book);
      Biff8EncryptionKey.setCurrentUserPassword(null);
      assertThatThrownBy(() -> open(locked)).hasMessageContaining("has a password");
    }
  }

  @Test
  void odsCellsOfEveryKind() throws IOException {
    Sheet sheet =
        open(
            ods(
                """
                <t:table-row-group><t:table-row t:number-rows-repeated="2">
                <t:table-cell o:value-type="float" o:value="0.30000000000000004"
                  t:number-columns-repeated="2"><x:p>0,3</x:p></t:table-cell>
                <t:table-cell o:value-type="date" o:date-value="2031-03-04"/>
                <t:table-cell t:formula="of:=1/0" o:value-type="float" o:value="0"><x:p>#DIV/0!</x:p></t:table-cell>
                <t:table-cell t:formula="of:=3+4"/>
                <t:table-cell><o:annotation><x:p>note</x:p></o:annotation>
                  <x:p>Sea<x:s/><x:span>kelp</x:span></x:p></t:table-cell>
                <t:table-cell t:number-columns-repeated="16000"/>
                </t:table-row></t:table-row-group>
                <t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
                """));
    String row = "0.3,0.3,2031-03-04T00:00,#ERROR,#UNCALCULATED,Sea kelp";
    assertThat(rows(sheet)).containsExactly(row, row);
    assertThat(sheet.isHidden()).isTrue();
  }

  @Test
  void odsRepeatsAreBounded() {
    String row =
        "<t:table-row t:number-rows-repeated='%d'><t:table-cell t:number-columns-repeated='%d'>"
            + "<x:p>a</x:p></t:table-cell></t:table-row>";
    assertThatThrownBy(() -> open(ods(row.formatted(2_000_000_000, 1))))
        .hasMessageContaining("rows");
    assertThatThrownBy(() -> open(ods(row.formatted(1, 2_000_000_000))))
        .hasMessageContaining("columns");
    assertThatThrownBy(() -> open(ods(row.formatted(1_000_000, 16_000))))
        .hasMessageContaining("Unpacked");
  }

  @Test
  void aWebPageIsNamedAsOne() {
    InputFile page = InputFile.of("projects.xls", "<html><table><tr><td>a".getBytes(UTF_8));
    assertThat(Workbook.isWorkbook(page)).isFalse();
    assertThatThrownBy(() -> CsvSheet.open(page, ReadOptions.DEFAULT))
        .hasMessageContaining("web page");
  }

  private static Sheet open(byte[] bytes) {
    InputFile file = InputFile.of("book", bytes);
    assertThat(Workbook.isWorkbook(file)).isTrue();
    return Workbook.open(file, ReadOptions.Limits.DEFAULT).get("s");
  }

  private static List<String> rows(Sheet sheet) {
    List<String> rows = new ArrayList<>();
    sheet.read(
        row ->
            row.isBlank()
                || rows.add(
                    String.join(",", IntStream.range(0, row.width()).mapToObj(row::raw).toList())
                        .replaceAll(",+$", "")));
    return rows;
  }

  /** A workbook with one sheet. A slash ends a row. */
  public static byte[] book(String kind, String table, String... merged) throws IOException {
    String[][] cells =
        Arrays.stream(table.split("/")).map(row -> row.split(",", -1)).toArray(String[][]::new);
    List<CellRangeAddress> merges = Arrays.stream(merged).map(CellRangeAddress::valueOf).toList();
    return switch (kind) {
      case "xls" -> xls(cells, merges);
      case "xlsx" -> xlsx(cells, merges);
      default -> ods(odsRows(cells, merges));
    };
  }

  private static byte[] xls(String[][] cells, List<CellRangeAddress> merges) throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet("s");
      for (int row = 0; row < cells.length; row++) {
        var made = sheet.createRow(row);
        for (int column = 0; column < cells[row].length; column++) {
          made.createCell(column).setCellValue(cells[row][column]);
        }
      }
      merges.forEach(sheet::addMergedRegion);
      return bytes(book);
    }
  }

  static byte[] bytes(HSSFWorkbook book) throws IOException {
    var bytes = new ByteArrayOutputStream();
    book.write(bytes);
    return bytes.toByteArray();
  }

  private static byte[] xlsx(String[][] cells, List<CellRangeAddress> merges) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      var sheet = book.newWorksheet("s");
      for (int row = 0; row < cells.length; row++) {
        for (int column = 0; column < cells[row].length; column++) {
          sheet.value(row, column, cells[row][column]);
        }
      }
      for (var merge : merges) {
        sheet
            .range(
                merge.getFirstRow(),
                merge.getFirstColumn(),
                merge.getLastRow(),
                merge.getLastColumn())
            .merge();
      }
    }
    return bytes.toByteArray();
  }

  private static String odsRows(String[][] cells, List<CellRangeAddress> merges) {
    StringBuilder xml = new StringBuilder();
    for (int row = 0; row < cells.length; row++) {
      xml.append("<t:table-row>");
      for (int column = 0; column < cells[row].length; column++) {
        String tag = "t:table-cell";
        String span = "";
        for (var merge : merges) {
          if (merge.getFirstRow() == row && merge.getFirstColumn() == column) {
            span =
                " t:number-rows-spanned='%d' t:number-columns-spanned='%d'"
                    .formatted(merge.getLastRow() - row + 1, merge.getLastColumn() - column + 1);
          } else if (merge.isInRange(row, column)) {
            tag = "t:covered-table-cell";
          }
        }
        xml.append("<%s%s><x:p>%s</x:p></%s>".formatted(tag, span, cells[row][column], tag));
      }
      xml.append("</t:table-row>");
    }
    return xml.toString();
  }

  static byte[] ods(String rows) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("content.xml"));
      zip.write(
          """
          <o:document-content xmlns:o="%1$soffice:1.0" xmlns:t="%1$stable:1.0"
            xmlns:x="%1$stext:1.0" xmlns:s="%1$sstyle:1.0">
          <o:automatic-styles><s:style s:name="gone"><s:table-properties t:display="false"/></s:style></o:automatic-styles>
          <o:body><o:spreadsheet><t:table t:name="s" t:style-name="gone">%2$s</t:table></o:spreadsheet></o:body>
          </o:document-content>
          """
              .formatted("urn:oasis:names:tc:opendocument:xmlns:", rows)
              .getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
