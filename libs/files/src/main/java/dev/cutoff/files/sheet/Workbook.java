package dev.cutoff.files.sheet;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of an .xlsx file. */
public final class Workbook {
  /** A spreadsheet shows 15 digits; the rest of a stored number is binary noise. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private static final Pattern DATE_PATTERN = Pattern.compile("(?i)yy|dd|mmm|d.?m|m.?d|h:m");

  private Workbook() {}

  /** The sheets by their names, in their order. */
  public static Map<String, Sheet> open(InputFile file, ReadOptions.Limits limits) {
    if (file.size() > limits.workbookBytes()) {
      throw Sizes.tooLarge(file, "The workbook", limits.workbookBytes());
    }
    byte[] bytes = file.head((int) limits.workbookBytes());
    try {
      checkUnpackedSize(file, bytes, limits);
      // It reads from memory, so it holds nothing that would need closing.
      ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false));
      Map<String, Sheet> sheets = new LinkedHashMap<>();
      workbook
          .getSheets()
          .forEach(
              sheet ->
                  sheets.put(
                      String.valueOf(sheet.getName()),
                      new Page(file.name() + ", sheet " + sheet.getName(), sheet, limits)));
      return sheets;
    } catch (IOException | RuntimeException damaged) {
      throw damaged instanceof BadInput refusal ? refusal : unreadable(file.name());
    }
  }

  /** Counts what really comes out, since the sizes that a zip file states may be false. */
  private static void checkUnpackedSize(InputFile file, byte[] bytes, ReadOptions.Limits limits)
      throws IOException {
    long left = limits.unpackedBytes();
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream content = zip.getInputStream(entry)) {
          for (int length = 0; length >= 0; length = content.read(buffer)) {
            left -= length;
            if (left < 0) {
              throw Sizes.tooLarge(file, "Unpacked, the workbook", limits.unpackedBytes());
            }
          }
        }
      }
    }
  }

  private static BadInput unreadable(String name) {
    return new BadInput(
        name,
        "The workbook cannot be read. Open it and save it again as .xlsx, without a password.");
  }

  private record Page(
      String name, org.dhatim.fastexcel.reader.Sheet source, ReadOptions.Limits limits)
      implements Sheet {
    @Override
    public void read(Predicate<Row> visitor) {
      try (Stream<org.dhatim.fastexcel.reader.Row> stream = guarded(source::openStream)) {
        Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
        for (int count = 1; guarded(rows::hasNext); count++) {
          if (count > limits.rows()) {
            throw Sizes.tooManyRows(name, limits);
          }
          if (!visitor.test(guarded(() -> convert(rows.next())))) {
            return;
          }
        }
      }
    }

    @Override
    public boolean isHidden() {
      return source.getVisibility() != SheetVisibility.VISIBLE;
    }

    /** A date is stored as a number. As text, it cannot pass for a capacity or a budget. */
    private static boolean isDate(Cell cell) {
      int format = requireNonNullElse(cell.getDataFormatId(), 0);
      String pattern = requireNonNullElse(cell.getDataFormatString(), "");
      return cell.getType() == CellType.NUMBER
          && ((format >= 14 && format <= 22)
              || (format > 22
                  && DATE_PATTERN
                      .matcher(pattern.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", ""))
                      .find()));
    }

    /** The library reports a damaged sheet with exceptions of many kinds. */
    private <T> T guarded(Callable<T> read) {
      try {
        return read.call();
      } catch (Exception damaged) {
        throw unreadable(name);
      }
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row row) {
      String[] cells = new String[row.getCellCount()];
      BitSet numeric = new BitSet();
      for (int column = 0; column < cells.length; column++) {
        Cell cell = row.getCell(column);
        Object value = cell == null ? null : cell.getValue();
        if (cell != null && isDate(cell)) {
          cells[column] = cell.asDate().toString();
        } else if (value instanceof BigDecimal number
            && Decimals.parse(number.toString()) != null) {
          cells[column] =
              Decimals.plain(Decimals.places(number) == 0 ? number : number.round(SHOWN_DIGITS));
          numeric.set(column);
        } else if (value == null
            && cell != null
            && cell.getType() == CellType.FORMULA
            && cell.getRawValue() == null) {
          cells[column] = "#UNCALCULATED";
        } else {
          cells[column] =
              value != null
                  ? value.toString()
                  : cell != null && cell.getType() == CellType.ERROR ? "#ERROR" : "";
        }
      }
      return new Row(row.getRowNum(), cells, numeric);
    }
  }
}
