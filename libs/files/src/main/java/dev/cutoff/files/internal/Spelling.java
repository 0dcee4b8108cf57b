package dev.cutoff.files.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a text means with a decimal point, and with a decimal comma. Null where it means nothing.
 */
public record Spelling(
    @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, String currency) {
  private static final int LONGEST = 100;
  private static final String CURRENCY =
      "[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|AUD|CAD|NZD|CHF|SEK|NOK|DKK|PLN|CZK|HUF|INR|JPY|CNY|SGD|HKD|ZAR|BRL|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?";
  private static final Pattern MONEY =
      Pattern.compile("([+-]?) ?(" + CURRENCY + ")? ?(.*?)(?:[.,]-{1,2})? ?(" + CURRENCY + ")?");
  private static final Pattern POINT = form("\\.", ",");
  private static final Pattern COMMA = form(",", "\\.");

  private static Pattern form(String decimal, String thousands) {
    String grouped =
        "[1-9]\\d{0,2}(?:[ '’]\\d{3})+|[1-9]\\d{0,2}(?:"
            + thousands
            + "\\d{3})+|[1-9]\\d?(?:"
            + thousands
            + "\\d\\d)+"
            + thousands
            + "\\d{3}";
    return Pattern.compile(
        "([+-]?)(\\d*|" + grouped + ")(?:" + decimal + "(\\d*))?([eE][+-]?\\d{1,3})?");
  }

  public static Spelling of(String text, boolean mayBePercent) {
    if (text.length() > LONGEST) {
      return new Spelling(null, null, "");
    }
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    Matcher money =
        MONEY.matcher(
            mayBePercent && plain.endsWith("%")
                ? plain.substring(0, plain.length() - 1).strip() + "e-2"
                : plain);
    if (!money.matches()) {
      return new Spelling(null, null, "");
    }
    String digits = money.group(1) + money.group(3);
    return new Spelling(
        parse(POINT, digits),
        parse(COMMA, digits),
        requireNonNullElse(money.group(2), requireNonNullElse(money.group(4), "")));
  }

  private static @Nullable BigDecimal parse(Pattern form, String text) {
    Matcher parts = form.matcher(text);
    return parts.matches()
        ? Decimals.parse(
            parts.group(1)
                + parts.group(2).replaceAll("\\D", "")
                + (parts.group(3) == null ? "" : "." + parts.group(3))
                + requireNonNullElse(parts.group(4), ""))
        : null;
  }

  public boolean isAmbiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }

  public @Nullable BigDecimal with(ReadOptions.DecimalMark mark) {
    return mark == ReadOptions.DecimalMark.POINT ? withPoint : withComma;
  }

  /**
   * The mark that strong habit gives an ambiguous text, where cells are parted by this delimiter.
   */
  public ReadOptions.@Nullable DecimalMark byHabit(String text, char delimiter, boolean isScore) {
    boolean hasComma = text.contains(",");
    // Where commas part the cells, points are decimal; yet 7.500 is more likely a budget in
    // thousands.
    if ((delimiter == ',' && (hasComma || isScore || (!text.endsWith("0") && currency.isEmpty())))
        || (hasComma && currency.matches("[$£]"))) {
      return ReadOptions.DecimalMark.POINT;
    }
    return delimiter == ';' && hasComma && isScore ? ReadOptions.DecimalMark.COMMA : null;
  }

  /** The fault for an ambiguous text in a file. */
  public Remark question(String text) {
    return Remark.of(
        doubt(text),
        Offer.of(
            "Say which with %s.", Setting.DECIMAL.to((Object[]) ReadOptions.DecimalMark.values())));
  }

  String doubt(String text) {
    return Words.quote(text)
        + " could be "
        + Decimals.plain(requireNonNull(withPoint))
        + " or "
        + Decimals.plain(requireNonNull(withComma))
        + ".";
  }

  public static boolean isNumber(String text) {
    if (text.chars().noneMatch(Character::isDigit)) {
      return false;
    }
    Spelling spelling = of(text, true);
    return spelling.withPoint != null || spelling.withComma != null;
  }

  public static boolean isWhole(BigDecimal value) {
    return Decimals.places(value) <= 0
        && value.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) <= 0;
  }

  /** The fault for a number that is not {@link #isWhole}. */
  public static String notWhole(String text) {
    return Words.quote(text)
        + " is not a number of places. Use a whole number up to "
        + Integer.MAX_VALUE
        + ".";
  }
}
