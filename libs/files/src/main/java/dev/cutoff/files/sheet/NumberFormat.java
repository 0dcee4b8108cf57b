package dev.cutoff.files.sheet;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/**
 * How Excel shows a stored number, as far as that changes what it means.
 *
 * @param padding such as {@code 0000000} or {@code S00-000}, for ids; otherwise empty
 */
record NumberFormat(boolean isDate, String padding) {
  static final NumberFormat GENERAL = new NumberFormat(false, "");

  /** Excel allows no more. */
  private static final int LONGEST = 255;

  private static final Pattern DATE = Pattern.compile("(?i)yy|dd|mmm|d.?m|m.?d|h:m");
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\[\\]]*+]|\\\\.");
  private static final Pattern PADDING = Pattern.compile("[A-Za-z]{0,4}[-/]?0[-/0]*0");

  static NumberFormat of(int id, @Nullable String code) {
    String pattern = code == null || code.length() > LONGEST ? "" : code;
    boolean isDate =
        (id >= 14 && id <= 22) || DATE.matcher(LITERAL.matcher(pattern).replaceAll("")).find();
    String bare = pattern.split(";", 2)[0].replaceAll("[\"\\\\]", "");
    return new NumberFormat(isDate, PADDING.matcher(bare).matches() ? bare : "");
  }

  /** A date becomes text, so that it cannot pass for a capacity or a budget. */
  Value show(BigDecimal number, boolean countsFrom1904) {
    if (isDate) {
      LocalDateTime date = DateUtil.getLocalDateTime(number.doubleValue(), countsFrom1904);
      return date == null ? Value.ERROR : Value.of(date.toString());
    }
    Value plain = Value.of(number);
    return padding.isEmpty() || !plain.text().matches("\\d+") ? plain : padded(plain.text());
  }

  private Value padded(String digits) {
    StringBuilder shown = new StringBuilder(padding);
    int left = digits.length();
    for (int index = padding.length() - 1; index >= 0 && left > 0; index--) {
      if (padding.charAt(index) == '0') {
        shown.setCharAt(index, digits.charAt(--left));
      }
    }
    return Value.ofId(shown.insert(padding.indexOf('0'), digits, 0, left).toString());
  }
}
