package dev.cutoff.round.fold;

import dev.cutoff.events.v1.Entry;
import dev.cutoff.v1.MarketPart;

/**
 * The heap that a market takes while it is checked or matched. The figures are fitted from above to
 * the live heap of generated markets; docs/operations.md gives the method. No verdict rests on
 * them.
 */
public final class Footprint {
  private static final long PER_ENTRY = 400;
  private static final long PER_ID_NAMED = 90;
  private static final long PER_STORED_BYTE = 3;

  private Footprint() {}

  public static long of(Entry entry) {
    return entry.getKindCase() == Entry.KindCase.KIND_NOT_SET
        ? 0
        : PER_ENTRY
            + PER_ID_NAMED * Entries.references(entry).count()
            + PER_STORED_BYTE * entry.getSerializedSize();
  }

  public static long of(MarketPart part) {
    return Entries.of(part).stream().mapToLong(Footprint::of).sum();
  }

  /** By how much saving the entry makes the market grow. */
  public static long growth(MarketState market, Entry entry) {
    Entry old = market.entryOrNone(Entries.kind(entry), Entries.id(entry));
    return of(
            Entries.position(entry) == 0
                ? Entries.withPosition(entry, Entries.position(old))
                : entry)
        - of(old);
  }
}
