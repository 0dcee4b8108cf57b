package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.Origin;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntryReinstated;
import dev.cutoff.events.v1.EntryRestored;
import dev.cutoff.events.v1.EntryWithdrawn;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.v1.Answer;
import java.util.List;
import java.util.stream.Stream;

/** The fold's rules for taking an entry out of the market, and for bringing it back. */
final class WithdrawalRules {
  private static final WithdrawalRecord.Cause ASKED = WithdrawalRecord.Cause.CAUSE_UNSPECIFIED;

  private final Step step;
  private final MarketRules market;
  private final MarketState before;

  WithdrawalRules(Step step) {
    this.step = step;
    market = MarketRules.ifOpen(step);
    before = market.before;
  }

  void delete(EntryDeleted deleted) {
    market.requireCurrent(deleted.getKind(), deleted.getId(), deleted.getEtag());
    if (deleted.getKind() == EntryKind.ENTRY_KIND_SUPERVISOR) {
      requireUnnamed(
          deleted,
          EntryKind.ENTRY_KIND_PROJECT,
          " still supervises ",
          ". Remove them there first, or set their budget to 0.");
    } else if (deleted.getKind() == EntryKind.ENTRY_KIND_PROJECT) {
      // A promise must not lapse unseen.
      requireUnnamed(
          deleted,
          EntryKind.ENTRY_KIND_PLACEMENT,
          " is in the placement of ",
          ". Change or remove those placements first.");
    } else if (deleted.getKind() == EntryKind.ENTRY_KIND_PLACEMENT) {
      setAnswerAside(before.find(deleted.getKind(), deleted.getId()).orElseThrow(), true);
    }
    market.drop(deleted.getKind(), deleted.getId(), ASKED);
    log("Removed", deleted.getKind(), deleted.getId(), List.of());
  }

  void withdraw(EntryWithdrawn withdrawn) {
    step.checkMarketEtag(withdrawn.getMarketEtag());
    market.requireCurrent(withdrawn.getKind(), withdrawn.getId(), "");
    market.drop(withdrawn.getKind(), withdrawn.getId(), ASKED);
    withdrawn
        .getProjectsList()
        .forEach(
            project ->
                market.drop(
                    EntryKind.ENTRY_KIND_PROJECT,
                    project,
                    WithdrawalRecord.Cause.CAUSE_NO_SUPERVISOR));
    log("Removed", withdrawn.getKind(), withdrawn.getId(), withdrawn.getProjectsList());
  }

  void restore(EntryRestored restored) {
    Deletions.Deletion deletion = restorable(restored.getKind(), restored.getId());
    deletion.entries().stream()
        .flatMap(Entries::essentials)
        .filter(needed -> needed.kind() != restored.getKind() && !market.exists(needed, before))
        .findFirst()
        .ifPresent(
            gone -> {
              throw Refusal.notNow(
                  "The "
                      + Entries.describe(restored.getKind(), restored.getId())
                      + " needs the "
                      + Entries.describe(gone.kind(), gone.id())
                      + ", which has been withdrawn too. Restore that first.");
            });
    bringBack(deletion);
    log("Restored", restored.getKind(), restored.getId(), List.of());
  }

  void reinstate(EntryReinstated reinstated) {
    step.checkMarketEtag(reinstated.getMarketEtag());
    List<Deletions.Deletion> all =
        Stream.concat(
                Stream.of(restorable(reinstated.getKind(), reinstated.getId())),
                reinstated.getProjectsList().stream()
                    .map(project -> restorable(EntryKind.ENTRY_KIND_PROJECT, project)))
            .toList();
    all.forEach(this::bringBack);
    log("Restored", reinstated.getKind(), reinstated.getId(), reinstated.getProjectsList());
  }

  private Deletions.Deletion restorable(EntryKind kind, String id) {
    Deletions.Deletion deletion =
        before.deletions().find(kind, id).orElseThrow(() -> Entries.missingDeleted(kind, id));
    before
        .clashOf(deletion.entry())
        .ifPresent(
            clash -> {
              throw Refusal.notNow(clash);
            });
    return deletion;
  }

  private void bringBack(Deletions.Deletion deletion) {
    market.advance();
    String id = Entries.id(deletion.entry());
    for (MarketState.Versioned part : deletion.parts()) {
      market.replace(TeamRules.rejoined(before, part.entry()));
      if (part.entry().hasPlacement()) {
        step.put(Keys.origin(step.stream, id, step.round().getRevision()), before.originOf(part));
      }
    }
    if (deletion.entry().hasApplicant()) {
      step.answers.setAside(id, said -> said.getAnswer() == Answer.ANSWER_LEAVE, true);
    } else if (deletion.entry().hasPlacement()) {
      setAnswerAside(deletion.parts().get(0), false);
    }
  }

  /** In format 2, an answer was undone by deleting the placement that it had written. */
  private void setAnswerAside(MarketState.Versioned placement, boolean aside) {
    Origin origin = before.originOf(placement);
    step.answers.setAside(
        Entries.id(placement.entry()),
        said -> origin.getByAnswer() && said.getRevision() == origin.getRevision(),
        aside);
  }

  private void requireUnnamed(EntryDeleted deleted, EntryKind by, String relation, String fix) {
    List<String> naming =
        before
            .matching(by, entry -> Entries.names(entry, deleted.getKind(), deleted.getId()))
            .stream()
            .map(entry -> Words.quote(Entries.id(entry)))
            .toList();
    if (!naming.isEmpty()) {
      throw Refusal.notNow(Words.quote(deleted.getId()) + relation + Words.list(naming) + fix);
    }
  }

  private void log(String verb, EntryKind kind, String id, List<String> projects) {
    step.log(
        market.nameOf(kind, id),
        verb
            + " the "
            + Entries.describe(kind, id)
            + (projects.isEmpty() ? "" : ", and with them " + Words.quoted(projects.stream())));
  }
}
