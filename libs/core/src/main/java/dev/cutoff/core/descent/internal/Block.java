package dev.cutoff.core.descent.internal;

import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.internal.BillFlow;
import org.jspecify.annotations.Nullable;

/** The upper bound that a party would pass. */
final class Block {
  private static final int[] NOWHERE = {};

  /**
   * A capacity, or someone to be kept apart from: it stands until someone leaves the project
   * itself.
   */
  static final Block LOCAL = new Block(Kind.PROJECTS, Market.NONE, NOWHERE, null);

  enum Kind {
    PROJECTS,
    TALLY,
    ORACLE,
    MONEY
  }

  final Kind kind;
  final int tally;

  /** It stands until someone leaves the project, or one of these. */
  final int[] crowded;

  /** If the oracle named one. */
  final @Nullable Cut cut;

  final BillFlow.@Nullable Deficit deficit;

  private Block(Kind kind, int tally, int[] crowded, @Nullable Cut cut) {
    this(kind, tally, crowded, cut, null);
  }

  private Block(
      Kind kind, int tally, int[] crowded, @Nullable Cut cut, BillFlow.@Nullable Deficit deficit) {
    this.deficit = deficit;
    this.kind = kind;
    this.tally = tally;
    this.crowded = crowded;
    this.cut = cut;
  }

  static Block tally(int index) {
    return new Block(Kind.TALLY, index, NOWHERE, null);
  }

  static Block rooms(int[] crowded) {
    return new Block(Kind.PROJECTS, Market.NONE, crowded, null);
  }

  static Block oracle(@Nullable Cut cut) {
    return new Block(Kind.ORACLE, Market.NONE, NOWHERE, cut);
  }

  /** None if nothing is missing. */
  static @Nullable Block money(BillFlow.@Nullable Deficit deficit) {
    return deficit == null ? null : new Block(Kind.MONEY, Market.NONE, NOWHERE, null, deficit);
  }
}
