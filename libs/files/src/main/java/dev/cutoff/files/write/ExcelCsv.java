package dev.cutoff.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.cutoff.files.CellText;
import dev.cutoff.files.internal.InnerFormulas;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** CSV as Excel opens it with a double click. What it expects depends on the computer's region. */
public enum ExcelCsv {
  /** Where a point is the decimal mark. */
  COMMA(',', '.'),
  /** Where a comma is. */
  SEMICOLON(';', ',');

  /** Excel would take these for numbers or dates: 007, 7/3, 1-2, 1E5, MAR1. */
  private static final Pattern MISTAKEN =
      Pattern.compile(
          "(?i)(?![1-9]\\d{0,10}$|0$)(\\d[\\d"
              + " ./:,eE%-]*+|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}["
              + " -]?\\d{1,4})");

  private final char separator;
  private final char decimalMark;

  ExcelCsv(char separator, char decimalMark) {
    this.separator = separator;
    this.decimalMark = decimalMark;
  }

  /** The table in a folder, whose name ends in a slash. */
  OutputFile of(Listing listing, String folder) {
    return new OutputFile(folder + listing.name() + ".csv", bytes -> write(listing, bytes));
  }

  private void write(Listing listing, OutputStream bytes) throws IOException {
    Writer text = new OutputStreamWriter(bytes, UTF_8);
    // Without this mark, Excel reads the file in the local code page.
    text.write('\ufeff');
    CsvWriter csv = CsvWriter.builder().fieldSeparator(separator).build(text);
    csv.writeRecord(listing.headings());
    boolean[] isNumber = listing.verbatimColumns();
    listing
        .rows()
        .forEach(
            row ->
                csv.writeRecord(
                    IntStream.range(0, row.length)
                        .mapToObj(
                            column ->
                                isNumber[column]
                                    ? row[column].replace('.', decimalMark)
                                    : text(row[column]))
                        .toList()));
    csv.flush();
  }

  /** The formula holds only digits and a few signs, and is the one way to keep those as text. */
  private String text(String cell) {
    if (MISTAKEN.matcher(cell).matches()) {
      return "=\"" + cell + "\"";
    }
    return this == COMMA
        ? InnerFormulas.protect(CellText.write(cell))
        : CellText.write(cell).replaceAll(",(?=[=+@-])", ",'");
  }
}
