package dev.cutoff.round.fold;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import com.google.protobuf.StringValue;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.Write;
import dev.cutoff.v1.Remark;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.RemarkMessages;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The fold's rules for setting many entries at once. */
final class ImportRules {
  private static final int MOST_WARNING_TEXT = 128 << 10;

  private final Step step;
  private final MarketImported imported;
  private final MarketRules market;
  private final RoundRecord.Builder round;
  private boolean isAllKnown = true;

  ImportRules(Step step, MarketImported imported) {
    this.step = step;
    this.imported = imported;
    market = MarketRules.ifOpen(step);
    round = step.round();
  }

  void importAll() {
    step.checkMarketEtag(imported.getMarketEtag());
    if (imported.getReadAt() != 0) {
      requireUnchangedSinceRead();
    }
    if (imported.getMerge()) {
      market.advance();
    } else {
      // A whole market depends on no earlier event, and intake has checked it.
      market.advance(round.getRevision());
      round.setLastPosition(0).setMarketBytes(0).setFootprint(0);
    }
    Multiset<EntryKind> counts = EnumMultiset.create(EntryKind.class);
    step.sliced.forEachEntry(
        entry -> {
          counts.add(Entries.kind(entry));
          if (imported.getMerge()) {
            market.replace(entry);
          } else {
            market.put(entry, 0);
          }
          isAllKnown = isAllKnown && market.holds(asStored(entry));
          if (entry.hasPlacement() && imported.getKeepsWithdrawn()) {
            keepOrigin(entry);
          }
        });
    if (imported.getMerge()) {
      checkMerged();
    } else if (imported.getKeepsWithdrawn()) {
      carryWithdrawals();
    }
    step.log(round.getName(), describe(counts));
    step.changesNothingIf(
        isAllKnown
            && (imported.getMerge()
                || Entries.KINDS.stream()
                    .allMatch(kind -> market.before.ids(kind).size() == counts.count(kind))));
    step.put(Keys.source(step.stream, round.getRevision()), StringValue.of(imported.getSource()));
    if (!onlyDismisses(counts)) {
      round.clearImportNotices().addAllImportNotices(imported.getNoticesList());
    }
    keepWarnings();
    keepRemarks();
  }

  /** A whole market numbers anew the entries that have no position. */
  private Entry asStored(Entry entry) {
    return imported.getMerge() || Entries.position(entry) != 0 || Entries.borrowsItsId(entry)
        ? entry
        : Entries.withPosition(entry, round.getLastPosition());
  }

  private boolean onlyDismisses(Multiset<EntryKind> counts) {
    return counts.isEmpty() && imported.getEndedWarningsCount() > 0;
  }

  private String describe(Multiset<EntryKind> counts) {
    if (onlyDismisses(counts)) {
      return "Dismissed " + Words.count(imported.getEndedWarningsCount(), "warning");
    }
    return (imported.getMerge() ? "Added or changed " : "Replaced the market with ")
        + Words.count(counts.count(EntryKind.ENTRY_KIND_APPLICANT), "applicant")
        + ", "
        + Words.count(counts.count(EntryKind.ENTRY_KIND_PROJECT), "project")
        + " and "
        + Words.count(counts.count(EntryKind.ENTRY_KIND_SUPERVISOR), "supervisor")
        + (counts.contains(EntryKind.ENTRY_KIND_PLACEMENT)
            ? ", and " + Words.count(counts.count(EntryKind.ENTRY_KIND_PLACEMENT), "placement")
            : "");
  }

  /** Only the entries that it holds matter, so that people's own edits seldom hold an import up. */
  private void requireUnchangedSinceRead() {
    if (market.before.revision() == imported.getReadAt()) {
      return;
    }
    if (round.getMarket().getGeneration() > imported.getReadAt()) {
      throw Refusal.stale("market");
    }
    MarketState read = step.before.marketAt(imported.getReadAt());
    step.sliced.forEachEntry(
        entry -> {
          EntryKind kind = Entries.kind(entry);
          String id = Entries.id(entry);
          if (!read.find(kind, id).equals(market.before.find(kind, id))) {
            throw Refusal.stale(Entries.describe(kind, id));
          }
        });
  }

  /** A pin that is only repeated must not come after the answers that were given since. */
  private void keepOrigin(Entry pin) {
    String id = Entries.id(pin);
    market
        .before
        .find(EntryKind.ENTRY_KIND_PLACEMENT, id)
        .filter(stored -> stored.entry().equals(pin))
        .map(market.before::originOf)
        .filter(origin -> !origin.getByAnswer())
        .ifPresent(origin -> step.put(Keys.origin(step.stream, id, round.getRevision()), origin));
  }

  private void carryWithdrawals() {
    for (Deletions.Deletion deletion : market.before.deletions().all()) {
      step.put(
          Keys.deletion(
              step.stream,
              round.getMarket(),
              Entries.kind(deletion.entry()),
              Entries.id(deletion.entry())),
          deletion.record());
    }
  }

  /** A merge leaves earlier entries in place, and so their warnings, as far as there is room. */
  private void keepWarnings() {
    Set<String> newestFirst = new LinkedHashSet<>(imported.getWarningsList());
    if (imported.getMerge()) {
      round.getImportWarningsList().stream()
          .filter(warning -> !imported.getEndedWarningsList().contains(warning))
          .forEach(newestFirst::add);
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
            market.check(
                entry,
                after,
                RunMessages.word(Entries.kind(entry))
                    + "s["
                    + seen.add(Entries.kind(entry), 1)
                    + "]"));
    if (market.hasFaults()) {
      step.sliced.forEachEntry(
          entry ->
              step.staging.add(
                  new Write(
                      Keys.entry(
                          step.stream, round.getMarket(), Entries.kind(entry), Entries.id(entry)),
                      null)));
      step.staging.flush();
    }
    market.requireNoFaults();
  }

  /** At most one for each text that is kept, so they are bounded as those are. */
  private void keepRemarks() {
    Set<String> kept = new HashSet<>(round.getImportNoticesList());
    kept.addAll(round.getImportWarningsList());
    List<Remark> remarks =
        Stream.concat(imported.getRemarksList().stream(), round.getImportRemarksList().stream())
            .filter(remark -> kept.remove(RemarkMessages.text(remark)))
            .toList();
    round.clearImportRemarks().addAllImportRemarks(remarks);
  }
}
