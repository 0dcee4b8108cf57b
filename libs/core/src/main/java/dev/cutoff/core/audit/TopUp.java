package dev.cutoff.core.audit;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * More money, or room for more students, for one payer.
 *
 * @param payers the ids of supervisors or funds, any one of whom may get it; none if no one payer
 *     may pay it all
 */
public record TopUp(BigDecimal amount, List<String> payers) {
  public TopUp {
    payers = List.copyOf(payers);
  }

  /** Such as {@code 250.00 more for Ng or Diaz}. */
  public String describe(UnaryOperator<String> name) {
    return amount.toPlainString()
        + " more "
        + (payers.isEmpty() ? "from a payer who may pay it" : "for " + takers(name));
  }

  /** Such as {@code Ng or Diaz}. */
  public String takers(UnaryOperator<String> name) {
    return payers.stream().map(name).collect(joining(" or "));
  }
}
