package dev.cutoff.core.oracle;

import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;

/**
 * Why head counts are infeasible.
 *
 * @param index the project or the limit at fault; {@link Market#NONE} for budgets
 * @param cut the inequality that the head counts violate
 */
public record Violation(Kind kind, int index, Cut cut) {
  /** The kinds of constraint. */
  public enum Kind {
    CAPACITY,
    LIMIT,
    BUDGET
  }
}
