package dev.cutoff.core.collect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Numbers ids densely, in the order they are added. */
public final class IdIndex {
  private final List<String> ids;

  /** Open addressing. A cell packs an id's hash over its number plus one; 0 is free. */
  private long[] cells;

  // The ids again, end to end. Scattered strings would cost each look-up two more cache misses.
  private final StringBuilder letters = new StringBuilder();
  private final IntList starts = new IntList();

  public IdIndex(int expectedSize) {
    starts.add(0);
    ids = new ArrayList<>(expectedSize);
    cells = new long[Integer.highestOneBit(Math.max(4, expectedSize)) * 4];
  }

  /** Numbers the items' ids by their positions. Of equal ids, the first is found. */
  public static <T> IdIndex of(List<T> items, Function<T, String> id) {
    IdIndex index = new IdIndex(items.size());
    for (T item : items) {
      index.add(id.apply(item));
    }
    return index;
  }

  public int size() {
    return ids.size();
  }

  public String id(int number) {
    return ids.get(number);
  }

  public List<String> ids() {
    return Collections.unmodifiableList(ids);
  }

  /** Gives the id the next number, and returns it. */
  public int add(String id) {
    if (ids.size() * 2 >= cells.length) {
      cells = new long[cells.length * 2];
      for (int number = 0; number < ids.size(); number++) {
        enter(number);
      }
    }
    ids.add(id);
    starts.add(letters.append(id).length());
    enter(ids.size() - 1);
    return ids.size() - 1;
  }

  /** The first number given to the id, or -1. */
  public int find(String id) {
    return (int) cells[cellOf(id)] - 1;
  }

  private void enter(int number) {
    String id = ids.get(number);
    int cell = cellOf(id);
    if (cells[cell] == 0) {
      cells[cell] = ((long) id.hashCode() << 32) | (number + 1);
    }
  }

  private int cellOf(String id) {
    int hash = id.hashCode();
    int mask = cells.length - 1;
    int cell = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 33) & mask;
    while (cells[cell] != 0
        && ((int) (cells[cell] >>> 32) != hash || !spells((int) cells[cell] - 1, id))) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }

  private boolean spells(int number, String id) {
    int start = starts.get(number);
    if (starts.get(number + 1) - start != id.length()) {
      return false;
    }
    for (int index = 0; index < id.length(); index++) {
      if (letters.charAt(start + index) != id.charAt(index)) {
        return false;
      }
    }
    return true;
  }
}
