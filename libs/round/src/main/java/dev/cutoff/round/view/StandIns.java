package dev.cutoff.round.view;

import com.google.common.base.Suppliers;
import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.MarketDecoder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The budget that callers are shown for a supervisor without a limit. It is worked out as they
 * read, so that it cannot bind whatever has since happened to capacities and costs.
 */
public final class StandIns {
  private final Function<String, Map<String, BigDecimal>> billsWith;

  /** For many supervisors, from one reading of all projects. */
  public StandIns(MarketState market) {
    Supplier<Map<String, BigDecimal>> all =
        Suppliers.memoize(
            () -> Budgets.fullBills(read(market, EntryKind.ENTRY_KIND_PROJECT).projects()));
    billsWith = supervisor -> all.get();
  }

  /** For a few, from their own projects. */
  public StandIns(RoundView round) {
    billsWith =
        supervisor ->
            Budgets.fullBills(
                new MarketDecoder(Entries.toMarket(round.mentions().projectsOf(round, supervisor)))
                    .market()
                    .projects());
  }

  public static boolean countsPlaces(MarketState market) {
    List<SupervisorSpec> staff = read(market, EntryKind.ENTRY_KIND_SUPERVISOR).supervisors();
    // The projects are many, and matter only while nobody has a limit.
    return Budgets.countPlaces(
        staff.stream().anyMatch(SupervisorSpec::hasLimit)
            ? List.of()
            : read(market, EntryKind.ENTRY_KIND_PROJECT).projects(),
        staff);
  }

  /** A caller who knows nothing of units would believe that a new budget had taken effect. */
  public static void checkUnchanged(Supervisor before, Supervisor after) {
    if (hasNoLimit(before)
        && hasNoLimit(after)
        && !after.getBudget().isEmpty()
        && !after.getBudget().equals(before.getBudget())) {
      throw Refusal.invalid(
          "supervisor.budget",
          Words.quote(Entries.label(Entries.holding(after)))
              + " has no limit, so a budget would have no effect. Change the unit too, or leave the"
              + " budget out.");
    }
  }

  public MarketState.Versioned fill(MarketState.Versioned stored) {
    Supervisor supervisor = stored.entry().getSupervisor();
    return hasNoLimit(supervisor)
        ? new MarketState.Versioned(
            Entry.newBuilder().setSupervisor(fill(supervisor)).build(), stored.etag())
        : stored;
  }

  public MarketPart fill(MarketPart market) {
    return market.toBuilder()
        .clearSupervisors()
        .addAllSupervisors(market.getSupervisorsList().stream().map(this::fill).toList())
        .build();
  }

  private Supervisor fill(Supervisor supervisor) {
    return hasNoLimit(supervisor)
        ? supervisor.toBuilder()
            .setBudget(
                Decimals.plain(
                    billsWith
                        .apply(supervisor.getId())
                        .getOrDefault(supervisor.getId(), BigDecimal.ZERO)))
            .build()
        : supervisor;
  }

  private static boolean hasNoLimit(Supervisor supervisor) {
    return supervisor.getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT;
  }

  private static MarketSpec read(MarketState market, EntryKind kind) {
    return new MarketDecoder(
            Entries.toMarket(market.inOrder(kind).map(MarketState.Versioned::entry).toList()))
        .market();
  }
}
