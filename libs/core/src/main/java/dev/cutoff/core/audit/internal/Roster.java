package dev.cutoff.core.audit.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The ids of many supervisors, in the market's order, at one bit each. In a large pool thousands of
 * obstacles each name most of it. Immutable.
 */
public final class Roster extends AbstractList<String> implements RandomAccess {
  private final IntFunction<String> ids;
  private final int first;
  private final long[] words;

  /** For each word and for the end, how many members come before it. */
  private final int[] before;

  private final int hash;

  /** Bit 0 stands for the supervisor numbered {@code first}. */
  public Roster(IntFunction<String> ids, int first, BitSet supervisors) {
    this.first = first;
    this.ids = ids;
    words = supervisors.toLongArray();
    before = new int[words.length + 1];
    for (int word = 0; word < words.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(words[word]);
    }
    int listHash = 1;
    for (int one = supervisors.nextSetBit(0); one >= 0; one = supervisors.nextSetBit(one + 1)) {
      listHash = 31 * listHash + ids.apply(first + one).hashCode();
    }
    hash = listHash;
  }

  @Override
  public int size() {
    return before[words.length];
  }

  @Override
  public String get(int index) {
    int found = Arrays.binarySearch(before, Objects.checkIndex(index, size()));
    int word = found < 0 ? -found - 2 : found;
    while (before[word + 1] <= index) {
      word++;
    }
    long bits = words[word];
    for (int skipped = before[word]; skipped < index; skipped++) {
      bits &= bits - 1;
    }
    return ids.apply(first + word * Long.SIZE + Long.numberOfTrailingZeros(bits));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }
}
