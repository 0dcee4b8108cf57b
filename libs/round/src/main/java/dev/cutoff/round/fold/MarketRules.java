package dev.cutoff.round.fold;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.IntMath;
import com.google.protobuf.ByteString;
import com.google.protobuf.Int64Value;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.FieldFault;
import dev.cutoff.cache.v1.HistoryRecord;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntryRestored;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.round.Refusal;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RunMessages;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The fold's rules for edits: only those that depend on the order of events. Intake checks the
 * values themselves before it appends, so those checks can grow without rewriting history.
 */
final class MarketRules {
  private static final int MOST_FAULTS = 100;
  private static final int MOST_WARNING_TEXT = 128 << 10;

  private static final int MOST_IDS_REMEMBERED = 50_000;

  private final Step step;
  private final RoundRecord.Builder round;
  private final MarketState before;
  private final Set<Entries.Reference> resolved = new HashSet<>();
  private final Verdict.Builder refusal =
      Verdict.newBuilder().setCode(Code.INVALID_ARGUMENT.getNumber());

  static MarketRules ifOpen(Step step) {
    RoundRules.checkOpen(step);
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
    // No entry names one of its own kind, so the market before it will do.
    check(saved.getEntry(), before, RunMessages.word(kind));
    if (refusal.getFaultsCount() > 0) {
      throw new Refusal(refusal.build());
    }
    replace(saved.getEntry());
    step.log(
        nameOf(kind, id),
        (saved.getEtag().isEmpty() ? "Added the " : "Changed the ") + Entries.describe(kind, id),
        HistoryRecord.newBuilder().setKind(kind).setId(id).setMarket(round.getMarket()));
  }

