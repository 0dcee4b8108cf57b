package dev.cutoff.core.market;

import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import java.util.List;

/** A strict market, with notices of what was decided in making it so. */
public record Frozen(Market market, List<String> notices) {
  public Frozen {
    notices = List.copyOf(notices);
  }

  /** Breaks the ties of a market that has passed {@link MarketCheck}. */
  public static Frozen of(MarketSpec spec, FreezeOptions options) {
    return new Freezer(spec, options).freeze();
  }
}
