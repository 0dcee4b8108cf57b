package dev.cutoff.core.spec;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The range of decimals that a market may hold, and how they are written. */
public final class Decimals {
  /** The most decimal places of an amount or a weight. */
  public static final int MAX_PLACES = 18;

  /** The most digits before the point. */
  public static final int MAX_DIGITS = 18;

  private static final int MAX_TEXT = 400;

  private Decimals() {}

  /** The number that a text such as {@code 1234.50} spells, or null if it spells none in range. */
  public static @Nullable BigDecimal parse(String text) {
    if (text.length() > MAX_TEXT) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(text);
      // A text like 1e999999999 is short, yet any arithmetic on it would exhaust the heap.
      return Math.abs((long) value.scale()) > MAX_TEXT ? null : value;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  /** The decimal places that the value needs. */
  public static int places(BigDecimal value) {
    return value.scale() <= 0 ? 0 : Math.max(0, value.stripTrailingZeros().scale());
  }

  /** The shortest plain spelling: {@code 7500.5}, {@code 6000}. */
  public static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
