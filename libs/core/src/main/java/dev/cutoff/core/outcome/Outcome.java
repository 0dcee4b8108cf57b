package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An audited, funded matching, with the strict market and the options that it answers. */
public record Outcome(
    Market market,
    RunOptions options,
    Matching matching,
    Level stability,
    @Nullable SearchReport search,
    List<Payment> payments,
    List<String> notices) {
  public Outcome {
    payments = List.copyOf(payments);
    notices = List.copyOf(notices);
  }
}
