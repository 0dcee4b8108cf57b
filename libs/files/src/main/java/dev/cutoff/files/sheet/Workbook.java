package dev.cutoff.files.sheet;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import javax.xml.stream.XMLStreamException;

/** The sheets of an .xlsx, .xls or .ods file, which is told by its content and not by its name. */
public final class Workbook {
  private static final String ZIP = "504b0304";
  private static final String COMPOUND_FILE = "d0cf11e0";

  private Workbook() {}

  /** Loads none of the libraries that open workbooks. */
  public static boolean isWorkbook(InputFile file) {
    return List.of(ZIP, COMPOUND_FILE).contains(signature(file));
  }

  /** The sheets by their names, in their order. */
  public static Map<String, Sheet> open(InputFile file, ReadOptions.Limits limits) {
    if (file.size() > limits.workbookBytes()) {
      throw Sizes.tooLarge(file, "The workbook", limits.workbookBytes());
    }
    byte[] bytes = file.head((int) limits.workbookBytes());
    try {
      if (signature(file).equals(COMPOUND_FILE)) {
        return Xls.open(file, bytes, limits);
      }
      Archive archive = Archive.open(file, bytes, limits);
      return archive.has("META-INF/manifest.xml") || archive.has(Ods.CONTENT)
          ? Ods.open(file, archive, limits)
          : Xlsx.open(file, archive, limits);
    } catch (BadInput | CancellationException told) {
      throw told;
    } catch (IOException | XMLStreamException | RuntimeException damaged) {
      throw unreadable(file.name());
    }
  }

  static BadInput unreadable(String name) {
    return new BadInput(
        name,
        "The workbook cannot be read. Open it and save it again as .xlsx, without a password.");
  }

  static BadInput locked(InputFile file) {
    return new BadInput(
        file.name(), "The workbook has a password. Open it and save a copy without one.");
  }

  static String place(InputFile file, String sheet) {
    return file.name() + ", sheet " + sheet;
  }

  private static String signature(InputFile file) {
    return HexFormat.of().formatHex(file.head(4));
  }
}
