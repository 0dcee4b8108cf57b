package dev.cutoff.round.command;

import static java.util.stream.Collectors.toSet;

import com.google.common.primitives.Longs;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.rpc.Code;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Placements;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.StandIns;
import dev.cutoff.round.view.Standing;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Placement;
import dev.cutoff.wire.RunMessages;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides a change to one entry. */
final class Edits {
  private final RoundView round;
  private final Caller caller;
  private final MarketState market;
  private final Absences absences;

  Edits(RoundView round, Caller caller) {
    this.round = round;
    this.caller = caller;
    market = round.market();
    absences = new Absences(market);
  }

  Decision create(Command.Create create) {
    Entry entry = create.entry();
    EntryKind kind = Entries.kind(entry);
    Access.requireWrite(caller, round, Entry.getDefaultInstance(), entry);
    if (create.byForm() && entry.hasProject()) {
      new ProjectRules(round, caller).checkNotRepeated(entry.getProject());
    }
    Decision decision = store(Entry.getDefaultInstance(), entry, create.byForm());
    if (current(kind, Entries.id(entry)).isPresent()) {
      throw new Refusal(
          Code.ALREADY_EXISTS,
          "The "
              + Entries.describe(kind, Entries.id(entry))
              + " exists already. Update it, or choose another id.");
    }
    return decision;
  }

  Decision update(Command.Update update) {
    EntryKind kind = Entries.kind(update.wanted());
    String id = Entries.id(update.wanted());
    Access.requireRead(caller, round, kind, id);
    Optional<MarketState.Versioned> current = current(kind, id);
    Entry before = entryOf(current);
    Message.Builder merged = Entries.resource(before, kind).toBuilder();
    if (current.isEmpty() && (!update.allowMissing() || !update.etag().isEmpty())) {
      throw missing(kind, id);
    }
    Masks.apply(update.mask(), Entries.resource(update.wanted(), kind), merged);
    Entry after = Access.withHiddenPart(caller, Entries.withId(merged, id), before);
    Access.requireWrite(caller, round, before, after);
    if (!update.etag().isEmpty() && !update.etag().equals(current.orElseThrow().etag())) {
      throw Refusal.stale(Entries.describe(kind, id));
    }
    StandIns.checkUnchanged(before.getSupervisor(), after.getSupervisor());
    return store(
        before, round.isGuarded() ? Weave.of(before, after, absences::isHidden) : after, false);
  }

  Decision save(Command.SaveForm form) {
    EntryKind kind = Entries.kind(form.typed());
    String id = Entries.id(form.typed());
    Access.requireRead(caller, round, kind, id);
    Optional<MarketState.Versioned> current = current(kind, id);
    if (current.isEmpty() && kind != EntryKind.ENTRY_KIND_PLACEMENT) {
      throw missing(kind, id);
    }
    Entry before = entryOf(current);
    Access.requireWrite(caller, round, before, current.isEmpty() ? form.typed() : before);
    Message stored = Entries.resource(before, kind);
    Message shown = Entries.resource(shown(kind, id, current, form.shown()), kind);
    // A form that says what it showed also showed what was withdrawn.
    Message typed =
        Entries.resource(
            form.shown().isPresent()
                ? form.typed()
                : Weave.of(before, form.typed(), absences::isWithdrawn),
            kind);
    List<FieldDescriptor> fields =
        form.fields().stream()
            .map(name -> Masks.field(typed.getDescriptorForType(), name))
            .toList();
    Message agreed =
        (kind == EntryKind.ENTRY_KIND_PLACEMENT
                ? wholePlacement((Placement) shown, (Placement) typed, (Placement) stored)
                : ThreeWay.of(shown, typed, stored, fields))
            .agreed(current.map(MarketState.Versioned::etag).orElse(""));
    Entry after = Entries.withId(agreed.toBuilder(), id);
    if (after.hasProject()) {
      after =
          Entries.holding(
              new ProjectRules(round, caller).asTyped(before.getProject(), after.getProject()));
    }
    return after.equals(before) && !isOnlyAnAnswer(kind, id)
        ? unchanged()
        : store(before, after, true);
  }

  /** Its project and its kind say one thing, so they are never merged apart. */
  private static ThreeWay wholePlacement(Placement shown, Placement typed, Placement stored) {
    Placement mine =
        stored.toBuilder()
            .setApplicant(typed.getApplicant())
            .setProject(typed.getProject())
            .setKind(typed.getKind())
            .build();
    return new ThreeWay(
        mine, Standing.agree(stored, shown) || stored.getProject().isEmpty() ? mine : stored);
  }