  void delete(EntryDeleted deleted) {
    requireCurrent(deleted.getKind(), deleted.getId(), deleted.getEtag());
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
    }
    drop(deleted.getKind(), deleted.getId());
    step.log(
        nameOf(deleted.getKind(), deleted.getId()),
        "Removed the " + Entries.describe(deleted.getKind(), deleted.getId()));
  }

  /** Removes an entry with its companion, so that they can be restored. */
  void drop(EntryKind kind, String id) {
    advance();
    remove(kind, id);
    Deletions.companionOf(kind).ifPresent(companion -> removeCompanion(companion, id));
    step.put(
        Keys.deletion(step.stream, round.getMarket(), kind, id),
        Int64Value.of(round.getRevision()));
  }

  private void removeCompanion(EntryKind kind, String id) {
    if (before.find(kind, id).isPresent()) {
      // Any deletion of its own has been undone, and must not be offered again.
      step.remove(Keys.deletion(step.stream, round.getMarket(), kind, id));
    }
    remove(kind, id);
  }

  void restore(EntryRestored restored) {
    String what = Entries.describe(restored.getKind(), restored.getId());
    Deletions.Deletion deletion =
        before
            .deletions()
            .find(restored.getKind(), restored.getId())
            .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "There is no deleted " + what + "."));
    before
        .clashOf(deletion.entry())
        .ifPresent(
            clash -> {
              throw new Refusal(Code.FAILED_PRECONDITION, clash);
            });
    List<Entry> entries =
        Stream.concat(Stream.of(deletion.entry()), deletion.companions().stream()).toList();
    entries.stream()
        .flatMap(Entries::essentials)
        .filter(needed -> needed.kind() != restored.getKind() && !exists(needed, before))
        .findFirst()
        .ifPresent(
            gone -> {
              throw new Refusal(
                  Code.FAILED_PRECONDITION,
                  "The "
                      + what
                      + " needs the "
                      + Entries.describe(gone.kind(), gone.id())
                      + ", which has been withdrawn too. Restore that first.");
            });
    advance();
    entries.forEach(this::replace);
    step.log(nameOf(restored.getKind(), restored.getId()), "Restored the " + what);
  }

  private void requireUnnamed(EntryDeleted deleted, EntryKind by, String relation, String fix) {
    List<String> naming =
        before
            .matching(
                by,
                entry ->
                    Entries.references(entry)
                        .anyMatch(
                            named ->
                                named.kind() == deleted.getKind()
                                    && named.id().equals(deleted.getId())))
            .stream()
            .map(entry -> Words.quote(Entries.id(entry)))
            .toList();
    if (!naming.isEmpty()) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          Words.quote(deleted.getId()) + relation + Words.list(naming) + fix);
    }
  }

  void importAll(MarketImported imported) {
    step.checkMarketEtag(imported.getMarketEtag());
    if (imported.getMerge()) {
      advance();
    } else {
      // A whole market depends on no earlier event, and intake has checked it.
      advance(round.getRevision());
      round.setLastPosition(0).setMarketBytes(0).setFootprint(0);
    }
    Multiset<EntryKind> counts = EnumMultiset.create(EntryKind.class);
    step.sliced.forEachEntry(
        entry -> {
          counts.add(Entries.kind(entry));
          if (imported.getMerge()) {
            replace(entry);
          } else {
            put(entry, 0);
          }
        });
    if (imported.getMerge()) {
      checkMerged();
    }
    step.log(
        round.getName(),
        (imported.getMerge() ? "Added or changed " : "Replaced the market with ")
            + Words.count(counts.count(EntryKind.ENTRY_KIND_APPLICANT), "applicant")
            + ", "
            + Words.count(counts.count(EntryKind.ENTRY_KIND_PROJECT), "project")
            + " and "
            + Words.count(counts.count(EntryKind.ENTRY_KIND_SUPERVISOR), "supervisor")
            + (counts.contains(EntryKind.ENTRY_KIND_PLACEMENT)
                ? ", and " + Words.count(counts.count(EntryKind.ENTRY_KIND_PLACEMENT), "placement")
                : ""));
    round.clearImportNotices().addAllImportNotices(imported.getNoticesList());
    keepWarnings(imported);
  }

  /** A merge leaves earlier entries in place, and so their warnings, as far as there is room. */
  private void keepWarnings(MarketImported imported) {
    Set<String> newestFirst = new LinkedHashSet<>(imported.getWarningsList());
    if (imported.getMerge()) {
      newestFirst.addAll(round.getImportWarningsList());
    }
    round.clearImportWarnings();
    int text = 0;
    for (String warning : newestFirst) {
      text += warning.length() + 1;
      if (text <= MOST_WARNING_TEXT) {
        round.addImportWarnings(warning);
      }
    }
  }

  /**
   * The merged entries may name each other, so they are written first, and taken back if need be.
   */
  private void checkMerged() {
    step.staging.flush();
    MarketState after = step.before.market(round.getMarket());
    Multiset<EntryKind> seen = EnumMultiset.create(EntryKind.class);
    step.sliced.forEachEntry(
        entry ->
            check(
                entry,
                after,
                RunMessages.word(Entries.kind(entry))
                    + "s["
                    + seen.add(Entries.kind(entry), 1)
                    + "]"));
    if (refusal.getFaultsCount() > 0) {
      step.sliced.forEachEntry(
          entry ->
              step.staging.add(
                  new Write(
                      Keys.entry(
                          step.stream, round.getMarket(), Entries.kind(entry), Entries.id(entry)),
                      null)));
      step.staging.flush();
      throw new Refusal(refusal.build());
    }
  }

  private void check(Entry entry, MarketState market, String path) {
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
    Set<Entries.Reference> held =
        Entries.references(before.entryOrNone(Entries.kind(entry), Entries.id(entry)))
            .collect(toSet());
    Entries.references(entry)
        .filter(reference -> !held.contains(reference) && !exists(reference, market))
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

  private boolean exists(Entries.Reference reference, MarketState market) {
    if (resolved.size() >= MOST_IDS_REMEMBERED) {
      resolved.clear();
    }
    return resolved.contains(reference)
        || (market.find(reference.kind(), reference.id()).isPresent() && resolved.add(reference));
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

  private void requireCurrent(EntryKind kind, String id, String etag) {
    if (!Entries.KINDS.contains(kind)) {
      throw new Refusal(Code.DATA_LOSS, "The event names no kind of entry.");
    }
    MarketState.Versioned current =
        before
            .find(kind, id)
            .orElseThrow(
                () ->
                    new Refusal(Code.NOT_FOUND, "There is no " + Entries.describe(kind, id) + "."));
    Step.checkEtag(etag, current.etag(), Entries.describe(kind, id));
  }

  private String nameOf(EntryKind kind, String id) {
    return ChildName.format(round.getName(), RunMessages.word(kind) + "s", id);
  }

  /** Makes this event the market's latest edit. */
  void advance() {
    advance(round.getMarket().getGeneration());
  }

  private void advance(long generation) {
    round.setMarket(
        MarketVersion.newBuilder().setGeneration(generation).setRevision(round.getRevision()));
  }

  private void put(Entry entry, int oldPosition) {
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
    write(Entries.kind(entry), id, placed);
  }

  private void write(EntryKind kind, String id, Entry entry) {
    step.staging.add(
        new Write(Keys.entry(step.stream, round.getMarket(), kind, id), entry.toByteString()));
  }
}
