package dev.cutoff.files.internal.cells;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column, with currency signs, decimal commas and thousands separators.
 * {@code 1.234} and {@code 1,234} can be read two ways: a flag settles that, or the rest of the
 * column, or strong habit. Otherwise it is an error.
 */
public final class Numbers {
  /** What the column holds, which says what is plausible. */
  public enum Kind {
    MONEY,
    COUNT,
    RANK,
    SCORE
  }

  private final Body body;
  private final Kind kind;
  private final int[] columns;
  private @Nullable Set<ReadOptions.DecimalMark> marksSeen;
  private String currency = "";
  private boolean sawPercent;
  private boolean sawPlain;

  public Numbers(Body body, Kind kind, int... columns) {
    this.body = body;
    this.kind = kind;
    this.columns = columns.clone();
  }

  public static boolean meansNoLimit(String cell) {
    return Vocabulary.isCell("word.no_limit", cell);
  }

  /** The cell's number; or notes a fault and returns null. */
  public @Nullable BigDecimal read(Row row, int column) {
    String text = row.text(column);
    checkPercent(text.endsWith("%"), row, column);
    if (isPlainInteger(text) || row.isNumeric(column)) {
      return new BigDecimal(text);
    }
    Spelling spelling = Spelling.of(text, kind == Kind.SCORE);
    if (spelling.withPoint() == null && spelling.withComma() == null) {
      body.fault(
          row,
          column,
          (text.isEmpty() ? "The cell is empty" : Words.quote(text) + " is not a number")
              + ". Write it like "
              + (kind == Kind.MONEY ? "1234.50." : "12."));
      return null;
    }
    if (!spelling.currency().isEmpty()
        && !currency.isEmpty()
        && !spelling.currency().equals(currency)) {
      body.fault(
          row,
          column,
          Words.quote(text)
              + " is not in "
              + currency
              + " like the rows above. Give all amounts in one currency.");
      return null;
    }
    currency = spelling.currency().isEmpty() ? currency : spelling.currency();
    BigDecimal value =
        spelling.isAmbiguous()
            ? settle(spelling, row, column)
            : spelling.withPoint() != null ? spelling.withPoint() : spelling.withComma();
    BigDecimal plain = Decimals.parse(text);
    if (value != null
        && (plain == null
            || plain.compareTo(value) != 0
            || (spelling.isAmbiguous() && kind == Kind.MONEY))) {
      body.notice(
          "number " + column,
          row,
          column,
          Words.quote(text) + " is read as " + Decimals.plain(value) + ".");
    }
    return value;
  }

  /** The same for a number of places; 0 after a fault. */
  public int readWhole(Row row, int column) {
    BigDecimal value = read(row, column);
    if (value != null && !Spelling.isWhole(value)) {
      body.fault(row, column, Spelling.notWhole(row.text(column)));
      return 0;
    }
    return value == null ? 0 : value.intValueExact();
  }

  /** The same as a double, where only the order matters; NaN after a fault. */
  public double readForOrder(Row row, int column) {
    int plain = row.digits(column);
    if (plain >= 0) {
      checkPercent(false, row, column);
      return plain;
    }
    int ordinal = kind == Kind.RANK ? Places.whole(row.text(column)) : 0;
    BigDecimal value = ordinal > 0 ? BigDecimal.valueOf(ordinal) : read(row, column);
    return value == null ? Double.NaN : value.doubleValue();
  }

  private void checkPercent(boolean isPercent, Row row, int column) {
    if (isPercent ? sawPlain : sawPercent) {
      body.fault(
          row,
          column,
          Words.quote(row.text(column))
              + " is "
              + (isPercent ? "a" : "no")
              + " percentage, unlike a row above. Write them all one way.");
    } else if (isPercent) {
      sawPercent = true;
    } else {
      sawPlain = true;
    }
  }

  private static boolean isPlainInteger(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) < '0' || text.charAt(index) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 10;
  }

  private @Nullable BigDecimal settle(Spelling spelling, Row row, int column) {
    ReadOptions.DecimalMark mark = body.options.decimal();
    if (mark == null) {
      mark =
          marksInColumn().size() == 1
              ? marksInColumn().iterator().next()
              : marksInColumn().isEmpty() ? byHabit(spelling, row.text(column)) : null;
    }
    if (mark == null) {
      body.fault(row, column, spelling.question(row.text(column)));
      return null;
    }
    return spelling.with(mark);
  }

  private ReadOptions.@Nullable DecimalMark byHabit(Spelling spelling, String text) {
    if (kind == Kind.RANK) {
      return text.contains(",") ? ReadOptions.DecimalMark.POINT : ReadOptions.DecimalMark.COMMA;
    }
    return spelling.byHabit(text, body.header.sheet.delimiter(), kind == Kind.SCORE);
  }

  /** The marks that the column's unambiguous numbers use. */
  private Set<ReadOptions.DecimalMark> marksInColumn() {
    if (marksSeen == null) {
      Set<ReadOptions.DecimalMark> marks = EnumSet.noneOf(ReadOptions.DecimalMark.class);
      body.scan(
          row -> {
            for (int column : columns) {
              Spelling spelling =
                  Spelling.of(row.isNumeric(column) ? "" : row.text(column), kind == Kind.SCORE);
              if ((spelling.withPoint() == null) != (spelling.withComma() == null)) {
                marks.add(
                    spelling.withComma() == null
                        ? ReadOptions.DecimalMark.POINT
                        : ReadOptions.DecimalMark.COMMA);
              }
            }
            return true;
          });
      marksSeen = marks;
    }
    return marksSeen;
  }
}
