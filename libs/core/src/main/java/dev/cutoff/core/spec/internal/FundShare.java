package dev.cutoff.core.spec.internal;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of a project's cost that a fund pays for one place: exactly, or at most. */
public record FundShare(BigDecimal percent, boolean isExact) {
  public static final BigDecimal WHOLE = BigDecimal.valueOf(100);
  private static final int MOST_PLACES = 4;
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(up ?to|at"
              + " most|max\\.?|maximum|<=|≤|exactly)?\\h?(\\d{1,9}(?:[.,]\\d{1,18})?)\\h?(?:%|per"
              + " ?cent)");

  /** Nothing for an empty text, or one that is no share. */
  public static Optional<FundShare> of(String text) {
    return Optional.of(FORM.matcher(text.strip()))
        .filter(Matcher::matches)
        .map(
            found ->
                new FundShare(
                    new BigDecimal(found.group(2).replace(',', '.')),
                    found.group(1) == null || found.group(1).equalsIgnoreCase("exactly")));
  }

  static Optional<String> fault(String text) {
    FundShare share = of(text).orElse(null);
    String problem =
        share == null
            ? " is no share."
            : share.percent.compareTo(WHOLE) > 0
                ? " is above 100%."
                : share.percent.signum() == 0
                    ? " would pay nothing."
                    : Decimals.places(share.percent) > MOST_PLACES
                        ? " has more than " + MOST_PLACES + " decimal places."
                        : "";
    return text.isEmpty() || problem.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.quote(text)
                + problem
                + " Write 50% for exactly half of each place's cost, or up to 50%. Leave it empty"
                + " for any part of the bill.");
  }

  public BigDecimal ofCost(BigDecimal cost) {
    return cost.multiply(percent).movePointLeft(2);
  }

  @Override
  public String toString() {
    return (isExact ? "" : "up to ") + Decimals.plain(percent) + "%";
  }
}
