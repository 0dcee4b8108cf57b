package dev.cutoff.files.internal;

import dev.cutoff.files.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a list, though an item may itself hold the sign that parts them. */
public final class ListText {
  private static final String SEPARATORS = "\n;|>,";
  private static final int MOST_PIECES_IN_AN_ID = 6;
  private static final Pattern JOINING_SIGN = Pattern.compile(" [/&+] ");
  private static final Pattern NUMBERED = Pattern.compile("\\d{1,3}[.)] (.+)");

  private ListText() {}

  /** The items in order. Pieces are joined again wherever that makes a known id. */
  public static List<String> split(String cell, Predicate<String> isKnown) {
    if (cell.strip().indexOf('\n') < 0 && isKnown.test(CellText.readId(cell))) {
      return List.of(CellText.readId(cell));
    }
    List<String> best = null;
    long fewestUnknown = Long.MAX_VALUE;
    for (int index = 0; index < SEPARATORS.length() && fewestUnknown > 0; index++) {
      if (cell.indexOf(SEPARATORS.charAt(index)) >= 0) {
        List<String> items = splitAt(SEPARATORS.charAt(index), cell, isKnown);
        long unknown = items.stream().filter(item -> !isKnown.test(item)).count();
        // Failing all else, the separator that yields the most known ids gives the best message.
        long score = unknown == 0 ? 0 : Integer.MAX_VALUE - (items.size() - unknown);
        if (score < fewestUnknown) {
          best = items;
          fewestUnknown = score;
        }
      }
    }
    if (fewestUnknown > 0 && cell.indexOf(' ') > 0) {
      // These signs stand inside ids too, as in "N/A", so they need spaces and must explain it all.
      List<String> joined =
          Arrays.stream(JOINING_SIGN.split(cell, -1)).map(CellText::readId).toList();
      if (joined.size() > 1 && joined.stream().allMatch(isKnown)) {
        return joined;
      }
      // Spaces also stand inside ids, so they part a list only if that explains all of it.
      List<String> words = splitAt(' ', cell.replaceAll("[,;] ", " "), isKnown);
      if (words.size() > 1 && words.stream().allMatch(isKnown)) {
        return words;
      }
    }
    return best == null ? splitAt(';', cell, isKnown) : best;
  }

  /** The items of a tie, where double quotes keep an id such as {@code "a;b"} whole. */
  public static List<String> tie(String cell, Predicate<String> isKnown) {
    if (cell.indexOf('"') >= 0) {
      List<String> items =
          pieces(';', cell).stream()
              .filter(piece -> !piece.isEmpty())
              .map(ListText::unquoted)
              .toList();
      if (items.size() > 1 && items.stream().allMatch(isKnown)) {
        return items;
      }
    }
    return split(cell, isKnown);
  }

  private static String unquoted(String piece) {
    return piece.length() > 1 && piece.startsWith("\"") && piece.endsWith("\"")
        ? piece.substring(1, piece.length() - 1).replace("\"\"", "\"")
        : CellText.readId(piece);
  }

  public static List<String> splitAt(char separator, String cell, Predicate<String> isKnown) {
    List<String> pieces = pieces(separator, cell);
    List<String> items = new ArrayList<>();
    for (int start = 0; start < pieces.size(); ) {
      String item = unnumbered(CellText.readId(pieces.get(start)), isKnown);
      int end = start + 1;
      for (int longer = end + 1;
          !isKnown.test(item) && longer <= Math.min(pieces.size(), start + MOST_PIECES_IN_AN_ID);
          longer++) {
        String joined =
            unnumbered(
                CellText.readId(
                    String.join(String.valueOf(separator), pieces.subList(start, longer))),
                isKnown);
        if (isKnown.test(joined)) {
          item = joined;
          end = longer;
        }
      }
      if (!item.isEmpty()) {
        items.add(item);
      }
      start = end;
    }
    return items;
  }

  /** Splits at the separator, except inside a piece that starts with a quotation mark. */
  private static List<String> pieces(char separator, String cell) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int index = 0; index < cell.length(); index++) {
      quoted ^= cell.charAt(index) == '"' && cell.charAt(start) == '"';
      if (cell.charAt(index) == separator && !quoted) {
        pieces.add(cell.substring(start, index));
        start = index + 1;
      }
    }
    pieces.add(cell.substring(start));
    return pieces;
  }

  private static String unnumbered(String item, Predicate<String> isKnown) {
    Matcher numbered = NUMBERED.matcher(item);
    return !isKnown.test(item) && numbered.matches() ? numbered.group(1) : item;
  }

  /** The same as {@link #split} for names that need not be known, and may be in quotes. */
  public static List<String> names(String cell, Predicate<String> isKnown) {
    return split(cell, isKnown).stream()
        .map(name -> isKnown.test(name) ? name : unquoted(name))
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
