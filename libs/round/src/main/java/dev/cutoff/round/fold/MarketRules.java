package dev.cutoff.round.fold;

import com.google.common.math.IntMath;
import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.FieldFault;
import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.cache.v1.WithdrawalRecord;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.Write;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RunMessages;
import java.util.HashSet;
import java.util.Set;

/**
 * The fold's rules for edits: only those that depend on the order of events. Intake checks the
 * values themselves before it appends, so those checks can grow without rewriting history.
 */
final class MarketRules {
  private static final int MOST_FAULTS = 100;

  private static final int MOST_IDS_REMEMBERED = 50_000;

  private final Step step;
  private final RoundRecord.Builder round;
  final MarketState before;
  private final Set<Entries.Reference> resolved = new HashSet<>();
  private final Verdict.Builder refusal =
      Verdict.newBuilder().setCode(Code.INVALID_ARGUMENT.getNumber());

  static MarketRules ifOpen(Step step) {
    Openings.requireOpen(step.round().getSettings(), step.event.getActor().getRole(), step.time());
    return new MarketRules(step);
  }

  /** For changes that have deadlines of their own. */
  static MarketRules whateverTheStage(Step step) {
    return new MarketRules(step);
  }

  private MarketRules(Step step) {
    this.step = step;
    round = step.round();
    before = step.before.market(round.getMarket());
  }

  void save(EntrySaved saved) {
    EntryKind kind = Entries.kind(saved.getEntry());
    String id = Entries.id(saved.getEntry());
    if (!saved.getEtag().isEmpty()) {
      requireCurrent(kind, id, saved.getEtag());
    } else if (before.find(kind, id).isPresent()) {
      throw new Refusal(
          Code.ALREADY_EXISTS,
          "The "
              + Entries.describe(kind, id)
              + " exists already. Update it, or choose another id.");
    }
    advance();
    // No entry names itself, so the market before it will do.
    check(saved.getEntry(), before, RunMessages.word(kind));
    requireNoFaults();
    replace(saved.getEntry());
    step.changesNothingIf(holds(saved.getEntry()));
    step.log(
        nameOf(kind, id),
        (saved.getEtag().isEmpty() ? "Added the " : "Changed the ") + Entries.describe(kind, id),
        HistoryRecord.newBuilder().setKind(kind).setId(id).setMarket(round.getMarket()));
  }

  /** Removes an entry with its companion, so that they can be restored. */
  void drop(EntryKind kind, String id, WithdrawalRecord.Cause cause) {
    advance();
    remove(kind, id);
    Deletions.companionOf(kind).ifPresent(companion -> removeCompanion(companion, id));
    step.put(
        Keys.deletion(step.stream, round.getMarket(), kind, id),
        WithdrawalRecord.newBuilder()
            .setRevision(round.getRevision())
            .setLast(round.getMarket().toBuilder().setRevision(round.getRevision() - 1))
            .setTime(step.event.getTime())
            .setActor(step.event.getActor())
            .setCause(cause)
            .build());
  }

  boolean hasFaults() {
    return refusal.getFaultsCount() > 0;
  }

  void requireNoFaults() {
    if (hasFaults()) {
      throw new Refusal(refusal.build());
    }
  }

  private void removeCompanion(EntryKind kind, String id) {
    if (before.find(kind, id).isPresent()) {
      // Any deletion of its own has been undone, and must not be offered again.
      step.put(Keys.deletion(step.stream, round.getMarket(), kind, id), Empty.getDefaultInstance());
    }
    remove(kind, id);
  }

  void check(Entry entry, MarketState market, String path) {
    if (step.event.getDistinctIds() && refusal.getFaultsCount() < MOST_FAULTS) {
      before
          .clashOf(entry)
          .ifPresent(
              clash ->
                  refusal
                      .setByNewerRule(true)
                      .addFaults(
                          FieldFault.newBuilder().setField(path + ".id").setDescription(clash)));
    }
    // An id that the entry held already may stay, though what it named has since been deleted.
    before
        .newlyNamedBy(entry)
        .filter(reference -> !exists(reference, market))
        .limit(MOST_FAULTS - refusal.getFaultsCount())
        .forEach(
            reference ->
                refusal.addFaults(
                    FieldFault.newBuilder()
                        .setField(path + "." + reference.field())
                        .setDescription(
                            "There is no "
                                + Entries.describe(reference.kind(), reference.id())
                                + ". Create it first, or remove it here.")));
  }

