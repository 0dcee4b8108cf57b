package dev.cutoff.files.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a text means with a decimal point, and with a decimal comma. Null where it means nothing.
 */
record Spelling(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, String currency) {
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

  static Spelling of(String text, boolean mayBePercent) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    Matcher money =
        MONEY.matcher(
            mayBePercent && plain.endsWith("%")
                ? plain.substring(0, plain.length() - 1).strip() + "e-2"
                : plain);
    if (text.length() > LONGEST || !money.matches()) {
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

  boolean isAmbiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }

  /** The fault for an ambiguous text. */
  String question(String text) {
    return Words.quote(text)
        + " could be "
        + Decimals.plain(requireNonNull(withPoint))
        + " or "
        + Decimals.plain(requireNonNull(withComma))
        + ". Say which with --decimal point or --decimal comma.";
  }
}
