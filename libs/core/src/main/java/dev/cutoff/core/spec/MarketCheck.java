package dev.cutoff.core.spec;

import dev.cutoff.core.spec.internal.FundCheck;
import dev.cutoff.core.spec.internal.RuleCheck;
import dev.cutoff.core.spec.internal.UnitCheck;
import java.util.List;

/** Lists everything that is wrong with a market, so that people can fix it in one go. */
public final class MarketCheck {
  private MarketCheck() {}

  /** The faults of a whole market, which needs funding if it has supervisors or funds. */
  public static List<Fault> of(MarketSpec market) {
    List<Fault> faults = withKnownIds(market, market.hasPayers());
    faults.addAll(new ReferenceCheck(market).faults());
    SupervisorRankingCheck.faults(market, true).stream()
        .filter(fault -> !faults.contains(fault))
        .toList()
        .forEach(faults::add);
    return faults;
  }

  /** The same for a reader that has reported unknown ids itself. */
  public static List<Fault> withKnownIds(MarketSpec market, boolean needsFunding) {
    List<Fault> faults = ofEntries(market);
    FundCheck funds = faults.isEmpty() && !market.funds().isEmpty() ? new FundCheck(market) : null;
    if (faults.isEmpty()) {
      faults.addAll(ofTotals(market));
    }

    faults.addAll(ProgrammeCheck.faults(market));
    faults.addAll(RuleCheck.faults(market));
    faults.addAll(SupervisorRankingCheck.clashes(market));
    boolean places = Budgets.countPlaces(market);
    for (int entry = 0; needsFunding && entry < market.projects().size(); entry++) {
      ProjectSpec project = market.projects().get(entry);
      if (project.supervisors().isEmpty()
          && project.costOrDefault().add(project.fixedCost()).signum() > 0
          && (market.funds().isEmpty() || (funds != null && !funds.anyMayPayAt(entry)))) {
        faults.add(
            new Fault(
                Table.PROJECTS,
                entry,
                "supervisors",
                Fault.WHOLE_FIELD,
                (places ? "Nobody supervises " : "Nobody pays for ")
                    + Words.quote(project.id())
                    + ". Name a supervisor, "
                    + (funds == null ? "" : "let a fund pay there, ")
                    + "or set its cost to 0."));
      }
    }
    return faults;
  }

  /** The faults that entries have by themselves, whatever market they join. */
  public static List<Fault> ofEntries(MarketSpec part) {
    List<Fault> faults = new EntryCheck().faults(part);
    faults.addAll(SupervisorRankingCheck.faults(part, false));
    return faults;
  }

  /**
   * The totals that would overflow, mix units or pay more than a whole place, in a market whose
   * entries have no faults.
   */
  public static List<Fault> ofTotals(MarketSpec market) {
    List<Fault> mixed = UnitCheck.faults(market);
    List<Fault> faults = mixed.isEmpty() ? OverflowCheck.faults(market) : mixed;
    return faults.isEmpty() && !market.funds().isEmpty() ? new FundCheck(market).faults() : faults;
  }
}
