package dev.cutoff.files.internal.cells;

import static java.util.stream.Collectors.joining;

import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.Vocabulary;
import java.util.List;
import java.util.stream.IntStream;

/** How much a cell such as "Very interested" says that a project is wanted. */
public final class Liking {
  /** The cell says no such thing. */
  public static final int UNKNOWN = -1;

  public static final int NOT_AT_ALL = 0;

  private static final int PLAIN = 4;
  private static final int MOST = 6;
  private static final int LONGEST = 60;

  private Liking() {}

  /** High is good. */
  public static int of(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isDigit(cell.charAt(0))) {
      return UNKNOWN;
    }
    List<String> words = Vocabulary.words(cell);
    String degree =
        words.stream()
            .filter(word -> !Vocabulary.normal("word.liking").contains(word))
            .collect(joining());
    if (degree.isEmpty()) {
      return !words.isEmpty() || Ticks.isYes(cell) ? PLAIN : UNKNOWN;
    }
    return IntStream.rangeClosed(NOT_AT_ALL, MOST)
        .filter(level -> Vocabulary.normal("word.liking_" + level).contains(degree))
        .findFirst()
        .orElse(UNKNOWN);
  }
}
