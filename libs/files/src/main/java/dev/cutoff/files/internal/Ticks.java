package dev.cutoff.files.internal;

/** Cells that say yes or no. */
public final class Ticks {
  private Ticks() {}

  public static boolean isYes(String cell) {
    return cell.equals("1") || Vocabulary.isCell("word.yes", cell);
  }

  public static boolean isNo(String cell) {
    return cell.equals("0") || Vocabulary.isCell("word.no", cell);
  }

  public static boolean isEither(String cell) {
    return isYes(cell) || isNo(cell);
  }

  /** The same, but not a digit, which may be an id or a count. */
  public static boolean isWord(String cell) {
    return isEither(cell) && !Character.isDigit(cell.charAt(0));
  }
}
