package dev.cutoff.core.spec;

import java.util.List;

/** Lists everything that is wrong with a market, so that people can fix it in one go. */
public final class MarketCheck {
  private MarketCheck() {}

  /** The faults of a whole market, which needs funding if it has supervisors. */
  public static List<Fault> of(MarketSpec market) {
    return of(market, !market.supervisors().isEmpty());
  }

  /** The faults of a whole market: of each entry, between entries, and of its totals. */
  public static List<Fault> of(MarketSpec market, boolean needsFunding) {
    List<Fault> faults = ofEntries(market);
    boolean valuesInRange = faults.isEmpty();
    faults.addAll(new ReferenceCheck(market).faults(needsFunding));
    if (valuesInRange) {
      faults.addAll(OverflowCheck.faults(market));
    }
    return faults;
  }

  /** The faults that entries have by themselves, whatever market they join. */
  public static List<Fault> ofEntries(MarketSpec part) {
    return new EntryCheck().faults(part);
  }
}
