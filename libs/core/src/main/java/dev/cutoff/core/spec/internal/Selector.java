package dev.cutoff.core.spec.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A cell that names applicants or projects: all of them, some by their ids, or those that pass each
 * of some tests.
 */
public record Selector(List<String> ids, List<Test> tests) {
  public static final Selector ALL = new Selector(List.of(), List.of());

  private static final String HOW = " Write it like School=Eng|Sci & GPA>=70.";

  /** How a test compares. */
  public enum Sign {
    AT_LEAST(">="),
    AT_MOST("<="),
    IS("=");

    public final String text;

    Sign(String text) {
      this.text = text;
    }
  }

  /**
   * Of one column. With {@link Sign#IS}, any of the values passes; otherwise there is one number.
   */
  public record Test(String column, Sign sign, List<String> values) {
    /** A cell may hold several values, with semicolons between them. */
    public Predicate<String> onCells() {
      if (sign == Sign.IS) {
        Set<String> wanted = values.stream().map(Ids::key).collect(toSet());
        return cell ->
            cell.indexOf(';') < 0
                ? wanted.contains(Ids.key(cell))
                : valuesIn(cell).map(Ids::key).anyMatch(wanted::contains);
      }
      BigDecimal bound = new BigDecimal(values.get(0));
      return cell -> {
        BigDecimal number = cell.isEmpty() ? null : Decimals.parse(cell);
        return number != null
            && (sign == Sign.AT_LEAST
                ? number.compareTo(bound) >= 0
                : number.compareTo(bound) <= 0);
      };
    }

    @Override
    public String toString() {
      return column + sign.text + String.join("|", values);
    }
  }

  /** Takes a text without a {@link #fault}. */
  public static Selector of(String text) {
    String cell = text.strip();
    if (cell.isEmpty() || cell.equalsIgnoreCase(LimitSpec.ALL)) {
      return ALL;
    }
    if (!hasTests(cell)) {
      List<String> ids = pieces(cell, ';').stream().filter(id -> !id.isEmpty()).toList();
      if (ids.isEmpty()) {
        throw new IllegalArgumentException(
            Words.quote(cell) + " names nothing. Leave it empty for all." + HOW);
      }
      return new Selector(ids, List.of());
    }
    return new Selector(List.of(), split(cell, '&').stream().map(Selector::test).toList());
  }

  /** Why the text is no selector, if it is none. */
  public static Optional<String> fault(String text) {
    try {
      of(text);
      return Optional.empty();
    } catch (IllegalArgumentException unreadable) {
      return Optional.ofNullable(unreadable.getMessage());
    }
  }

  /** Whether the text is meant as tests, and not as ids. */
  public static boolean hasTests(String text) {
    return Stream.of('=', '<', '>', '≥', '≤').anyMatch(sign -> split(text, sign).size() > 1);
  }

  public static Stream<String> valuesIn(String cell) {
    return Arrays.stream(cell.split(";", -1)).map(String::strip).filter(value -> !value.isEmpty());
  }

  public boolean isAll() {
    return equals(ALL);
  }

  public <T> Predicate<T> on(Attributes<T> table) {
    Set<String> keys = ids.stream().map(Ids::key).collect(toSet());
    Predicate<T> passes = entry -> keys.isEmpty() || keys.contains(Ids.key(table.id(entry)));
    for (Test test : tests) {
      Function<T, String> cell = table.column(test.column());
      Predicate<String> onCells = test.onCells();
      passes = passes.and(entry -> onCells.test(cell.apply(entry)));
    }
    return passes;
  }

  /** The text that {@link #of} reads as this selector. */
  @Override
  public String toString() {
    return tests.isEmpty()
        ? ids.stream().map(Selector::quoted).collect(joining(";"))
        : tests.stream()
            .map(
                test ->
                    quoted(test.column())
                        + test.sign().text
                        + test.values().stream().map(Selector::quoted).collect(joining("|")))
            .collect(joining(" & "));
  }

  private static String quoted(String text) {
    boolean plain =
        text.chars().noneMatch(letter -> "\";&|=<>≥≤".indexOf(letter) >= 0)
            && !text.equalsIgnoreCase(LimitSpec.ALL);
    return plain ? text : "\"" + text.replace("\"", "\"\"") + "\"";
  }

  private static Test test(String text) {
    List<String> sides = split(text.replace("≥", ">=").replace("≤", "<="), '=');
    String left = sides.get(0);
    if (sides.size() != 2 || left.endsWith("!")) {
      throw new IllegalArgumentException(
          Words.quote(text)
              + " is no test: each needs one of =, >= and <=, and a value with & or | in it needs"
              + " quotation marks."
              + HOW);
    }
    Sign sign = left.endsWith(">") ? Sign.AT_LEAST : left.endsWith("<") ? Sign.AT_MOST : Sign.IS;
    String column = unquoted(left.substring(0, left.length() - sign.text.length() + 1).strip());
    List<String> values = pieces(sides.get(1), '|');
    if (column.isEmpty() || values.contains("")) {
      throw new IllegalArgumentException(
          Words.quote(text) + " lacks its " + (column.isEmpty() ? "column." : "value.") + HOW);
    }
    if (sign != Sign.IS && (values.size() > 1 || Decimals.parse(values.get(0)) == null)) {
      throw new IllegalArgumentException(
          Words.quote(sides.get(1))
              + " is not one number. Write it like "
              + column
              + sign.text
              + "62.5.");
    }
    return new Test(column, sign, values);
  }

  private static List<String> pieces(String text, char separator) {
    return split(text, separator).stream().map(Selector::unquoted).toList();
  }

  /** Wherever the separator stands outside quotation marks. */
  private static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    boolean inQuotes = false;
    int start = 0;
    for (int index = 0; index < text.length(); index++) {
      inQuotes ^= text.charAt(index) == '"';
      if (!inQuotes && text.charAt(index) == separator) {
        pieces.add(text.substring(start, index).strip());
        start = index + 1;
      }
    }
    pieces.add(text.substring(start).strip());
    return pieces;
  }

  private static String unquoted(String piece) {
    return piece.length() > 1 && piece.startsWith("\"") && piece.endsWith("\"")
        ? piece.substring(1, piece.length() - 1).replace("\"\"", "\"")
        : piece;
  }
}
