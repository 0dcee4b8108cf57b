package dev.cutoff.round.command;

import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.AnswerSetAside;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntryReinstated;
import dev.cutoff.events.v1.EntryRestored;
import dev.cutoff.events.v1.EntryWithdrawn;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Deletions;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.SharedRankings;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Dependants;
import dev.cutoff.round.view.Placements;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Standing;
import dev.cutoff.round.view.Withdrawn;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.RunMessages;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides withdrawing and restoring. Where an event of format 2 can say it, that one is used. */
final class Withdrawals {
  private final RoundView round;
  private final MarketState market;

  Withdrawals(RoundView round) {
    this.round = round;
    market = round.market();
  }

  Decision withdraw(Caller caller, Command.Withdraw command) {
    EntryKind kind = command.kind();
    String id = command.id();
    if (kind != EntryKind.ENTRY_KIND_PROJECT || !Proposals.mayWithdraw(round, caller, id)) {
      Access.requireCoordinator(caller, round.name());
    }
    if (command.force()
        && market.deletions().find(kind, id).isPresent()
        && kind != EntryKind.ENTRY_KIND_PLACEMENT) {
      return Decision.NOTHING;
    }
    Optional<Standing.Derived> answered =
        kind != EntryKind.ENTRY_KIND_PLACEMENT
            ? Optional.empty()
            : new Placements(round)
                .of(id)
                .filter(
                    derived ->
                        derived.ground() == Standing.Ground.ANSWER && !namesTheStoredPin(command));
    if (answered.isPresent()) {
      checkEtag(command, Long.toString(answered.get().revision()));
      return Decision.of(
          Event.newBuilder().setAnswerSetAside(aboutAnswer(id, answered.get().revision())));
    }
    MarketState.Versioned stored =
        market
            .find(kind, id)
            .filter(
                found -> !found.entry().hasPlacement() || round.facts().of(id).pin().isPresent())
            .orElseThrow(() -> Entries.missing(kind, id));
    checkEtag(command, stored.etag());
    if (!isNeeded(kind, id)) {
      return Decision.of(
          Event.newBuilder()
              .setEntryDeleted(
                  EntryDeleted.newBuilder().setKind(kind).setId(id).setEtag(command.etag())));
    }
    Dependants dependants = new Dependants(round);
    if (!command.force()) {
      checkNothingLapsesUnseen(dependants, kind, id);
    }
    return Decision.of(
        Event.newBuilder()
            .setEntryWithdrawn(
                EntryWithdrawn.newBuilder()
                    .setKind(kind)
                    .setId(id)
                    .setMarketEtag(round.marketEtag())
                    .addAllProjects(
                        kind == EntryKind.ENTRY_KIND_SUPERVISOR
                            ? dependants.projectsLeftAlone(id)
                            : List.of())));
  }

  private AnswerSetAside.Builder aboutAnswer(String id, long revision) {
    return AnswerSetAside.newBuilder()
        .setApplicant(id)
        .setRevision(revision)
        .addAllTeammates(market.teammates(id).stream().map(Applicant::getId).toList());
  }

  /** Its etag tells a pin that is out of force from the answer that overrules it. */
  private boolean namesTheStoredPin(Command.Withdraw command) {
    return round
        .facts()
        .of(command.id())
        .pin()
        .filter(pin -> Long.toString(pin.revision()).equals(command.etag()))
        .isPresent();
  }

  private static void checkEtag(Command.Withdraw command, String current) {
    if (!command.etag().isEmpty() && !command.etag().equals(current)) {
      throw Refusal.stale(Entries.describe(command.kind(), command.id()));
    }
  }

  private boolean isNeeded(EntryKind kind, String id) {
    return (kind == EntryKind.ENTRY_KIND_PROJECT || kind == EntryKind.ENTRY_KIND_SUPERVISOR)
        && market
            .all(
                kind == EntryKind.ENTRY_KIND_PROJECT
                    ? EntryKind.ENTRY_KIND_PLACEMENT
                    : EntryKind.ENTRY_KIND_PROJECT)
            .stream()
            .anyMatch(entry -> Entries.names(entry, kind, id));
  }

