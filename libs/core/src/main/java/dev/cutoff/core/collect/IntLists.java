package dev.cutoff.core.collect;

import java.util.Arrays;

/**
 * Immutable lists of ints, laid end to end. An item is addressed by its list and its index there,
 * or by its <em>slot</em>, its position among all items; slots serve as dense ids of pairs.
 */
public final class IntLists {
  private final int[] starts;
  private final int[] items;

  private IntLists(int[] starts, int[] items) {
    this.starts = starts;
    this.items = items;
  }

  /** Lists, for each value from 0 to {@code groups - 1}, the positions that hold it, ascending. */
  public static IntLists positionsByValue(int[] values, int groups) {
    int[] starts = new int[groups + 1];
    for (int value : values) {
      starts[value + 1]++;
    }
    for (int group = 0; group < groups; group++) {
      starts[group + 1] += starts[group];
    }
    int[] free = Arrays.copyOf(starts, groups);
    int[] positions = new int[values.length];
    for (int position = 0; position < values.length; position++) {
      positions[free[values[position]]++] = position;
    }
    return new IntLists(starts, positions);
  }

  /** The number of lists. */
  public int count() {
    return starts.length - 1;
  }

  /** The number of items in all lists together. */
  public int slots() {
    return items.length;
  }

  public int size(int list) {
    return starts[list + 1] - starts[list];
  }

  public int get(int list, int index) {
    return items[starts[list] + index];
  }

  /** The first slot of a list. */
  public int start(int list) {
    return starts[list];
  }

  /** The slot after the last of a list. */
  public int end(int list) {
    return starts[list + 1];
  }

  public int at(int slot) {
    return items[slot];
  }

  /** The index of an item in a list, or -1. */
  public int indexOf(int list, int item) {
    for (int slot = start(list); slot < end(list); slot++) {
      if (items[slot] == item) {
        return slot - start(list);
      }
    }
    return -1;
  }

  public int[] toArray(int list) {
    return Arrays.copyOfRange(items, start(list), end(list));
  }

  /** For each item value below {@code values}, the slots that hold it. */
  public IntLists slotsByItem(int values) {
    return positionsByValue(items, values);
  }

  /** For each slot, its list. */
  public int[] owners() {
    int[] owners = new int[items.length];
    for (int list = 0; list < count(); list++) {
      Arrays.fill(owners, start(list), end(list), list);
    }
    return owners;
  }

  /** Collects items into one list after another. */
  public static final class Builder {
    private final IntList starts = new IntList();
    private final IntList items = new IntList();

    public Builder() {
      starts.add(0);
    }

    public void add(int item) {
      items.add(item);
    }

    public void endList() {
      starts.add(items.size());
    }

    public IntLists build() {
      return new IntLists(starts.toArray(), items.toArray());
    }
  }
}
