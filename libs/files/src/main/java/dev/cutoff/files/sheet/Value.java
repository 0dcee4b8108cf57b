package dev.cutoff.files.sheet;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.files.CellText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** What a workbook's cell holds, in the same words whatever the kind of workbook. */
record Value(String text, boolean numeric) {
  static final Value EMPTY = of("");
  static final Value ERROR = of("#ERROR");
  static final Value UNCALCULATED = of(CellText.UNCALCULATED);

  /** A spreadsheet shows 15 digits; the rest of a stored number is binary noise. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  static Value of(String text) {
    return new Value(text, false);
  }

  static Value of(BigDecimal number) {
    return Decimals.parse(number.toString()) == null
        ? of(number.toString())
        : new Value(
            Decimals.plain(Decimals.places(number) == 0 ? number : number.round(SHOWN_DIGITS)),
            true);
  }

  /** A whole number as a format for ids shows it, such as {@code 0042} or {@code S0042}. */
  static Value ofId(String shown) {
    return new Value(shown, shown.chars().allMatch(Character::isDigit));
  }

  /** A date or a time in ISO's form, as all kinds of workbook give it. */
  static Value ofDate(String iso) {
    return of(iso.contains(":") ? iso : iso + "T00:00");
  }

  static Row row(int number, List<Value> values) {
    String[] cells = new String[values.size()];
    BitSet numeric = new BitSet();
    for (int column = 0; column < cells.length; column++) {
      cells[column] = values.get(column).text;
      numeric.set(column, values.get(column).numeric);
    }
    return new Row(number, cells, numeric);
  }

  /** Puts a value in its column. A row ends with its last filled cell, however far formats go. */
  static void put(List<Value> row, int column, Value value) {
    if (!value.text.isEmpty()) {
      row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), EMPTY));
      row.set(column, value);
    }
  }
}