  /** A coordinator who pins what an answer says has said it too, and that outlasts the answer. */
  private boolean isOnlyAnAnswer(EntryKind kind, String id) {
    return kind == EntryKind.ENTRY_KIND_PLACEMENT
        && new Placements(round)
            .of(id)
            .filter(derived -> derived.ground() != Standing.Ground.PIN)
            .isPresent();
  }

  /** A page that is closed must say so, even if there is nothing to save. */
  Decision unchanged() {
    Openings.requireOpen(round.settings(), caller.getRole(), round.now());
    return Decision.NOTHING;
  }

  /** The entry as the page with this etag had it. */
  Entry shown(
      EntryKind kind, String id, Optional<MarketState.Versioned> current, Optional<String> etag) {
    if (etag.isEmpty() || etag.equals(current.map(MarketState.Versioned::etag))) {
      return entryOf(current);
    }
    return etag.map(Longs::tryParse)
        .flatMap(revision -> round.state().marketAt(revision).find(kind, id))
        .map(new StandIns(round)::fill)
        .map(MarketState.Versioned::entry)
        .orElse(Entry.getDefaultInstance());
  }

  /**
   * As the caller is shown it. For a placement that is what their pin and their answers come to.
   */
  Optional<MarketState.Versioned> current(EntryKind kind, String id) {
    if (kind != EntryKind.ENTRY_KIND_PLACEMENT) {
      return market.find(kind, id).map(new StandIns(round)::fill);
    }
    List<String> own =
        round
            .facts()
            .of(id)
            .pin()
            .map(pin -> List.copyOf(pin.placement().getDeclinedList()))
            .orElse(List.of());
    return new Placements(round)
        .of(id)
        .map(
            derived ->
                new MarketState.Versioned(
                    Entries.holding(
                        derived.placement().toBuilder()
                            .clearDeclined()
                            .addAllDeclined(own)
                            .build()),
                    Long.toString(derived.revision())));
  }

  /** Checks the entry, and words the event that stores it in place of the one that was read. */
  Decision store(Entry before, Entry wanted, boolean byForm) {
    EntryKind kind = Entries.kind(wanted);
    String id = Entries.id(wanted);
    Access.requireWrite(caller, round, before, wanted);
    Openings.requireOpen(round.settings(), caller.getRole(), round.now());
    if (!before.hasField(Entry.getDescriptor().findFieldByNumber(kind.getNumber()))
        && (byForm || round.isGuarded())) {
      checkNotWithdrawn(kind, id);
    }
    Entry entry = new EditRules(round, caller).admit(before, wanted, byForm);
    Optional<Decision> ofTheTeam = new TeamEdits(round, caller).shareList(before, entry);
    if (ofTheTeam.isPresent()) {
      return ofTheTeam.get();
    }
    // What a list names may have been withdrawn while its form was open.
    Set<Entries.Reference> held = Entries.references(before).collect(toSet());
    boolean namesWithdrawn =
        byForm
            && (entry.hasRanking() || entry.hasSupervisor() || entry.hasLimit())
            && Entries.references(entry)
                .anyMatch(
                    named ->
                        !held.contains(named) && absences.isWithdrawn(named.kind(), named.id()));
    return Decision.of(
        Event.newBuilder()
            .setDistinctIds(true)
            .setEntrySaved(
                EntrySaved.newBuilder()
                    .setEntry(entry)
                    .setEtag(market.find(kind, id).map(MarketState.Versioned::etag).orElse(""))
                    .setNamesWithdrawn(namesWithdrawn)));
  }

  /**
   * A new entry under that id would inherit the old one's applicants, its place or its sign-in
   * link.
   */
  private void checkNotWithdrawn(EntryKind kind, String id) {
    absences
        .withdrawn(kind, id)
        .ifPresent(
            gone -> {
              throw Refusal.invalid(
                  RunMessages.word(kind) + ".id",
                  "The "
                      + Entries.describe(kind, Entries.label(gone.entry()))
                      + " has been withdrawn. A coordinator can restore it; otherwise choose"
                      + " another id.");
            });
  }

  Refusal missing(EntryKind kind, String id) {
    return absences
        .withdrawn(kind, id)
        .filter(any -> round.isGuarded())
        .map(
            gone ->
                new Refusal(
                    Code.NOT_FOUND,
                    "The "
                        + Entries.describe(kind, Entries.label(gone.entry()))
                        + " has been withdrawn. A coordinator can restore it."))
        .orElseGet(() -> Entries.missing(kind, id));
  }

  private static Entry entryOf(Optional<MarketState.Versioned> stored) {
    return stored.map(MarketState.Versioned::entry).orElse(Entry.getDefaultInstance());
  }
}
