package dev.cutoff.core.market;

import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import java.util.List;

/**
 * A market that is ready to be matched, with notices of what was decided in making it so.
 *
 * @param market people's own lists, with every tie broken by the lottery
 */
public record Frozen(Market market, List<String> notices, StatedMarket stated) {
  public Frozen {
    notices = Remarks.of(notices);
  }

  Frozen(StatedMarket stated, List<String> notices) {
    this(stated.lists().drawn(), notices, stated);
  }

  /** For a market that was stated without ties. */
  public Frozen(Market market, List<String> notices) {
    this(market, notices, StatedMarket.of(market));
  }

  /** Freezes a market that has passed {@link MarketCheck}, for the lottery to settle its ties. */
  public static Frozen of(MarketSpec spec, FreezeOptions options) {
    return of(spec, options, TieBreak.LOTTERY);
  }

  /** The same, with notices that say what will settle the ties. */
  public static Frozen of(MarketSpec spec, FreezeOptions options, TieBreak tieBreak) {
    return new Freezer(spec, options, tieBreak).freeze();
  }
}
