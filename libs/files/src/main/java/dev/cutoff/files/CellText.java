package dev.cutoff.files;

import dev.cutoff.core.spec.Ids;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/**
 * Tidies the text of cells on the way in, and protects it on the way out. A text that a spreadsheet
 * would run as a formula, or that tidying would change, is written after an apostrophe: the
 * spreadsheets' own mark for "just text". Such a cell is read back as it was.
 */
public final class CellText {
  /** Stands for a formula that a workbook holds without its value. */
  public static final String UNCALCULATED = "#UNCALCULATED";

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "total:", "sum", "grand total", "summe", "gesamt");

  private CellText() {}

  /** Without invisible characters, outer or repeated spaces, and with accents composed. */
  public static String read(String cell) {
    return isProtected(cell) ? cell.substring(1) : tidy(cell);
  }

  /** The same, and {@code 12} for a spreadsheet's {@code 12.0}. */
  public static String readId(String cell) {
    return isProtected(cell) ? cell.substring(1) : Ids.withoutPointZero(tidy(cell));
  }

  public static String write(String text) {
    return (!isSimple(text) && needsProtection(text)) ? "'" + text : text;
  }

  /** A text of several lines, with its line breaks and indents. */
  public static String readProse(String cell) {
    return isProtected(cell) ? cell.substring(1) : cell.replace("\r\n", "\n").strip();
  }

  /** Such a text needs no protecting for its line breaks. */
  public static String writeProse(String text) {
    boolean safe =
        text.isEmpty() || ("=+-@".indexOf(text.charAt(0)) < 0 && readProse(text).equals(text));
    return safe ? text : write(text);
  }

  /** Whether a last row that starts like this only adds up those above. */
  public static boolean isTotal(String cell) {
    return cell.length() >= 3
        && mayStartTotal(cell.charAt(0))
        && !Character.isDigit(cell.charAt(1))
        && TOTALS.contains(cell.strip().toLowerCase(Locale.ROOT));
  }

  /**
   * Whether a row that starts like this is a remark. {@code #12} is an id, and {@code #REF!} an
   * error.
   */
  public static boolean isComment(String cell) {
    return (cell.startsWith("#") || cell.startsWith("// "))
        && !cell.matches("#\\d\\S*|#[A-Z/0]+[!?]|#N/A|#ERROR|" + UNCALCULATED);
  }

  /** False if no cell that starts with this letter {@link #isTotal}. */
  public static boolean mayStartTotal(char first) {
    return switch (first) {
      case 't', 'T', 's', 'S', 'g', 'G' -> true;
      default -> false;
    };
  }

  /** False if no cell that starts with this letter {@link #isComment}. */
  public static boolean mayStartComment(char first) {
    return first == '#' || first == '/';
  }

  /** Whether the cell starts with the apostrophe that {@link #write} adds. */
  public static boolean isProtected(String cell) {
    return cell.startsWith("'") && needsProtection(cell.substring(1));
  }

  /** Letters and digits alone, as most ids are, can only be taken for a total. */
  private static boolean isSimple(String text) {
    int length = text.length();
    for (int index = 0; index < length; index++) {
      char letter = text.charAt(index);
      if ((letter < 'a' || letter > 'z')
          && (letter < '0' || letter > '9')
          && (letter < 'A' || letter > 'Z')) {
        return false;
      }
    }
    return !isTotal(text);
  }

  private static boolean needsProtection(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    String rest = text.substring(start);
    return !rest.isEmpty()
        && ("=+-@`".indexOf(rest.charAt(0)) >= 0
            || !Ids.withoutPointZero(tidy(rest)).equals(rest)
            || isTotal(rest)
            || isComment(rest));
  }

  private static String tidy(String cell) {
    int last = cell.length() - 1;
    for (int index = 0; index <= last; index++) {
      char letter = cell.charAt(index);
      if (letter < ' '
          || letter > '~'
          || (letter == ' ' && (index == 0 || index == last || cell.charAt(index - 1) == ' '))) {
        return tidySlowly(cell);
      }
    }
    return cell;
  }

  private static String tidySlowly(String cell) {
    StringBuilder text = new StringBuilder(cell.length());
    boolean gap = false;
    for (int index = 0; index < cell.length(); index++) {
      char letter = cell.charAt(index);
      if (Character.isISOControl(letter) || Character.isSpaceChar(letter)) {
        gap = text.length() > 0;
      } else if ("\u200b\u200e\u200f\u2060\ufeff\u00ad".indexOf(letter) < 0) {
        text.append(gap ? " " : "").append(letter);
        gap = false;
      }
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
