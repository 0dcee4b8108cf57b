package dev.cutoff.round.command;

import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.lists.SharedRankings;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Eligibility;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RunMessages;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the values of a single edit must be, in this round as it stands. */
final class EditRules {
  private final RoundView round;
  private final Caller caller;
  private final MarketState market;

  EditRules(RoundView round, Caller caller) {
    this.round = round;
    this.caller = caller;
    market = round.market();
  }

  /** The entry to store, or a refusal. {@code before} is empty for a new entry. */
  Entry admit(Entry before, Entry wanted, boolean byForm) {
    Entry entry =
        switch (wanted.getKindCase()) {
          case PROJECT ->
              Entries.holding(
                  new ProjectRules(round, caller).admit(before, wanted.getProject(), byForm));
          case SUPERVISOR -> Entries.holding(withDefaults(round.plan(), wanted.getSupervisor()));
          default -> wanted;
        };
    if (entry.hasApplicant()) {
      checkChoices(before.getApplicant(), entry.getApplicant());
    }
    if (entry.hasPlacement()) {
      checkOnOffer("placement.project", entry.getPlacement().getProject());
    }
    if ((entry.hasRanking()
            || !entry.getSupervisor().getRanking().equals(before.getSupervisor().getRanking()))
        && !round.agenda(caller.getRole()).mayRank()) {
      throw Refusal.notNow("This round has no rankings. To refuse someone, ask its coordinator.");
    }
    String word = RunMessages.word(Entries.kind(entry));
    List<Fault> faults =
        new MarketDecoder(Entries.toMarket(List.of(entry))).faults(MarketCheck::ofEntries);
    if (!faults.isEmpty()) {
      throw Refusal.invalid(faults, fault -> word + "." + fault.fieldPath());
    }
    market
        .clashOf(entry)
        .ifPresent(
            clash -> {
              throw Refusal.invalid(word + ".id", clash);
            });
    SharedRankings.checkFreeToRank(market, entry.getRanking());
    if (!changesOnlyAmounts(before, entry) || !round.mentions().isFarFromOverflow(round, entry)) {
      checkTotals(market, entry);
    }
    return entry;
  }

  /**
   * Whether it is a project or a supervisor that counts in the same way as before. Funds may select
   * projects by anything.
   */
  private boolean changesOnlyAmounts(Entry before, Entry after) {
    Project old = before.getProject();
    Project now = after.getProject();
    return before.hasSupervisor()
        ? before.getSupervisor().getUnit() == after.getSupervisor().getUnit()
        : before.hasProject()
            && old.getCost().equals(now.getCost())
            && old.getFixedCost().equals(now.getFixedCost())
            && old.getSupervisorsList().equals(now.getSupervisorsList())
            && !round.hasFunds();
  }

  static Supervisor withDefaults(RoundPlan plan, Supervisor wanted) {
    return plan.getWithoutMoney() && wanted.getBudget().isEmpty()
        ? wanted.toBuilder().setUnit(BudgetUnit.BUDGET_UNIT_NO_LIMIT).build()
        : wanted;
  }

  private void checkChoices(Applicant before, Applicant after) {
    Order held = Order.ofChoices(before);
    List<String> added =
        after.getChoicesList().stream()
            .map(Choice::getProject)
            .filter(id -> !held.has(id))
            .toList();
    added.forEach(id -> checkOnOffer("applicant.choices", id));
    if (caller.getRole() != Role.ROLE_APPLICANT || added.isEmpty()) {
      return;
    }
    int most = round.plan().getMostChoices();
    if (most > 0 && ChoiceSheet.choosing(round, after).chosen() > most) {
      throw Refusal.invalid(
          "applicant.choices",
          "This round allows "
              + Words.count(most, "choice")
              + ". Remove one before you add another.");
    }
    for (String id : round.hasStages() ? added : List.<String>of()) {
      market
          .project(id)
          .flatMap(project -> Eligibility.bar(project, after.getProgramme()))
          .ifPresent(
              bar -> {
                throw Refusal.invalid(
                    "applicant.choices",
                    market.quoted(EntryKind.ENTRY_KIND_PROJECT, id)
                        + " cannot be chosen. "
                        + bar
                        + ".");
              });
    }
  }

  /** The fold refuses an id that never was. */
  private void checkOnOffer(String field, String id) {
    if (market.project(id).filter(Project::getProposed).isPresent()) {
      throw Refusal.invalid(
          field,
          (caller.getRole() == Role.ROLE_APPLICANT
                  ? Words.quote(id)
                  : market.quoted(EntryKind.ENTRY_KIND_PROJECT, id))
              + " is only proposed. A coordinator must approve it first.");
    }
    if (market
        .deletions()
        .find(EntryKind.ENTRY_KIND_PROJECT, id)
        .filter(gone -> !gone.entry().getProject().getProposed())
        .isPresent()) {
      throw Refusal.invalid(
          field,
          market.quoted(EntryKind.ENTRY_KIND_PROJECT, id)
              + " has been withdrawn. Choose another project.");
    }
  }

  /** One edit could mix money with head counts, or make the market too large to count exactly. */
  static void checkTotals(MarketState market, Entry edited) {
    if (!edited.hasSupervisor()
        && !edited.hasProject()
        && !edited.hasLimit()
        && !edited.hasFund()) {
      return;
    }
    Function<Stream<Entry>, List<Fault>> overflows =
        all -> MarketCheck.ofTotals(new MarketDecoder(Entries.toMarket(all.toList())).market());
    List<Entry> before =
        Stream.of(
                EntryKind.ENTRY_KIND_PROJECT,
                EntryKind.ENTRY_KIND_SUPERVISOR,
                EntryKind.ENTRY_KIND_LIMIT,
                EntryKind.ENTRY_KIND_FUND)
            .flatMap(kind -> market.all(kind).stream())
            .toList();
    List<Fault> after =
        overflows.apply(
            Stream.concat(
                before.stream()
                    .filter(
                        other ->
                            Entries.kind(other) != Entries.kind(edited)
                                || !Entries.id(other).equals(Entries.id(edited))),
                Stream.of(edited)));
    if (!after.isEmpty() && overflows.apply(before.stream()).isEmpty()) {
      throw Refusal.invalid(RunMessages.word(Entries.kind(edited)), after.get(0).message());
    }
  }
}
