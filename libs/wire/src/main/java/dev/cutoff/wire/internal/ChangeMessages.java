package dev.cutoff.wire.internal;

import dev.cutoff.v1.EntryChange;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.RoundName;
import java.util.Comparator;
import java.util.function.Function;

/** What an import would change, as its dry run reports it. */
public final class ChangeMessages {
  private static final int MOST_CHANGES = 1_000;

  private ChangeMessages() {}

  public static ImportMarketResponse.Builder encode(
      RoundName round, MarketChanges changes, Function<MarketChanges.Change, String> label) {
    ImportMarketResponse.Builder report =
        ImportMarketResponse.newBuilder()
            .setSummary(changes.summary())
            .setChangeCount(changes.changes().size());
    changes.changes().stream()
        .sorted(Comparator.comparing(MarketChanges.Change::kind).reversed())
        .limit(MOST_CHANGES)
        .forEach(
            change ->
                report
                    .addChangesBuilder()
                    .setName(round.entry(change.table(), change.id()))
                    .setLabel(label.apply(change))
                    .setKind(EntryChange.Kind.valueOf("KIND_" + change.kind()))
                    .addAllDetails(change.details()));
    return report;
  }
}
