package dev.cutoff.files.internal.parse;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Liking;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The words in which a grid says how much each project is wanted. */
final class GridWords {
  private final Body body;
  private final Map<String, Integer> levels = new HashMap<>();

  /** The words met at each level, the keenest first. */
  private final Map<Integer, Map<String, String>> met = new TreeMap<>(Comparator.reverseOrder());

  GridWords(Body body) {
    this.body = body;
  }

  /** The cell's {@link Liking}. */
  int read(String cell) {
    if (Character.isDigit(cell.charAt(0))) {
      return Liking.UNKNOWN;
    }
    return levels.computeIfAbsent(
        cell,
        first -> {
          int level = Liking.of(cell);
          if (level > Liking.NOT_AT_ALL) {
            met.computeIfAbsent(level, none -> new TreeMap<>()).putIfAbsent(Ids.key(cell), cell);
          }
          return level;
        });
  }

  boolean areUsed() {
    return !met.isEmpty();
  }

  /** Says how they were read, and refuses what has no sure order. */
  void explain(boolean besideNumbers) {
    String order =
        met.values().stream()
            .map(words -> Words.quoted(words.values().stream()))
            .collect(joining(", then "));
    body.notice(
        "Read as a grid of words, from the most wanted: "
            + order
            + ". Equal words tie, and a no or a blank is unacceptable.");
    if (besideNumbers) {
      body.fault(
          0,
          "",
          "The grid has both numbers and words such as "
              + order
              + ". Write all its cells one way.");
    }
    met.values().stream()
        .filter(words -> words.size() > 1)
        .forEach(
            words ->
                body.fault(
                    0,
                    "",
                    "Nothing says which of "
                        + Words.quoted(words.values().stream())
                        + " is wanted more. Replace the grid's words with numbers, or make these"
                        + " the same."));
  }
}
