package dev.cutoff.core.descent;

import dev.cutoff.core.market.Market;

/** The projects whose cutoff may be able to fall: a two-level bit set that finds its first fast. */
final class Agenda {
  private final long[] words;
  private final long[] usedWords;

  Agenda(int projects) {
    words = new long[(projects >> 6) + 1];
    usedWords = new long[(words.length >> 6) + 1];
  }

  void add(int project) {
    words[project >> 6] |= 1L << project;
    usedWords[project >> 12] |= 1L << (project >> 6);
  }

  void remove(int project) {
    words[project >> 6] &= ~(1L << project);
    if (words[project >> 6] == 0) {
      usedWords[project >> 12] &= ~(1L << (project >> 6));
    }
  }

  /** The earliest project, or {@link Market#NONE}. */
  int first() {
    for (int block = 0; block < usedWords.length; block++) {
      if (usedWords[block] != 0) {
        int word = (block << 6) + Long.numberOfTrailingZeros(usedWords[block]);
        return (word << 6) + Long.numberOfTrailingZeros(words[word]);
      }
    }
    return Market.NONE;
  }
}