  private void checkNothingLapsesUnseen(Dependants dependants, EntryKind kind, String id) {
    boolean isProject = kind == EntryKind.ENTRY_KIND_PROJECT;
    List<String> naming =
        isProject ? dependants.pinnedTo(id) : dependants.supervisedBy(id).toList();
    if (!naming.isEmpty()) {
      String names =
          Words.list(
              naming.stream()
                  .map(
                      other ->
                          market.quoted(
                              isProject
                                  ? EntryKind.ENTRY_KIND_APPLICANT
                                  : EntryKind.ENTRY_KIND_PROJECT,
                              other))
                  .toList());
      throw Refusal.notNow(
          market.quoted(kind, id)
              + (isProject
                  ? " is in the placement of " + names + ". Change or remove those placements first"
                  : " still supervises "
                      + names
                      + ". Remove them there first, set their budget to 0")
              + ", or set force to go ahead.");
    }
  }

  Decision restore(Command.Restore command) {
    EntryKind kind = command.kind();
    String id = command.id();
    Optional<AnswerRecord> answer =
        kind == EntryKind.ENTRY_KIND_PLACEMENT ? Withdrawn.answer(round, id) : Optional.empty();
    if (answer.isPresent()) {
      return Decision.of(
          Event.newBuilder()
              .setAnswerSetAside(aboutAnswer(id, answer.get().getRevision()).setUndo(true)));
    }
    Deletions.Deletion deletion =
        market
            .deletions()
            .find(kind, id)
            .filter(gone -> Withdrawn.isOfItsOwn(round, gone))
            .orElseThrow(() -> Entries.missingDeleted(kind, id));
    checkCanStand(deletion.entry());
    List<Deletions.Deletion> along =
        market.deletions().all().stream()
            .filter(
                gone ->
                    gone.record().getCause() == WithdrawalRecord.Cause.CAUSE_NO_SUPERVISOR
                        && Entries.names(gone.entry(), kind, id))
            .toList();
    Stream.concat(Stream.of(deletion), along.stream()).forEach(this::checkFits);
    boolean isWhole =
        along.isEmpty()
            && deletion.entries().stream()
                .flatMap(Entries::essentials)
                .allMatch(needed -> needed.kind() == kind || isThere(needed));
    return Decision.of(
        isWhole
            ? Event.newBuilder()
                .setEntryRestored(EntryRestored.newBuilder().setKind(kind).setId(id))
            : Event.newBuilder()
                .setEntryReinstated(
                    EntryReinstated.newBuilder()
                        .setKind(kind)
                        .setId(id)
                        .setMarketEtag(round.marketEtag())
                        .addAllProjects(
                            along.stream().map(gone -> Entries.id(gone.entry())).toList())));
  }

  /** A project needs one of its supervisors, a ranking its project, and a pin its applicant. */
  private void checkCanStand(Entry entry) {
    List<Entries.Reference> needed =
        Entries.essentials(entry).limit(entry.hasPlacement() ? 1 : Long.MAX_VALUE).toList();
    if (!needed.isEmpty() && needed.stream().noneMatch(this::isThere)) {
      Entries.Reference gone = needed.get(0);
      throw Refusal.notNow(
          "The "
              + Entries.describe(Entries.kind(entry), Entries.label(entry))
              + " needs the "
              + RunMessages.word(gone.kind())
              + " "
              + market.quoted(gone.kind(), gone.id())
              + (market.deletions().find(gone.kind(), gone.id()).isPresent()
                  ? ", which has been withdrawn too. Restore that first."
                  : ", which an import has removed. Add that first."));
    }
  }

  /** What comes back together must fit the round as it is now. */
  private void checkFits(Deletions.Deletion deletion) {
    Entry entry = deletion.entry();
    for (Entry part : deletion.entries()) {
      if (entry.hasProject()) {
        SharedRankings.checkFreeToRank(market, entry.getProject(), part.getRanking());
      } else {
        SharedRankings.checkFreeToRank(market, part.getRanking());
      }
    }
    EditRules.checkTotals(market, entry);
  }

  private boolean isThere(Entries.Reference named) {
    return market.find(named.kind(), named.id()).isPresent();
  }
}
