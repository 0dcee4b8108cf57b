package dev.cutoff.core.descent;

import dev.cutoff.core.market.Market;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The projects whose cutoff may be able to fall: a two-level bit set of their turns, which finds
 * its first fast.
 */
final class Agenda {
  private final long[] words;
  private final long[] usedWords;
  private final int[] turnOf;
  private final int[] projectAt;

  /** Each project's turn is at first its number. The further turns come after those. */
  Agenda(int projects, int furtherTurns) {
    turnOf = IntStream.range(0, projects).toArray();
    projectAt = Arrays.copyOf(turnOf, projects + furtherTurns);
    words = new long[(projectAt.length >> 6) + 1];
    usedWords = new long[(words.length >> 6) + 1];
  }

  int turnOf(int project) {
    return turnOf[project];
  }

  int projectAt(int turn) {
    return projectAt[turn];
  }

  /** Takes a turn that no other project has, and puts the project on the agenda. */
  void setTurn(int project, int turn) {
    remove(project);
    turnOf[project] = turn;
    projectAt[turn] = project;
    add(project);
  }

  void add(int project) {
    int turn = turnOf[project];
    words[turn >> 6] |= 1L << turn;
    usedWords[turn >> 12] |= 1L << (turn >> 6);
  }

  void remove(int project) {
    int turn = turnOf[project];
    words[turn >> 6] &= ~(1L << turn);
    if (words[turn >> 6] == 0) {
      usedWords[turn >> 12] &= ~(1L << (turn >> 6));
    }
  }

  /** The project with the earliest turn, or {@link Market#NONE}. */
  int first() {
    for (int block = 0; block < usedWords.length; block++) {
      if (usedWords[block] != 0) {
        int word = (block << 6) + Long.numberOfTrailingZeros(usedWords[block]);
        return projectAt[(word << 6) + Long.numberOfTrailingZeros(words[word])];
      }
    }
    return Market.NONE;
  }
}
