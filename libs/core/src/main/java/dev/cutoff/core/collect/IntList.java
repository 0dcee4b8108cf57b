package dev.cutoff.core.collect;

import java.util.Arrays;

/** A growable list of ints. */
public final class IntList {
  private int[] values;
  private int size;

  public IntList() {
    this(4);
  }

  public IntList(int expectedSize) {
    values = new int[Math.max(2, expectedSize)];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  public int removeLast() {
    return values[--size];
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
