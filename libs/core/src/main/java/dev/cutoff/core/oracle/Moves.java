package dev.cutoff.core.oracle;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.market.Market;

/** A reusable sequence of moves. Each takes one place at a project and may give one up. */
public final class Moves {
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();
  private final IntList movers = new IntList();

  /** Appends a move. An end is {@link Market#NONE} where someone has no place. */
  public Moves add(int from, int to) {
    return add(from, to, Market.NONE);
  }

  /** The same, saying who moves. An oracle of head counts takes no notice of that. */
  public Moves add(int from, int to, int who) {
    movers.add(who);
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

  /** An applicant, or {@link Market#NONE} if it was not said. */
  public int who(int index) {
    return movers.get(index);
  }

  public void clear() {
    movers.clear();
    sources.clear();
    targets.clear();
  }
}
