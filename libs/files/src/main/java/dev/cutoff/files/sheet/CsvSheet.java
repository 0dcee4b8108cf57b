package dev.cutoff.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.InnerFormulas;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text file, split at one delimiter. */
public final class CsvSheet implements Sheet {
  private static final String DELIMITERS = ",;\t|";

  private static final int LONGEST_ROW = 4 << 20;

  /** Read after the last line. If it does not come back as a row, an open quote swallowed it. */
  private static final String END = "\u0003end\u0003";

  /** Many web sites export a page of HTML under the name of a workbook. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?i)[\\ufeff\\s]*(<(!doctype|!--|\\?xml|(html|head|meta|body|style|div|table)[\\s>])|MIME-Version:)");

  /** As R writes a table: texts in quotes, with spaces between them. */
  private static final Pattern QUOTED_AND_SPACED = Pattern.compile("\ufeff?\"[^\"\\n]*+\" [\"\\w]");

  private final InputFile file;
  private final Charset charset;
  private final String head;
  private final char delimiter;

  private CsvSheet(InputFile file, Charset charset, String head, char delimiter) {
    this.file = file;
    this.charset = charset;
    this.head = head;
    this.delimiter = delimiter;
  }

  public static CsvSheet open(InputFile file, ReadOptions options) {
    Charset charset = Encodings.detect(file, options);
    String head = new String(file.head(1 << 16), charset);
    if (MARKUP.matcher(head).lookingAt()) {
      throw new BadInput(
          file.name(),
          "This is a web page or XML, whatever its name says. Open it in a spreadsheet program, and"
              + " save it as .xlsx or as CSV UTF-8.");
    }
    return new CsvSheet(file, charset, head, ',');
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public char delimiter() {
    return delimiter;
  }

  @Override
  public List<Sheet> readings() {
    List<Sheet> readings = new ArrayList<>(List.of(this));
    for (int index = 1; index < DELIMITERS.length(); index++) {
      if (head.indexOf(DELIMITERS.charAt(index)) >= 0) {
        readings.add(new CsvSheet(file, charset, head, DELIMITERS.charAt(index)));
      }
    }
    if (QUOTED_AND_SPACED.matcher(head).lookingAt()) {
      readings.add(new CsvSheet(file, charset, head, ' '));
    }
    return readings;
  }

  @Override
  public List<String> notices() {
    List<CharSequence> notices = new ArrayList<>();
    if (charset.name().startsWith("UTF") && !charset.equals(UTF_8)) {
      notices.add("Read as " + charset + ".");
    } else if (!charset.equals(UTF_8)) {
      Matcher word = Pattern.compile("\\p{L}{0,20}[^\\p{ASCII}]\\p{L}{0,20}").matcher(head);
      notices.add(
          Remark.of(
              "Not UTF-8, so read as "
                  + charset
                  + (word.find() ? ", as in " + Words.quote(word.group()) : "")
                  + ". If that is wrong, use ",
              Setting.ENCODING.to(),
              "."));
    }
    if (delimiter != ',') {
      notices.add(
          "Cells are separated by "
              + switch (delimiter) {
                case ';' -> "semicolons.";
                case '\t' -> "tabs.";
                case ' ' -> "spaces.";
                default -> "bars.";
              });
    }
    return Remarks.of(notices);
  }

  @Override
  public void read(Predicate<Row> visitor) {
    try (InputStream bytes = file.content().open()) {
      if (!charset.equals(UTF_8)) {
        parse(bytes, head.startsWith("\ufeff"), 0, visitor);
        return;
      }
      bytes.skipNBytes(head.startsWith("\ufeff") ? "\ufeff".getBytes(UTF_8).length : 0);
      PlainLines lines = new PlainLines(bytes, delimiter, Sizes.MOST_COLUMNS);
      int number = 0;
      for (Line line = lines.next(); line != null; line = lines.next()) {
        Halt.checkAt(number);
        if (!visitor.test(new Row(++number, line))) {
          return;
        }
      }
      parse(lines.rest(), false, number, visitor);
    } catch (UncheckedIOException failure) {
      throw BadInput.of(name(), "read", requireNonNull(failure.getCause()));
    } catch (IOException failure) {
      throw BadInput.of(name(), "read", failure);
    }
  }

  /** Reads the rest of the file, whatever it holds. It may start with a byte-order mark. */
  private void parse(InputStream bytes, boolean marked, int rowsAbove, Predicate<Row> visitor)
      throws IOException {
    int number = rowsAbove;
    try (CsvReader<String[]> records = records(bytes, marked)) {
      for (String[] cells : records) {
        if (cells.length == 1 && cells[0].equals(END)) {
          return;
        }
        number++;
        Halt.checkAt(number);
        if (cells[cells.length - 1].endsWith(END)) {
          throw new BadInput(
              name(),
              number,
              "A quotation mark opens here and never closes. Close it, or remove it.");
        }
        Arrays.setAll(cells, column -> InnerFormulas.restore(cells[column]));
        if (!visitor.test(new Row(number, cells, null))) {
          return;
        }
      }
    } catch (CsvParseException malformed) {
      throw new BadInput(
          name(),
          number + 1,
          "The row cannot be split into cells: it has text after a closing quotation mark, or is"
              + " far too long. Put the whole cell in quotes, and double any quotes inside it.");
    }
  }

  private CsvReader<String[]> records(InputStream bytes, boolean marked) throws IOException {
    byte[] end =
        ("\n" + END)
            .getBytes(
                charset.name().equals("UTF-32")
                    ? Charset.forName(file.head(1)[0] == 0 ? "UTF-32BE" : "UTF-32LE")
                    : charset);
    Reader text =
        new InputStreamReader(
            new SequenceInputStream(bytes, new ByteArrayInputStream(end)), charset);
    if (marked && text.read() < 0) {
      throw new EOFException();
    }
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .maxBufferSize(LONGEST_ROW)
        // This needs a slower parser, so only files that show the habit get it.
        .trimWhitespacesAroundQuotes(
            delimiter != ' '
                && (head.contains(delimiter + " \"") || head.contains("\" " + delimiter)))
        .build(StringArrayHandler.of(handler -> handler.maxFields(Sizes.MOST_COLUMNS)), text);
  }
}
