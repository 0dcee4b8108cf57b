package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.cutoff.files.CellText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * One table to be written, as a CSV file or as a sheet.
 *
 * @param verbatim the headings of the columns that need no protecting: numbers, or in a table that
 *     is only ever CSV, text that has had it
 */
public record Listing(String name, List<String> headings, Set<String> verbatim, Rows rows) {
  /** Produces the rows. It may hand over the same array each time. */
  @FunctionalInterface
  public interface Rows {
    void forEach(Consumer<String[]> row);
  }

  /** A table with one row for each index below the count. */
  public static Listing of(
      String name,
      List<String> headings,
      Set<String> verbatim,
      int count,
      IntFunction<String[]> row) {
    return new Listing(
        name,
        headings,
        verbatim,
        sink -> {
          for (int index = 0; index < count; index++) {
            sink.accept(row.apply(index));
          }
        });
  }

  boolean[] verbatimColumns() {
    boolean[] columns = new boolean[headings.size()];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = verbatim.contains(headings.get(column));
    }
    return columns;
  }

  /** The table as a CSV file in UTF-8, in the given folder ("" or ending in a slash). */
  public OutputFile asCsv(String folder) {
    return new OutputFile(folder + name + ".csv", this::writeCsv);
  }

  private void writeCsv(OutputStream bytes) throws IOException {
    boolean[] isVerbatim = verbatimColumns();
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(1 << 16)
            .build(new OutputStreamWriter(bytes, UTF_8));
    csv.writeRecord(headings);
    String[] cells = new String[headings.size()];
    rows.forEach(
        row -> {
          for (int column = 0; column < cells.length; column++) {
            cells[column] = isVerbatim[column] ? row[column] : CellText.write(row[column]);
          }
          csv.writeRecord(cells);
        });
    csv.flush();
  }
}
