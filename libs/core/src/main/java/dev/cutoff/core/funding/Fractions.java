package dev.cutoff.core.funding;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Rationals to and from decimals and text. */
public final class Fractions {
  private Fractions() {}

  public static BigFraction of(BigDecimal value) {
    return value.scale() <= 0
        ? BigFraction.of(value.toBigInteger())
        : BigFraction.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** A non-negative fraction as {@code 7/3}, or {@code 6000} if it is whole. */
  public static String format(BigFraction value) {
    BigInteger denominator = value.getDenominator().abs();
    return value.getNumerator().abs()
        + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator);
  }

  /** By the sign of the difference. */
  static int compare(BigFraction first, BigFraction second) {
    return first
            .getNumerator()
            .multiply(second.getDenominator())
            .compareTo(second.getNumerator().multiply(first.getDenominator()))
        * first.getDenominator().signum()
        * second.getDenominator().signum();
  }
}
