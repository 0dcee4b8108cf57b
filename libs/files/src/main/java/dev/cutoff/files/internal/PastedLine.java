package dev.cutoff.files.internal;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One pasted person, told apart by content. Any part may be empty.
 *
 * @param words the cells that make up the name
 * @param number one that comes after the name or the address, and so is not surely an id
 */
record PastedLine(
    int row, String text, String id, List<String> words, String email, String number) {
  static final String PLACE = "The pasted list";

  private static final Pattern SURE_BREAK = Pattern.compile("[\\t;<>\"]|, ");
  private static final Pattern LIKELY_BREAK = Pattern.compile(",|(?<=\\d) +");
  private static final Pattern ADDRESS_WITHOUT_AT =
      Pattern.compile("[\\w-]+(?:\\.[\\w-]+){1,8}\\.[a-z]{2,}");

  static PastedLine of(int row, String text) {
    List<String> addresses = Addresses.in(text);
    List<String> cells = cells(text);
    if (addresses.isEmpty()
        && cells.size() > 1
        && cells.stream().anyMatch(PastedLine::lacksItsAt)) {
      throw refusal(
          row,
          text,
          "seems to have an address without its @. Correct it, or add a first line of headings.");
    }
    List<String> ids = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<String> numbers = new ArrayList<>();
    for (int index = 0; index < cells.size(); index++) {
      String cell = cells.get(index);
      boolean leads =
          index == 0
              && (text.startsWith(cell) || cells.stream().anyMatch(other -> !hasDigit(other)));
      if (!leads && (Spelling.isNumber(cell) || Vocabulary.isCell("word.no_limit", cell))) {
        numbers.add(cell);
      } else {
        (hasDigit(cell) ? ids : words).add(cell);
      }
    }
    if (ids.size() > 1
        || numbers.size() > 1
        || addresses.size() > 1
        || (addresses.isEmpty() && cells.isEmpty())
        || ids.stream().anyMatch(id -> id.contains(" "))) {
      throw refusal(
          row,
          text,
          "cannot be told apart into an id, a name, an address and a number. Put one person on each"
              + " line, with commas between; for more columns, add a first line of headings.");
    }
    return new PastedLine(
        row,
        text,
        String.join("", ids),
        words,
        String.join("", addresses),
        String.join("", numbers));
  }

  /** All but the addresses. A comma or a space inside a number parts nothing, if other signs do. */
  static List<String> cells(String text) {
    List<String> pieces =
        split(SURE_BREAK, Addresses.ADDRESS.matcher(text).replaceAll("\t")).toList();
    return pieces.stream()
        .flatMap(
            piece ->
                !piece.equals(text) && !piece.startsWith(",") && Spelling.isNumber(piece)
                    ? Stream.of(piece)
                    : split(LIKELY_BREAK, piece))
        .toList();
  }

  private static Stream<String> split(Pattern breaks, String text) {
    return breaks.splitAsStream(text).map(CellText::read).filter(cell -> !cell.isEmpty());
  }

  static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(Character::isDigit);
  }

  static boolean lacksItsAt(String cell) {
    return ADDRESS_WITHOUT_AT.matcher(cell).matches();
  }

  static BadInput refusal(int row, String text, String why) {
    return new BadInput(PLACE, row, Words.quote(text) + " " + why);
  }

  String name() {
    return String.join(" ", words);
  }

  /** "Lima, Ana" is one name before an address in brackets; elsewhere it may be two columns. */
  boolean isNameInDoubt() {
    return words.size() > 1 && !text.contains("<");
  }

  /** The same person, whose number is their id. */
  PastedLine numbered() {
    return number.isEmpty() ? this : new PastedLine(row, text, number, words, email, "");
  }

  /** Their id, or else their address, or else their name. */
  String key() {
    return !id.isEmpty() ? id : email.isEmpty() ? name() : email;
  }
}
