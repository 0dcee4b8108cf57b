package dev.cutoff.core.oracle;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.market.Market;

/** A reusable sequence of moves. Each takes one place at a project and may give one up. */
public final class Moves {
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();

  /** Appends a move. An end is {@link Market#NONE} where someone has no place. */
  public Moves add(int from, int to) {
    sources.add(from);
    targets.add(to);
    return this;
  }

  public int size() {
    return targets.size();
  }

  public int from(int index) {
    return sources.get(index);
  }

  public int to(int index) {
    return targets.get(index);
  }

  public void clear() {
    sources.clear();
    targets.clear();
  }
}
