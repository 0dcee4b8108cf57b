package dev.cutoff.core.round;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.remark.Remarks;
import java.util.List;

/**
 * A matching that has passed every audit.
 *
 * @param witness the strict market in which it is at least cutoff stable, unless even loads were
 *     asked for
 * @param remarks what people must know of how it came about, and what they might try
 */
public record Settled(Market witness, Matching matching, Level stability, List<String> remarks) {
  public Settled {
    remarks = Remarks.of(remarks);
  }
}
