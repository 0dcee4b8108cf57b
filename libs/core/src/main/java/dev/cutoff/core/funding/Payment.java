package dev.cutoff.core.funding;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What one supervisor pays to one project.
 *
 * @param amount {@code exact}, rounded up or down for booking
 * @param target their share of the project's bill
 */
public record Payment(
    int supervisor, int project, BigDecimal amount, BigFraction exact, BigFraction target) {
  /** The target to the nearest unit of {@link #amount}. */
  public BigDecimal roundedTarget() {
    return target.bigDecimalValue(amount.scale(), RoundingMode.HALF_EVEN);
  }
}
