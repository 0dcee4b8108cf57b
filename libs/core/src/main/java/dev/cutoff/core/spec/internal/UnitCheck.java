package dev.cutoff.core.spec.internal;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Refuses a market that counts both money and students, since the two cannot be pooled. */
public final class UnitCheck {
  private UnitCheck() {}

  public static List<Fault> faults(MarketSpec market) {
    SupervisorSpec first =
        market.supervisors().stream().filter(SupervisorSpec::hasLimit).findFirst().orElse(null);
    List<Fault> faults = new ArrayList<>();
    for (int entry = 0; first != null && entry < market.supervisors().size(); entry++) {
      SupervisorSpec other = market.supervisors().get(entry);
      if (other.hasLimit() && other.unit() != first.unit()) {
        String message =
            has(other)
                + ", but "
                + has(first)
                + ". Give every supervisor the same kind, or no limit.";
        faults.add(new Fault(Table.SUPERVISORS, entry, "unit", Fault.WHOLE_FIELD, message));
      }
    }
    if (!faults.isEmpty() || first == null || first.unit() != SupervisorSpec.Unit.PLACES) {
      return faults;
    }
    for (int entry = 0; entry < market.projects().size(); entry++) {
      ProjectSpec project = market.projects().get(entry);
      if (!countsOne(project)) {
        String message =
            Words.quote(project.id())
                + " has the cost "
                + Decimals.plain(project.costOrDefault())
                + ", but the supervisors have head counts, against which every place counts 1."
                + " Remove the cost, or give the supervisors budgets of money.";
        faults.add(new Fault(Table.PROJECTS, entry, "cost", Fault.WHOLE_FIELD, message));
      }
    }
    money(Table.FUNDS, market.funds(), "budget", fund -> true).ifPresent(faults::add);
    money(Table.PROJECTS, market.projects(), "fixed_cost", one -> one.fixedCost().signum() > 0)
        .ifPresent(faults::add);
    money(Table.APPLICANTS, market.applicants(), "extra_cost", one -> one.extraCost().signum() > 0)
        .ifPresent(faults::add);
    return faults;
  }

  private static <T> Optional<Fault> money(
      Table table, List<T> entries, String field, Predicate<T> isMoney) {
    return IntStream.range(0, entries.size())
        .filter(entry -> isMoney.test(entries.get(entry)))
        .boxed()
        .findFirst()
        .map(
            entry ->
                new Fault(
                    table,
                    entry,
                    field,
                    Fault.WHOLE_FIELD,
                    (table == Table.FUNDS ? "A fund" : "The " + field)
                        + " is money, but the supervisors have head counts. Remove it, or give the"
                        + " supervisors budgets of money."));
  }

  /** Whether a place at the project takes 1 from its supervisors, if it has any. */
  public static boolean countsOne(ProjectSpec project) {
    return project.supervisors().isEmpty()
        || project.costOrDefault().compareTo(BigDecimal.ONE) == 0;
  }

  private static String has(SupervisorSpec supervisor) {
    return Words.quote(supervisor.id())
        + (supervisor.unit() == SupervisorSpec.Unit.PLACES
            ? " has a head count"
            : " has a budget of money");
  }
}