  boolean exists(Entries.Reference reference, MarketState market) {
    if (resolved.size() >= MOST_IDS_REMEMBERED) {
      resolved.clear();
    }
    return resolved.contains(reference) || (isKnown(reference, market) && resolved.add(reference));
  }

  private boolean isKnown(Entries.Reference reference, MarketState market) {
    return market.find(reference.kind(), reference.id()).isPresent()
        || ((step.event.getMarketImported().getKeepsWithdrawn()
                || step.event.getEntrySaved().getNamesWithdrawn())
            && market.deletions().find(reference.kind(), reference.id()).isPresent());
  }

  /**
   * Whether the market had this very entry before the event. Without a position, it keeps its own.
   */
  boolean holds(Entry entry) {
    Entry old = before.entryOrNone(Entries.kind(entry), Entries.id(entry));
    return old.equals(
        Entries.position(entry) == 0 ? Entries.withPosition(entry, Entries.position(old)) : entry);
  }

  void replace(Entry entry) {
    Entry old = before.entryOrNone(Entries.kind(entry), Entries.id(entry));
    round
        .setMarketBytes(round.getMarketBytes() - old.getSerializedSize())
        .setFootprint(round.getFootprint() - Footprint.of(old));
    put(entry, Entries.position(old));
  }

  private void remove(EntryKind kind, String id) {
    round.setFootprint(round.getFootprint() - Footprint.of(before.entryOrNone(kind, id)));
    write(kind, id, Entry.getDefaultInstance());
  }

  void requireCurrent(EntryKind kind, String id, String etag) {
    if (!Entries.KINDS.contains(kind)) {
      throw new Refusal(Code.DATA_LOSS, "The event names no kind of entry.");
    }
    MarketState.Versioned current =
        before.find(kind, id).orElseThrow(() -> Entries.missing(kind, id));
    Step.checkEtag(etag, current.etag(), Entries.describe(kind, id));
  }

  String nameOf(EntryKind kind, String id) {
    return ChildName.format(round.getName(), RunMessages.word(kind) + "s", id);
  }

  /** Makes this event the market's latest edit. */
  void advance() {
    advance(round.getMarket().getGeneration());
  }

  void advance(long generation) {
    round.setMarket(
        MarketVersion.newBuilder().setGeneration(generation).setRevision(round.getRevision()));
  }

  void put(Entry entry, int oldPosition) {
    int position = Entries.position(entry) != 0 ? Entries.position(entry) : oldPosition;
    if (position == 0 && !Entries.borrowsItsId(entry)) {
      position = IntMath.saturatedAdd(round.getLastPosition(), 1);
    }
    Entry placed = Entries.withPosition(entry, position);
    round
        .setLastPosition(Math.max(round.getLastPosition(), position))
        .setMarketBytes(round.getMarketBytes() + placed.getSerializedSize())
        .setFootprint(round.getFootprint() + Footprint.of(placed));
    String id = Entries.id(entry);
    String idKey = Ids.key(id);
    if (!Entries.borrowsItsId(entry) && !idKey.equals(id)) {
      step.staging.add(
          new Write(
              Keys.spellings(step.stream, round.getMarket(), Entries.kind(entry), idKey) + id,
              ByteString.EMPTY));
    }
    if (!entry.getApplicant().getTeam().isEmpty()) {
      step.staging.add(
          new Write(
              Keys.members(step.stream, round.getMarket(), entry.getApplicant().getTeam()) + id,
              ByteString.EMPTY));
    }
    write(Entries.kind(entry), id, placed);
  }

  private void write(EntryKind kind, String id, Entry entry) {
    step.staging.add(
        new Write(Keys.entry(step.stream, round.getMarket(), kind, id), entry.toByteString()));
  }
}
