package dev.cutoff.files.internal;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.CellText;
import dev.cutoff.files.ReadOptions;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;

/**
 * Reads what someone typed into one field, as a cell of a comma-separated file is read. A bad value
 * gives an {@link IllegalArgumentException} whose message is for them.
 */
public final class TypedValues {
  private TypedValues() {}

  public static BigDecimal amount(String text) {
    return number(text, false, "1234.50");
  }

  public static BigDecimal score(String text) {
    return number(text, true, "71.5");
  }

  public static int whole(String text) {
    BigDecimal value = number(text, false, "12");
    if (!Spelling.isWhole(value)) {
      throw new IllegalArgumentException(Spelling.notWhole(CellText.read(text)));
    }
    return value.intValueExact();
  }

  /** The items in order. What is known stays whole, even if it holds a comma. */
  public static List<String> list(String text, Predicate<String> isKnown) {
    return ListText.names(text, isKnown);
  }

  private static BigDecimal number(String typed, boolean isScore, String example) {
    String text = CellText.read(typed);
    Spelling spelling = Spelling.of(text, isScore);
    BigDecimal value = spelling.withPoint() != null ? spelling.withPoint() : spelling.withComma();
    if (spelling.isAmbiguous()) {
      ReadOptions.DecimalMark mark = spelling.byHabit(text, ',', isScore);
      if (mark == null) {
        throw new IllegalArgumentException(spelling.doubt(text) + " Write the one that you mean.");
      }
      value = spelling.with(mark);
    }
    if (value == null) {
      throw new IllegalArgumentException(
          (text.isEmpty() ? "There is no number" : Words.quote(text) + " is not a number")
              + ". Write it like "
              + example
              + ".");
    }
    return value;
  }
}
