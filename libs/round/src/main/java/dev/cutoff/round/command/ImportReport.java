package dev.cutoff.round.command;

import com.google.common.collect.Iterables;
import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Twins;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.internal.ChangeMessages;
import java.util.ArrayList;
import java.util.List;

/** What an import says of itself. */
final class ImportReport {

  private static final int MOST_REMARKS = 100;

  private final RoundView round;
  private final MarketState market;
  private final boolean merges;
  private final List<String> kept;

  ImportReport(RoundView round, boolean merges, List<String> kept) {
    this.round = round;
    this.merges = merges;
    this.kept = kept;
    market = round.market();
  }

  ImportMarketResponse ofImport() {
    return ImportMarketResponse.newBuilder()
        .addAllKept(Iterables.limit(kept, MOST_REMARKS))
        .build();
  }

  ImportMarketResponse ofDryRun(MarketPart taken) {
    List<Entry> after = Entries.of(taken);
    List<Entry> before =
        (merges
                ? after.stream()
                    .flatMap(entry -> market.find(Entries.kind(entry), Entries.id(entry)).stream())
                    .map(MarketState.Versioned::entry)
                : Entries.of(market.stored()).stream())
            .filter(
                entry ->
                    !entry.hasPlacement() || round.facts().of(Entries.id(entry)).pin().isPresent())
            .toList();
    MarketChanges changes =
        MarketChanges.between(
            new MarketDecoder(Entries.toMarket(before)).market(),
            new MarketDecoder(taken).market());
    return ChangeMessages.encode(round.name(), changes, this::label)
        .mergeFrom(ofImport())
        .addAllWarnings(twins(after))
        .build();
  }

  /** A ranking or a pin goes by the name of an entry that a merge may not hold. */
  private String label(MarketChanges.Change change) {
    EntryKind owner =
        change.table() == Table.RANKINGS
            ? EntryKind.ENTRY_KIND_PROJECT
            : EntryKind.ENTRY_KIND_APPLICANT;
    return (change.table() == Table.RANKINGS || change.table() == Table.PLACEMENTS)
            && change.label().equals(change.id())
        ? market.lastKnown(owner, change.id()).map(Entries::label).orElse(change.id())
        : change.label();
  }

  /** Of the entries that it adds. */
  private List<String> twins(List<Entry> after) {
    List<Entry> added =
        after.stream()
            .filter(
                entry -> !merges || market.find(Entries.kind(entry), Entries.id(entry)).isEmpty())
            .toList();
    Twins twins = new Twins(List.of());
    if (merges && !added.isEmpty()) {
      twins = Twins.in(round, added.stream().map(Entries::kind).distinct().toList());
    }
    List<String> warnings = new ArrayList<>();
    for (Entry entry : added) {
      warnings.addAll(twins.of(entry));
      twins.add(entry);
    }
    return warnings.subList(0, Math.min(MOST_REMARKS, warnings.size()));
  }
}
