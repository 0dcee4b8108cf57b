package dev.cutoff.files.internal;

import java.util.regex.Pattern;

/**
 * Protects what would start a formula in the middle of a CSV cell. A spreadsheet that splits at
 * semicolons heeds no quotation mark that follows a comma, so it starts a cell after any semicolon
 * or line break. An apostrophe goes there, and is taken out again on reading.
 */
public final class InnerFormulas {
  /** A Markdown list's "- " is left as it is. */
  private static final String START = "'*+\"*+(?:[=@]|[+-](?! ))";

  private static final Pattern BARE = Pattern.compile("(?<=[;\\n\\r])(?=" + START + ")");
  private static final Pattern PROTECTED = Pattern.compile("(?<=[;\\n\\r])'(?=" + START + ")");

  private InnerFormulas() {}

  public static String protect(String cell) {
    return BARE.matcher(cell).replaceAll("'");
  }

  public static String restore(String cell) {
    return cell.indexOf('\'') < 0 ? cell : PROTECTED.matcher(cell).replaceAll("");
  }
}
