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

  public IdIndex(int expectedSize) {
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
      cells = new long[cells.length * 4];
      for (int number = 0; number < ids.size(); number++) {
        enter(number);
      }
    }
    ids.add(id);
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
      cells[cell] = (long) id.hashCode() << 32 | (number + 1);
    }
  }

  private int cellOf(String id) {
    int hash = id.hashCode();
    int mask = cells.length - 1;
    int cell = (int) (hash * 0x9E3779B97F4A7C15L >>> 33) & mask;
    while (cells[cell] != 0
        && ((int) (cells[cell] >>> 32) != hash || !ids.get((int) cells[cell] - 1).equals(id))) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }
}
