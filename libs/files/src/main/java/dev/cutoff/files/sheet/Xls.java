package dev.cutoff.files.sheet;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** The sheets of an Excel 97-2003 file. */
final class Xls {
  private Xls() {}

  static Map<String, Sheet> open(InputFile file, byte[] bytes, ReadOptions.Limits limits)
      throws IOException {
    try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(bytes));
        HSSFWorkbook workbook = new HSSFWorkbook(container, false)) {
      Map<String, Sheet> sheets = new LinkedHashMap<>();
      Expansion expansion = new Expansion(file, limits);
      for (int index = 0; index < workbook.getNumberOfSheets(); index++) {
        org.apache.poi.ss.usermodel.Sheet sheet = workbook.getSheetAt(index);
        String place = Workbook.place(file, sheet.getSheetName());
        expansion.checkRows(place, sheet.getPhysicalNumberOfRows());
        boolean stale =
            workbook.getForceFormulaRecalculation() || sheet.getForceFormulaRecalculation();
        List<Row> rows = new ArrayList<>();
        for (org.apache.poi.ss.usermodel.Row row : sheet) {
          Halt.check();
          List<Value> values = new ArrayList<>();
          row.forEach(
              cell -> Value.put(values, cell.getColumnIndex(), value(cell, stale, workbook)));
          expansion.add(values, Expansion.PASSING_CELL, 1);
          rows.add(Value.row(row.getRowNum() + 1, values));
        }
        boolean hidden = workbook.getSheetVisibility(index) != SheetVisibility.VISIBLE;
        List<Merge> merges = sheet.getMergedRegions().stream().map(Merge::of).toList();
        sheets.put(
            sheet.getSheetName(), MergedSheet.of(new HeldSheet(place, hidden, rows), merges));
      }
      return sheets;
    } catch (EncryptedDocumentException locked) {
      // An .xlsx file with a password comes in the same container.
      throw Workbook.locked(file);
    }
  }

  /** In a stale sheet, a formula has a 0 in place of its value. */
  private static Value value(Cell cell, boolean stale, HSSFWorkbook workbook) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    return switch (type) {
      case NUMERIC -> {
        CellStyle style = cell.getCellStyle();
        yield stale && cell.getCellType() == CellType.FORMULA && cell.getNumericCellValue() == 0
            ? Value.UNCALCULATED
            : NumberFormat.of(style.getDataFormat(), style.getDataFormatString())
                .show(
                    BigDecimal.valueOf(cell.getNumericCellValue()),
                    workbook.getInternalWorkbook().isUsing1904DateWindowing());
      }
      case STRING -> Value.of(cell.getStringCellValue());
      case BOOLEAN -> Value.of(Boolean.toString(cell.getBooleanCellValue()));
      case ERROR -> Value.ERROR;
      default -> Value.EMPTY;
    };
  }
}
